import { describe, expect, test } from 'vitest'
import { openApiRules } from '../../src/rules/openapi/index.js'
import { documentedRules } from '../../src/rules/texts.js'
import { cases } from './case-table.js'
import { CURL_ONLY, findings, fixed, fixedUnsafely, optionsFor } from './findings.js'

// The others need a spec, a page or a server, and are tested with those.
const ofOneBlock = documentedRules.filter(
  ({ id, wrong }) => wrong.length > 0 && !openApiRules.some((rule) => rule.id === id),
)

describe.each(ofOneBlock)('$id', (rule) => {
  const { id } = rule
  const own = cases.filter(({ rule }) => rule === id)

  test('has cases that it reports and cases that it accepts', () => {
    expect(new Set(own.map(({ offsets }) => offsets.length > 0)).size).toBe(2)
  })

  test.each(own.map((row) => [row.source.slice(0, 160), row] as const))('%j', (_, row) => {
    const found = findings(row.source, optionsFor(rule), id)
    expect(found.map(({ rule, start }) => [rule, start])).toEqual(
      row.offsets.map((offset) => [id, offset]),
    )
    const repaired = fixed(row.source)
    if (row.fixed !== undefined) expect(repaired).toBe(row.fixed)
    const guessed = fixedUnsafely(row.source)
    if (row.suggested !== undefined) expect(guessed).toBe(row.suggested)
    for (const result of [repaired, guessed].filter((it) => it !== row.source)) {
      expect(findings(result, CURL_ONLY, id)).toEqual([])
    }
  })
})

test('an option in brackets is not taken for part of the value before it', () => {
  const [finding] = findings('curl https://api.example.com/pets -d a=b [-H "X-Trace: 1"]')
  expect(finding?.message).toContain('Brackets do not make an option optional.')
})
