import { expect, test } from 'vitest'
import { convertAll } from '../../src/core.js'
import { MAX_BYTES, MAX_DEPTH } from '../../src/text/limits.js'
import { CURL_ONLY, fixed } from './findings.js'

const CURL = 'curl https://api.example.com/pets'

function outcome(source: string): string {
  const { tabs, diagnostics } = convertAll(source, CURL_ONLY)
  return [...diagnostics.map(({ rule }) => rule), ...tabs.map(({ target }) => target)].join()
}

const nested = (open: string, close: string, depth: number): string =>
  `${open.repeat(depth)}1${close.repeat(depth)}`

test.each([
  ['JSON arrays', (depth: number) => `${CURL} --json '${nested('[', ']', depth)}'`],
  ['JSON objects', (depth: number) => `${CURL} --json @- <<E\n${nested('{"a":', '}', depth)}\nE`],
  ['JSON in a constant', (depth: number) => `A='${nested('[', ']', depth)}'\n${CURL} --json "$A"`],
  ['substitutions', (depth: number) => `${CURL} -d "${nested('$(echo ', ')', depth)}"`],
  [
    'substitutions in a heredoc',
    (depth: number) => `${CURL} -d @- <<E\n${nested('$(echo ', ')', depth)}\nE`,
  ],
  ['defaults', (depth: number) => `${CURL} -d "${nested('${A:-', '}', depth)}"`],
])('%s may nest 200 deep, and no deeper', (_, build) => {
  const outcomes = [MAX_DEPTH, MAX_DEPTH + 1, 20_000].map((depth) => outcome(build(depth)))
  expect(outcomes).toEqual(['curl', 'input-limit', 'input-limit'])
})

test('a block may have 1 MiB, counted in bytes', () => {
  const full = `${CURL} -d a=`.padEnd(MAX_BYTES, 'x')
  expect([full, `${full}x`, `${full.slice(0, -1)}é`].map(outcome)).toEqual([
    'curl',
    'input-limit',
    'input-limit',
  ])
})

test('constants cannot multiply a block without bound', () => {
  const source = `A=${'x'.repeat(100_000)}\n${CURL} -d "a=${'$A'.repeat(100_000)}"`
  expect(outcome(source)).toBe('input-limit')
})

test('a command may have 200 assignments in front of it', () => {
  const outcomes = [200, 201].map((count) => outcome(`${'A=1 '.repeat(count)}${CURL}`))
  expect(outcomes).toEqual(['curl', 'input-limit'])
})

test('one fix may hold very many edits', () => {
  const body = (item: string): string => `${CURL} --json '[${item.repeat(150_000)}1]'`
  expect(fixed(body('1 ')) === body('1, ')).toBe(true)
})
