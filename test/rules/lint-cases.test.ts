import { describe, expect, test } from 'vitest'
import { lintCases } from '../support/cases.js'
import { findings, fixed } from './findings.js'

describe('the lint cases', () => {
  test.each(lintCases())('$id', ({ source, rule, line, fixable }) => {
    const found = findings(source, undefined, rule)
    expect([...new Set(found.map(({ rule }) => rule))]).toEqual(rule === null ? [] : [rule])
    if (line) expect(source.slice(0, found[0]?.start).split('\n')).toHaveLength(line)
    if (fixable) expect(findings(fixed(source))).toEqual([])
  })
})
