import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { lint } from '../../src/core.js'
import type { LintCase } from '../support/cases.js'
import { findings, fixed, fixedUnsafely } from './findings.js'

/** The rule `*` is any one rule. It must be a warning or an error, unless `atLeast` says info. */
type Row = LintCase & { readonly atLeast?: 'info'; says?: string; never?: string }

function readRows(name: string): Row[] {
  const text = readFileSync(new URL(`../../fixtures/cases/${name}.jsonl`, import.meta.url), 'utf8')
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
}

describe.each(['lint', 'lint-gaps', 'reported-lint', 'reported-lint-2'])('%s', (name) => {
  test.each(readRows(name))('$id', ({ source, rule, line, fixable, atLeast, says }) => {
    const found = atLeast
      ? lint(source).filter((it) => !it.target || it.rule === rule)
      : findings(source)
    const expected = rule === '*' ? expect.any(String) : rule
    const rules = new Set(found.map((it) => it.rule))
    if (atLeast && rule !== '*') expect(rules).toContain(rule)
    else expect([...rules]).toEqual(rule === null ? [] : [expected])
    if (line) {
      const first = found.find((it) => it.rule === rule)
      expect(source.slice(0, first?.start).split('\n')).toHaveLength(line)
    }
    if (says) expect(found[0]?.message).toMatch(new RegExp(says))
    if (fixable) expect(findings(fixed(source))).toEqual([])
  })
})

test.each(readRows('unsafe-fixes'))('--fix does not make $id worse', ({ source, never }) => {
  if (never) expect(`${fixed(source)}\n${fixedUnsafely(source)}`).not.toContain(never)
  else expect(fixed(source)).toBe(source)
})
