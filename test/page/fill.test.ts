import { evaluate } from '@mdx-js/mdx'
import { createElement, type ReactNode } from 'react'
import * as runtime from 'react/jsx-runtime'
import { renderToStaticMarkup } from 'react-dom/server'
import remarkDirective from 'remark-directive'
import remarkMdx from 'remark-mdx'
import { describe, expect, test } from 'vitest'
import { readPage, surveyText } from '../../src/adapters/text/read.js'
import { formats } from '../../src/cli/formats/index.js'
import { expandPage } from '../../src/cli/pages/expand.js'
import { convert } from '../../src/core.js'
import remarkCurl from '../../src/index.js'
import { resolvePageSettings } from '../../src/page/settings.js'
import type { Options } from '../../src/pipeline/options.js'
import { codeNodes, GET, run, toMarkdown } from '../remark/pipelines.js'

const FILL: Options = { existingGroups: 'fill', languages: ['curl', 'bash'] }
const PYTHON = convert(GET, { target: 'python' }).code?.trimEnd()

const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\``
const curl = (meta = '') => fence(`bash ${meta}`.trim(), GET)
const js = (meta = '') => fence(`js ${meta}`.trim(), 'mine()')
const tag = (name: string, attributes: string, ...content: string[]) =>
  `<${name}${attributes && ` ${attributes}`}>\n\n${content.join('\n\n')}\n\n</${name}>`
const tabs = (...entries: string[][]) =>
  tag('Tabs', '', ...entries.map(([label, block = '']) => tag('Tab', `label="${label}"`, block)))
const indent = (text: string, prefix: string) => text.replace(/^(?=.)/gm, prefix)

function expand(text: string, name = 'directive', options: Options = {}): string {
  const format = formats[name]
  if (!format) throw new Error(`No format ${name}`)
  const settings = resolvePageSettings({ ...FILL, ...options })
  const page = readPage(text, 'mdx')
  const survey = surveyText(page, settings, { tabs: true, rows: format.rows?.(page.fences) })
  return expandPage(page, survey, format, settings).text
}

const fencesOf = (text: string) => readPage(text, 'mdx').fences
const languagesOf = (text: string) => fencesOf(text).map(({ lang }) => lang)

/** Each with a curl tab and one for JavaScript, and the text that starts the new Go tab. */
const COMPONENTS = {
  Docusaurus: [
    tag(
      'Tabs',
      '',
      tag('TabItem', 'value="curl" default', curl()),
      tag('TabItem', 'value="js"', js()),
    ),
    '<TabItem value="go" label="Go">',
  ],
  'Docusaurus with values': [
    tag(
      'Tabs',
      "values={[\n{ label: 'cURL', value: 'a' },\n{ label: 'Node.js', value: 'b' },\n]}",
      tag('TabItem', 'value="a"', curl()),
      tag('TabItem', 'value="b"', js()),
    ),
    '<TabItem value="go">',
  ],
  Starlight: [
    tag(
      'Tabs',
      '',
      tag('TabItem', 'label="Shell" icon="a"', curl()),
      tag('TabItem', 'label="JS"', js()),
    ),
    '<TabItem label="Go">',
  ],
  Nextra: [
    tag('Tabs', "items={['curl', 'JS']}", tag('Tabs.Tab', '', curl()), tag('Tabs.Tab', '', js())),
    '"Python", "Go"]',
  ],
  Fumadocs: [
    tag(
      'Tabs',
      "items={['curl', 'JS']}",
      tag('Tab', 'value="curl"', curl()),
      tag('Tab', 'value="JS"', js()),
    ),
    '<Tab value="Go">',
  ],
  'Fumadocs with triggers': [
    tag(
      'CodeBlockTabs',
      '',
      '<CodeBlockTabsList>\n<CodeBlockTabsTrigger value="a">curl</CodeBlockTabsTrigger>\n<CodeBlockTabsTrigger value="b">JS</CodeBlockTabsTrigger>\n</CodeBlockTabsList>',
      tag('CodeBlockTab', 'value="a"', curl()),
      tag('CodeBlockTab', 'value="b"', js()),
    ),
    '<CodeBlockTabsTrigger value="go">',
  ],
  Mintlify: [tag('CodeGroup', '', curl('cURL'), js('Node SDK')), '```go Go\n'],
  'tab= fences': [`${curl('tab="curl"')}\n\n${js('tab="JS"')}`, '```go tab="Go"\n'],
}
const DIRECTIVES = {
  directives: [
    `::::tabs\n:::tab[curl]\n${curl()}\n:::\n\n:::tab[JS]\n${js()}\n:::\n::::`,
    ':::tab[Go]\n',
  ],
  'a code group': [`:::code-group\n${curl('[curl]')}\n\n${js('[JS]')}\n:::`, '```go [Go]\n'],
}
const TEXT_ONLY = {
  mkdocs: [
    `=== "curl"\n\n${indent(curl(), '    ')}\n\n=== "JS"\n\n${indent(js(), '    ')}`,
    '=== "Go"\n',
  ],
  gitbook: [
    `{% tabs %}\n{% tab title="curl" %}\n${curl()}\n{% endtab %}\n{% tab title="JS" %}\n${js()}\n{% endtab %}\n{% endtabs %}`,
    '{% tab title="Go" %}\n```go',
  ],
  github: [
    `<details open>\n<summary>curl</summary>\n\n${curl()}\n\n</details>\n<details>\n<summary>JS</summary>\n\n${js()}\n\n</details>`,
    '<summary>Go</summary>',
  ],
  readme: [`${curl('cURL')}\n${js('JS')}`, '```\n```go Go\n'],
  siblings: [`${curl('title="curl"')}\n\n${js('title="JS"')}`, '```go title="Go"\n'],
}

/** Whether `after` is `before` with nothing but insertions. */
function onlyGrew(before: string, after: string): boolean {
  let kept = 0
  for (const character of after) if (character === before[kept]) kept++
  return kept === before.length
}

describe.each(Object.entries({ ...COMPONENTS, ...DIRECTIVES, ...TEXT_ONLY }))(
  'expand fills %s',
  (name, [group = '', sign]) => {
    const format = name in formats ? name : 'directive'

    test('in its own syntax', () => expect(expand(group, format)).toContain(sign))

    test.each([
      ['a page', `Before\n\n${group}\n\nAfter\n`],
      ['a list', `- Step\n\n${indent(group, '  ')}\n- Next\n`],
      ['a quote', `${group.replace(/^/gm, '> ')}\n`],
      ['a CRLF file', `${group}\n`.replaceAll('\n', '\r\n')],
    ])('in %s, once', (_, page) => {
      const filled = expand(page, format)
      expect(languagesOf(filled)).toEqual(['bash', 'js', 'python', 'go'])
      expect(fencesOf(filled)[2]).toMatchObject({
        value: PYTHON,
        prefix: fencesOf(page)[0]?.prefix,
      })
      expect(onlyGrew(page, filled)).toBe(true)
      expect(/(?<!\r)\n/.test(filled)).toBe(!page.includes('\r'))
      expect(expand(filled, format)).toBe(filled)
    })
  },
)

test.each(Object.entries({ ...COMPONENTS, ...DIRECTIVES }))(
  'the plugin fills %s as expand does',
  (name, [group = '']) => {
    const plugins = [name in DIRECTIVES ? remarkDirective : remarkMdx]
    const filled = toMarkdown(group, FILL, plugins)
    const words = (text: string) => text.split(/[\s<>]+/).filter(Boolean)
    expect(words(filled)).toEqual(words(expand(group)))
    expect(toMarkdown(filled, FILL, plugins)).toBe(filled)
  },
)

test.each([
  ["values={[{ value: 'curl' }, { value: 'js' }]}", 'curl js python go'],
  ["values={['curl', 'js'].map((value) => ({ value }))}", 'curl js python go'],
])('compiled MDX passes on a longer list for %s', async (list, expected) => {
  const page = tag('Tabs', list, tag('Tab', 'value="curl"', curl()), tag('Tab', 'value="js"', js()))
  const components = {
    Tabs: ({ values }: { values: { value: string }[] }) =>
      values.map(({ value }) => value).join(' '),
    Tab: (): ReactNode => null,
  }
  const remarkPlugins = [[remarkCurl, { ...FILL, config: false }]] as never
  for (const compiled of [
    evaluate(page, { ...runtime, remarkPlugins }),
    evaluate(expand(page), runtime),
  ]) {
    expect(renderToStaticMarkup(createElement((await compiled).default, { components }))).toBe(
      expected,
    )
  }
})

test.each([
  ['JS', 'js', ['python', 'go']],
  ['Node.js', 'bash', ['python', 'go']],
  ['TypeScript SDK', 'ts', ['python', 'go']],
  ['fetch', 'js', ['js', 'python', 'go']],
  ['Python SDK', 'text', ['js', 'js', 'go']],
  ['SDK', 'py', ['js', 'js', 'go']],
  ['Golang', 'text', ['js', 'js', 'python']],
  ['Java', 'java', ['js', 'js', 'python', 'go']],
  ['C#', 'text', ['js', 'js', 'python', 'go']],
  ['HTTP request', 'http', ['js', 'js', 'python', 'go']],
])('beside a tab "%s" in %s come %j', (label, lang, added) => {
  const page = tabs(['REST', curl()], [label, fence(lang, 'mine')])
  expect(languagesOf(expand(page)).slice(2)).toEqual(added)
})

test.each([
  ['systems', tabs(['Linux (bash)', curl()], ['Windows', js()])],
  ['shells', tabs(['Bash', curl()], ['PowerShell', fence('powershell', 'irm')])],
  ['plans', tabs(['Free', curl()], ['Go', js()])],
  ['tools', tabs(['curl', curl()], ['Dashboard', 'Click.'])],
  ['a request and its response', tag('CodeGroup', '', curl('curl'), fence('js Response', '{}'))],
  ['two requests', tabs(['curl', `${curl()}\n\n${curl()}`], ['JS', js()])],
  ['no-tabs', tabs(['curl', curl('no-tabs')], ['JS', js()])],
  ['no-check', tabs(['curl', curl('no-check')], ['JS', js()])],
  ['a broken command', tabs(['curl', fence('bash', `${GET} --dta a`)], ['JS', js()])],
  ['a download', tabs(['curl', fence('bash', 'curl -O https://example.com/a.zip')], ['JS', js()])],
])('a group with %s stays', (_, page) => {
  expect(expand(page)).toBe(page)
  const { tree } = run(page, { ...FILL, failOn: 'never' }, [remarkMdx])
  expect(codeNodes(tree)).toHaveLength(fencesOf(page).length)
})

test('without the option, a group stays', () => {
  const page = tabs(['curl', curl()], ['JS', js()])
  expect(expand(page, 'directive', { existingGroups: 'check' })).toBe(page)
})

test('only the inner one of two groups is filled, with the targets and options of its fence', () => {
  const inner = tabs(['curl', curl('targets=ruby wrap title="List"')], ['JS', js()])
  const filled = expand(tabs(['Cloud', inner], ['On premises', 'Ask us.']))
  expect(filled).toMatch(
    /<Tab label="Ruby">\n\n```ruby title="List" wrap\n[^`]*```\n\n<\/Tab>\n\n<\/Tabs>\n\n<\/Tab>/,
  )
  expect(languagesOf(filled)).toEqual(['bash', 'js', 'ruby'])
})

test('a tab in a comment is no tab', () => {
  const comment = '{/* <Tab label="Go"></Tab> */}'
  const page = tabs(['curl', curl()], ['JS', js()]).replace('</Tabs>', `${comment}\n</Tabs>`)
  expect(languagesOf(expand(page))).toEqual(['bash', 'js', 'python', 'go'])
})
