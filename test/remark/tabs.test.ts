import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import remarkDirective from 'remark-directive'
import remarkMdx from 'remark-mdx'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { describe, expect, test } from 'vitest'
import { convertAll } from '../../src/core.js'
import remarkCurl from '../../src/index.js'
import { codeNodes, fence, GET, labelsIn, run, toHtml, toMarkdown } from './pipelines.js'

const FIVE = ['curl', 'fetch', 'axios', 'Python', 'Go']
const prefixed = (first, rest, text) => `${first}${text.trimEnd().replaceAll('\n', `\n${rest}`)}\n`

describe('finding fences', () => {
  test.each([
    ['a list', prefixed('- ', '  ', fence('curl')), []],
    ['a quote', prefixed('> ', '> ', fence('CURL')), []],
    ['a directive', `:::note\n${fence('curl')}:::\n`, [remarkDirective]],
    ['an MDX element', `<Note>\n${fence('curl{1}')}</Note>\n`, [remarkMdx]],
    ['tabs of topics', `<Tabs>\n<Tab label="List">\n${fence('curl')}</Tab>\n</Tabs>`, [remarkMdx]],
  ])('in %s', (_, page, plugins) => {
    expect(labelsIn(toMarkdown(page, {}, plugins))).toEqual(FIVE)
  })

  test('in a paragraph that another plugin has made into a box', () => {
    const aside = () => (tree) => {
      tree.children = [{ type: 'paragraph', data: { hName: 'aside' }, children: tree.children }]
    }
    expect(codeNodes(run(fence('curl'), {}, [aside]).tree)).toHaveLength(5)
  })

  test('in tabs of languages, only checks, unless the fence names its targets', () => {
    const page = (block) => `<Tabs>\n<Tab label="Shell">\n${block}</Tab>\n</Tabs>`
    const labels = (block) => labelsIn(toMarkdown(page(block), {}, [remarkMdx]))
    expect(labels(fence('curl'))).toEqual([])
    expect(labels(fence('curl targets=curl,go'))).toEqual(['curl', 'Go'])
    expect(() => labels(fence('curl', `${GET} --hedaer a`))).toThrow('unknown-option')
  })

  test('in other languages, touches only curl requests', () => {
    const options = { languages: ['bash'] }
    const others = [fence('bash', `${GET}/install | sh`), fence('bash', 'ls'), fence('sh')].join(
      '\n',
    )
    expect(toMarkdown(others, options)).toBe(others)
    expect(labelsIn(toMarkdown(fence('bash'), options))).toEqual(FIVE)
  })

  test("leaves the author's colons alone", () => {
    const page = 'At 10:30, see a:b.\n\n:::note\nText\n:::\n\n:::tabs\n\n::::tabset\n'
    expect(toMarkdown(page)).toBe(page)
    expect(toHtml(page)).toContain('<p>:::note\nText\n:::</p>')
  })
})

describe('groups', () => {
  test('hold the code of the converter', () => {
    const expected = convertAll(GET).tabs.map(({ lang, code }) => [lang, code.trimEnd()])
    const found = codeNodes(run(fence('curl')).tree).map(({ lang, value }) => [lang, value])
    expect(found).toEqual(expected)
  })

  test('take hand-written tabs, which replace generated ones of the same label', () => {
    const page = [
      fence('curl targets=curl,python,go'),
      fence('py tab="python"', 'sdk()'),
      fence('js tab="SDK"', 'sdk'),
      'Text\n',
      fence('js tab="Apart"', 'apart'),
    ].join('\n')
    const markdown = toMarkdown(page)
    expect(labelsIn(markdown)).toEqual(['curl', 'Python', 'Go', 'SDK'])
    expect(markdown).toContain(':::tab[Python]\n```py\nsdk()\n```')
    expect(markdown).toContain(fence('js tab="Apart"', 'apart'))
  })

  test('show pasted output once, below the tabs', () => {
    const markdown = toMarkdown(fence('curl', `$ ${GET}\n{"pets": 3}`))
    expect(markdown.split('{"pets": 3}')).toHaveLength(2)
    expect(markdown).toMatch(/::::\n\n```json title="Output"\n\{"pets": 3\}\n```\n$/)
  })

  test('show a title above the code in HTML, and only in the fence in Markdown', () => {
    const page = fence('curl targets=go title="<All>"')
    expect(toHtml(page)).toMatch(/<p class="remark-curl-title">&#x3C;All><\/p>\s*<pre>/)
    expect(toMarkdown(page)).toContain(':::tab[Go]\n```go title="<All>"\n')
  })

  test('as siblings, are bare blocks with titles', () => {
    const { tree } = run(fence('curl targets=fetch,go'), { output: 'siblings' })
    expect(tree.children.map(({ meta }) => meta)).toEqual(['title="fetch"', 'title="Go"'])
  })

  test('become tabs in HTML whose ids are unique and point at each other', () => {
    const html = toHtml(`${fence('curl')}\n${fence('curl')}`, { labels: { go: '<Go>' } })
    const values = (name) =>
      [...html.matchAll(new RegExp(` ${name}="(.*?)"`, 'g'))].map(([, v]) => v)
    expect(new Set(values('id')).size).toBe(20)
    expect([...values('aria-controls'), ...values('aria-labelledby')].sort()).toEqual(
      values('id').sort(),
    )
    expect(values('role').filter((role) => role === 'tablist')).toHaveLength(2)
    expect(html).not.toContain('<Go>')
  })
})

describe.each(['directive', 'siblings'])('%s output', (output) => {
  const pages = {
    plain: `Text\n${fence('curl title="Say \\"hi\\""', `$ ${GET}\nok`)}More text\n`,
    'tight list': `- One\n${prefixed('  ', '  ', fence('curl'))}  Two\n- Three\n`,
    quote: prefixed('> ', '> ', fence('curl')),
    'hand-written curl': fence('curl') + fence('curl tab="a]b*"'),
    'fences in the body': `\`\`\`\`curl\n${GET} -d '\n\`\`\`\n:::\n::::\n'\n\`\`\`\`\n`,
  }
  const options = { output, languages: ['curl', 'bash'], groupId: 'a "b"', failOn: 'error' }

  test.each(Object.entries(pages))('is not changed by a second run: %s', (_, page) => {
    const once = toMarkdown(page, options)
    expect(once).toContain('package main')
    expect(toMarkdown(once, options)).toBe(once)

    const { tree } = run(page, options)
    const before = structuredClone(tree)
    unified().use(remarkCurl, options).runSync(tree)
    expect(tree).toEqual(before)
  })
})

test('remark-directive reads the printed directives', () => {
  const tree = unified()
    .use(remarkParse)
    .use(remarkDirective)
    .parse(toMarkdown(fence('curl')))
  expect(tree.children).toMatchObject([
    { name: 'tabs', children: FIVE.map(() => ({ name: 'tab' })) },
  ])
})

test('options come from the config file, and those in code win', () => {
  const config = join(mkdtempSync(join(tmpdir(), 'remark-curl-')), 'options.json')
  writeFileSync(config, JSON.stringify({ targets: ['go', 'curl'], labels: { go: 'File' } }))
  expect(labelsIn(toMarkdown(fence('curl'), { config, labels: { go: 'Code' } }))).toEqual([
    'Code',
    'curl',
  ])
  expect(() => toMarkdown('', { target: [] })).toThrow('Did you mean "targets"?')
})
