import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { VFile } from 'vfile'
import { describe, expect, test } from 'vitest'
import remarkLintCurl from '../../src/lint.js'
import { resolveOptions } from '../../src/pipeline/built-in.js'
import { fixSource } from '../../src/pipeline/fix.js'
import { codeNodes, fence, GET } from '../remark/pipelines.js'

function lint(value: string, config: unknown = { config: false }) {
  const file = new VFile({ value })
  const processor = unified().use(remarkParse).use(remarkLintCurl, config)
  const tree = processor.parse(file)
  processor.runSync(tree, file)
  return { tree, messages: file.messages }
}

/** Takes quick fixes as an editor does, until none is left. */
function quickFixed(page: string): string {
  const message = lint(page).messages.find(({ expected }) => expected)
  if (!message) return page
  const { start, end } = message.place
  const lines = page.split('\n')
  const offsetOf = ({ line, column }): number =>
    lines.slice(0, line - 1).join('').length + line - 1 + column - 1
  return quickFixed(
    page.slice(0, offsetOf(start)) + message.expected[0] + page.slice(offsetOf(end)),
  )
}

test('changes no tree and never throws for a block', () => {
  const page = fence('curl') + fence('curl', `${GET} --hedaer 'A: b'`)
  const { tree, messages } = lint(page)
  expect(tree).toEqual(unified().use(remarkParse).parse(page))
  expect(messages).toMatchObject([{ ruleId: 'unknown-option', line: 5, column: 35, fatal: true }])
})

describe.each([
  ['the top level', '', '', '\n'],
  ['a list item', '1. ', '   ', '\n'],
  ['a quote in a list, with CRLF', '- > ', '  > ', '\r\n'],
])('a quick fix in %s', (_, first, rest, eol) => {
  test.each([
    `${GET}?a=1&b=2`,
    `${GET}\n  -H 'A: b'`,
    `${GET} \\\n\n  -H 'A: b'`,
    `${GET} \\\n  -X POST \\\n  -d '{"name": "Rex"}'`,
    `${GET} \\\n  -H “A: b”`,
  ])('does what --fix does to %j', (code) => {
    const lines = fence('curl', code).trimEnd().split('\n')
    const page = lines.map((line, index) => (index === 0 ? first : rest) + line + eol).join('')
    const fixed = quickFixed(page)
    const values = codeNodes(lint(fixed).tree).map(({ value }) => value.replaceAll(eol, '\n'))
    expect(fixed).not.toBe(page)
    expect(values).toEqual([fixSource(code, resolveOptions())])
    expect(fixed.replaceAll(eol, '')).not.toContain('\n')
  })
})

const options = { config: false, rules: { 'body-on-get': 'info' }, targets: ['curl'] }
test.each([
  [options, [true, false, undefined]],
  [{ ...options, failOn: 'never' }, [false, false, undefined]],
  [
    ['error', options],
    [true, true, undefined],
  ],
  [
    [1, options],
    [false, false, undefined],
  ],
  [['off'], []],
  [0, []],
])('with %j, an error, a warning and an info are fatal: %j', (config, fatal) => {
  const blocks = [`${GET} --hedaer 'A: b'`, `${GET} -k`, `${GET} -X GET -d a=1`]
  const { messages } = lint(blocks.map((code) => fence('curl', code)).join(''), config)
  expect(messages.map((message) => message.fatal)).toEqual(fatal)
})

test('refuses a level or an option that it does not know', () => {
  expect(() => lint('', 'loud')).toThrow('off, warn, error')
  expect(() => lint('', { config: false, target: ['go'] })).toThrow('"targets"')
})
