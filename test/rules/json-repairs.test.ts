// Takes one mark at a time out of real JSON bodies. What the repairs make of that must be the original.
import { isDeepStrictEqual } from 'node:util'
import { expect, test } from 'vitest'
import { isJson } from '../../src/curl/json.js'
import { findJsonMistakes } from '../../src/rules/support/json-mistake.js'
import { applyEdits } from '../../src/text/edits.js'
import { corpus, lacksCorpus } from '../support/cases.js'

function repaired(json: string): string {
  const [first] = findJsonMistakes(json)
  return first?.repairs.length ? repaired(applyEdits(json, first.repairs)) : json
}

/** The body without one of the marks, and without its line if that holds nothing else. */
function* damaged(json: string, marks: RegExp): Iterable<string> {
  const outsideText = json.replace(
    /"((?:[^"\\]|\\.)*)"/g,
    (_, text) => `"${'x'.repeat(text.length)}"`,
  )
  for (const { index, 0: mark } of outsideText.matchAll(marks)) {
    yield json.slice(0, index) + json.slice(index + mark.length)
  }
}

test.skipIf(lacksCorpus()).each([
  ['closing bracket', /(?:\n *)?[}\]]/g, 0.7],
  ['quote', /"/g, 0.7],
  ['colon', /:/g, 0.9],
  ['comma', /,/g, 0.9],
])('a lost %s comes back in its place, or not at all', (_, marks, share) => {
  const bodies = corpus()
    .map(({ source }) => /'(\{\n[^']{1,600}\})'/.exec(source)?.[1] ?? '')
    .filter(isJson)
  const outcomes = bodies.flatMap((body) =>
    Array.from(damaged(body, marks), (broken) => ({ body, broken, result: repaired(broken) })),
  )
  const valid = outcomes.filter(({ result }) => isJson(result))
  const wrong = valid.filter(
    ({ body, result }) => !isDeepStrictEqual(JSON.parse(result), JSON.parse(body)),
  )
  expect(wrong).toEqual([])
  expect(valid.length / outcomes.length).toBeGreaterThan(share)
})
