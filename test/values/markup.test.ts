import { expect, test } from 'vitest'
import { fence, GET, toHtml, toMarkdown } from '../remark/pipelines.js'

const page = `Text.\n\n${fence('curl', `${GET} -H "X-A: $A" -H 'X-B: "><script>'`)}`
const FIELDS = /<remark-curl-values [^"]*"[^"]*" data-template="[^"]*"><\/remark-curl-values>\n/

test('the option adds one empty element before the tabs, and nothing else', () => {
  const html = toHtml(page, { readerValues: true })
  expect(html).toMatch(new RegExp(`${FIELDS.source}<remark-curl-tabs`))
  expect(html.replace(FIELDS, '')).toBe(toHtml(page))
})

test('a block with nothing to fill in gets no element', () => {
  expect(toHtml(fence('curl'), { readerValues: true })).toBe(toHtml(fence('curl')))
})

test('Markdown has no fields', () => {
  expect(toMarkdown(page, { readerValues: true })).toBe(toMarkdown(page))
})
