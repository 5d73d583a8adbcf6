import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import remarkMdx from 'remark-mdx'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { visit } from 'unist-util-visit'
import { describe, expect, test } from 'vitest'
import { readPage } from '../../src/adapters/text/read.js'
import { dialectOf } from '../../src/adapters/text/scanner.js'

const parsers = {
  markdown: unified().use(remarkParse),
  mdx: unified().use(remarkParse).use(remarkMdx),
}

const scan = (page, dialect = 'markdown') => readPage(page, dialect).fences

// Parsers differ in how many of the blank lines after an unclosed fence they give to it.
const comparable = (code) => code.replace(/\r\n?/g, '\n').replace(/\n[ \t\n]*$|^[ \t\n]*$/, '')

function scanned(page, dialect) {
  return scan(page, dialect).map(({ lang, meta, value, start }) => {
    return { lang, meta, start, code: comparable(value) }
  })
}

/**
 * Undefined where the two differ on purpose: the scanner takes an indented fence in a paragraph
 * for a fence, and remark-parse, against CommonMark, reads some lists after indented code as text.
 */
function parsed(page, dialect) {
  const fences = []
  let isExempt = false
  visit(parsers[dialect].parse(page), (node) => {
    const start = node.position.start.offset
    const source = page.slice(start, node.position.end.offset)
    if (/paragraph|heading/.test(node.type) && /```|~~~/.test(source)) isExempt = true
    if (/paragraph|heading/.test(node.type) && /^(?:[-+*]|\d+[.)])(?:\s|$)/.test(source))
      isExempt = true
    const isFenced = /^(?:```|~~~)/.test(source)
    if (node.type !== 'code' || !isFenced) return
    const { lang, meta, value } = node
    fences.push({
      lang: lang ?? undefined,
      meta: meta ?? undefined,
      start,
      code: comparable(value),
    })
  })
  return isExempt ? undefined : fences
}

const prefix = fc.constantFrom(
  ...['', '', ' ', '  ', '  ', '   ', '    ', '\t', '>', '> ', '> '],
  ...['- ', '-\t', '*   ', '+      ', '1. ', '2) ', '10. '],
)
const content = fc.constantFrom(
  ...['```', '```', '````', '~~~', '```curl', '``` curl a="b \\" &amp;" ', '~~~~sh `x`', '```  '],
  ...['', '', '', 'text', 'curl x \\', '# Heading', '***', '- - -', '===', '-', '1.'],
)
const line = fc
  .tuple(fc.array(prefix, { maxLength: 2 }), content)
  .map(([prefixes, text]) => prefixes.join('') + text)
const randomPage = fc
  .tuple(fc.array(line, { maxLength: 12, size: 'max' }), fc.constantFrom('\n', '\r\n'))
  .map(([lines, ending]) => lines.join(ending) + ending)

describe('against remark-parse', () => {
  test.each(['markdown', 'mdx'])('finds the same fences in random %s', (dialect) => {
    let compared = 0
    const agrees = fc.property(randomPage, (page) => {
      const expected = parsed(page, dialect)
      fc.pre(expected !== undefined)
      compared += expected.length
      expect(scanned(page, dialect)).toEqual(expected)
    })
    fc.assert(agrees, { seed: 7, numRuns: 4000 })
    expect(compared).toBeGreaterThan(4000)
  })
})

describe('pages as they really are', () => {
  const folder = new URL('../../fixtures/pages/', import.meta.url)
  const names = readdirSync(folder).filter((name) => name !== 'fixable.md')

  test.each(names)('%s shows its examples and hides the rest', (name) => {
    const page = readFileSync(new URL(name, folder), 'utf8')
    const found = scan(page, dialectOf(name))
      .filter(({ lang, meta }) => /^curl$/i.test(lang) && meta !== 'no-check')
      .map(({ value }) => /^curl .*?(\/(?:shown|hidden)\/[\w-]+)/.exec(value)?.[1])
    expect(found).toEqual(page.match(/\/shown\/[\w-]+/g))
  })

  test.each([
    ['after a paragraph', 'Run:\n    ```curl\n    curl x\n    ```\n'],
    [
      'in an .md page that is MDX',
      "import A from 'a'\n\nText\n\n    ```curl\n    curl x\n    ```\n",
    ],
    ['between horizontal rules', '---\n\n```curl\ncurl x\n```\n\n---\n'],
    ['with old Mac line endings', '> ```curl\r> curl x\r> ```\r'],
    ['that the page cuts off', '```curl\ncurl x'],
    ['after a self-closing script', '<script src="a" />\n\n```curl\ncurl x\n```\n\n</script>'],
  ])('finds a fence %s', (_, page) => {
    expect(scan(page).map(({ value }) => value)).toEqual(['curl x'])
  })

  test('tells which fences follow one another', () => {
    const page =
      '```a\n```\n\n```b\n```\ntext\n```c\n```\n- ```d\n  ```\n- ```e\n  ```\n```f\n```\n'
    const following = scan(page).filter(({ followsFence }) => followsFence)
    expect(following.map(({ lang }) => lang)).toEqual(['b'])
  })

  test.each([
    ['quotes', '> '.repeat(200_000)],
    ['lists', `${'- '.repeat(200_000)}x${'\n'.repeat(50_000)}`],
    ['open comments', '<!--\n'.repeat(100_000)],
    ['backticks', `${'`'.repeat(500_000)} \``],
    ['directives', ':::a\n'.repeat(100_000)],
  ])('gets past endless %s', (_, noise) => {
    expect(scan(`${noise}\n\n~~~curl\ncurl x\n~~~\n`).at(-1).value).toBe('curl x')
  })
})
