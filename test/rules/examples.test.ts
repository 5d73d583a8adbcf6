import { describe, expect, test } from 'vitest'
import { documentedRules as rules } from '../../src/rules/texts.js'
import { findings, fixedUnsafely, optionsFor } from './findings.js'

describe.each(rules)('$id', (rule) => {
  const options = optionsFor(rule)

  test.each(rule.wrong)('is the only rule to report %j', (source) => {
    const found = findings(source, options, rule.id)
    expect([...new Set(found.map(({ rule }) => rule))]).toEqual([rule.id])
    expect(found).toHaveLength(1)
    expect(found[0]?.severity).toBe(rule.severity)
  })

  test.each(rule.right)('accepts %j', (source) => {
    expect(findings(source, options, rule.id)).toEqual([])
  })

  test('has a fix if it says so, and the fix leaves the block clean', () => {
    const repaired = rule.wrong
      .map((source) => fixedUnsafely(source, options))
      .filter((source) => !rule.wrong.includes(source))
    expect(repaired.length > 0).toBe(rule.fixable)
    expect(repaired.flatMap((source) => findings(source, options))).toEqual([])
  })

  test('can be turned off', () => {
    const found = rule.wrong.flatMap((source) =>
      findings(source, { ...options, rules: { [rule.id]: 'off' } }, rule.id),
    )
    expect(found.map(({ rule }) => rule)).not.toContain(rule.id)
  })
})
