import { evaluate } from '@mdx-js/mdx'
import MarkdownIt from 'markdown-it'
import { createElement } from 'react'
import * as runtime from 'react/jsx-runtime'
import { renderToStaticMarkup } from 'react-dom/server'
import remarkDirective from 'remark-directive'
import remarkMdx from 'remark-mdx'
import { describe, expect, test } from 'vitest'
import withCurl from '../../src/hosts/vitepress.js'
import remarkCurl from '../../src/index.js'
import { block, project } from '../cli/project.js'
import { GET, toMarkdown } from '../remark/pipelines.js'

const CONFIG = 'remark-curl.config.json'
const CURL = block(GET, 'bash')
const PYTHON = block('mine()', 'python')
const OPTIONS = { languages: ['bash'], targets: ['curl', 'python', 'go'] }

const PANEL = {
  group: '<CodePanel title="$title" :languages="$labels">',
  tab: '<template #$slug>',
}
const panel = (attributes = `title="List" :languages="['cURL', 'Python']"`) =>
  `<CodePanel ${attributes}>\n<template #curl>\n\n${CURL}\n</template>\n<template #python>\n\n${PYTHON}\n</template>\n</CodePanel>\n`

const PICK = { group: '<Pick names={$labels}>', tab: '<One name="$label">' }
const pick = `<Pick names={['REST', 'Python']}>\n\n<One name="REST">\n\n${CURL}\n</One>\n\n<One name="Python">\n\n${PYTHON}\n</One>\n\n</Pick>\n`

/** The page without its code, on one line. */
const outline = (text) =>
  text
    .replace(/^[ \t]*```(.*)\n[^`]*```/gm, '‹$1›')
    .replace(/\s+/g, ' ')
    .trim()

async function expand(page, tabMarkup, more = {}) {
  const { cli } = project({
    [CONFIG]: JSON.stringify({ ...OPTIONS, tabMarkup, ...more }),
    'a.md': page,
  })
  const { stdout, stderr, code } = await cli('expand a.md')
  expect({ stderr, code }).toEqual({ stderr: '', code: 0 })
  return stdout
}

function inVitePress(page, tabMarkup) {
  const md = new MarkdownIt({ html: true })
  md.renderer.rules.fence = (tokens, index) => `‹${tokens[index].info.split(' ')[0]}›\n`
  withCurl({}, { ...OPTIONS, tabMarkup, config: false }).markdown.config(md)
  return outline(md.render(page, {}))
}

describe('a group is filled', () => {
  const filled = `<CodePanel title="List" :languages="['cURL', 'Python', 'Go']"> <template #curl> ‹bash› </template> <template #python> ‹python› </template> <template #go> ‹go› </template> </CodePanel>`

  test('by expand', async () => expect(outline(await expand(panel(), PANEL))).toBe(filled))

  test('in VitePress', () => expect(inVitePress(panel(), PANEL)).toBe(filled))

  test('by the plugin', () => {
    expect(outline(toMarkdown(panel(), { ...OPTIONS, tabMarkup: PANEL }))).toBe(filled)
  })

  test('also where one piece of HTML ends a group and starts the next', () => {
    expect(inVitePress(panel() + panel(), PANEL)).toBe(`${filled} ${filled}`)
  })

  test('after headings that are its tabs', async () => {
    const markup = {
      group: '<!-- tabs:start -->',
      groupEnd: '<!-- tabs:end -->',
      tab: '#### $label',
    }
    const page = `<!-- tabs:start -->\n\n#### curl\n\n${CURL}\n#### Python\n\n${PYTHON}\n<!-- tabs:end -->\n`
    expect(outline(await expand(page, markup))).toContain('‹python› #### Go ‹go› <!-- tabs:end -->')
  })
})

test.each([
  ['without tabMarkup', panel(), false, { existingGroups: 'fill' }],
  ['of another component', panel(), PICK, {}],
  ['under existingGroups: check', panel(), PANEL, { existingGroups: 'check' }],
  ['whose list lies in the component', panel('title="List"'), PANEL, {}],
])('a group %s stays', async (_, page, markup, more) => {
  expect(await expand(page, markup, more)).toBe(page)
})

test.each([
  [
    PANEL,
    `<CodePanel title="List" :languages="['curl', 'Go']"> <template #curl> ‹bash title="List" no-check› </template> <template #go> ‹go title="List"› </template> </CodePanel>`,
  ],
  [
    { group: '<CodeBlocks>', fence: 'title="$label"' },
    '<CodeBlocks> ‹bash title="List (curl)" no-check› ‹go title="List (Go)"› </CodeBlocks>',
  ],
  [
    { group: '<Tabs>', tab: '<Tab title="$label">' },
    '<Tabs> <Tab title="curl"> ‹bash title="List"› </Tab> <Tab title="Go"> ‹go title="List"› </Tab> </Tabs>',
  ],
  [
    { group: '{{< tabs items="$labels" >}}', tab: '{{% tab %}}' },
    '{{< tabs items="curl,Go" >}} {{% tab %}} ‹bash title="List"› {{% /tab %}} {{% tab %}} ‹go title="List"› {{% /tab %}} {{< /tabs >}}',
  ],
  [
    { group: '::::pick', tab: ':::one[$label]{id="$id"}' },
    '::::pick :::one[curl]{id="curl"} ‹bash title="List" no-check› ::: :::one[Go]{id="go"} ‹go title="List"› ::: ::::',
  ],
])('a new group is written in %j, once', async (markup, expected) => {
  const more = { targets: ['curl', 'go'] }
  const written = await expand(block(GET, 'bash title="List"'), markup, more)
  expect(outline(written)).toBe(expected)
  expect(await expand(written, markup, more)).toBe(written)
})

test.each([
  [{ group: '::::pick', tab: ':::one[$label]' }, `:::note\n${CURL}:::\n`, 'with 5 colons'],
  [
    { group: '{% tabs %}', tab: '{% tab title="$label" %}' },
    `{% tabs %}\n{% tab title="Cloud" %}\n${CURL}{% endtab %}\n{% endtabs %}\n`,
    'may not nest',
  ],
  [PICK, `<RequestExample>\n\n${CURL}\n</RequestExample>\n`, 'only fences'],
])('%j is not written where it would break what surrounds it', async (tabMarkup, page, reason) => {
  const { cli } = project({ [CONFIG]: JSON.stringify({ ...OPTIONS, tabMarkup }), 'a.md': page })
  const { stdout, stderr } = await cli('expand a.md')
  expect(stdout).toBe(page)
  expect(stderr).toContain(reason)
})

test('the plugin writes directives', () => {
  const tabMarkup = { group: '::::pick', tab: ':::one[$label]' }
  expect(outline(toMarkdown(CURL, { ...OPTIONS, tabMarkup }, [remarkDirective]))).toBe(
    '::::pick :::one[curl] ‹bash no-check› ::: :::one[Python] ‹python› ::: :::one[Go] ‹go› ::: ::::',
  )
})

test('compiled MDX gives the component its labels as they are', async () => {
  const label = `Go "<1>" & {*it's*}`
  const options = { ...OPTIONS, labels: { go: label }, tabMarkup: PICK }
  const seen = []
  const components = {
    Pick({ names, children }) {
      seen.push(
        names,
        children.filter((child) => child.props).map(({ props }) => props.name),
      )
      return null
    },
    One: () => null,
  }
  const page = `${pick}\n${CURL}`
  const remarkPlugins = [[remarkCurl, { ...options, config: false }]]
  for (const compiled of [
    evaluate(page, { ...runtime, remarkPlugins }),
    evaluate(await expand(page, PICK, options), runtime),
  ]) {
    seen.length = 0
    renderToStaticMarkup(createElement((await compiled).default, { components }))
    const [filled, written] = [
      ['REST', 'Python', label],
      ['curl', 'Python', label],
    ]
    expect(seen).toEqual([filled, filled, written, written])
  }
})

test('a page gains the imports that it lacks', async () => {
  const tabMarkup = { ...PICK, imports: ["import Pick, { One } from '@site/pick'"] }
  const page = `import Pick from '@site/pick'\n\n${CURL}`
  const expanded = await expand(`---\ntitle: A\n---\n${page}`, tabMarkup)
  expect(expanded).toMatch(
    /^---\ntitle: A\n---\nimport \{ One \} from '@site\/pick'\n\nimport Pick /,
  )
  expect(toMarkdown(page, { ...OPTIONS, tabMarkup }, [remarkMdx]).match(/^import .*/gm)).toEqual([
    "import Pick from '@site/pick'",
    'import { One as One } from "@site/pick"',
  ])
})

test.each([
  ['Vue slots', panel(), '<template #go>'],
  ['JSX', pick, `<Pick names={['REST', 'Python', "Go"]}>`],
  [
    'Docsy',
    `{{< tabpane text=true >}}\n{{% tab header="curl" %}}\n${CURL}{{% /tab %}}\n{{% tab header="Python" %}}\n${PYTHON}{{% /tab %}}\n{{< /tabpane >}}\n`,
    '{{% tab header="Go" %}}',
  ],
  [
    'Hextra',
    `{{< tabs items="curl,Python" >}}\n{{< tab >}}\n${CURL}{{< /tab >}}\n{{< tab >}}\n${PYTHON}{{< /tab >}}\n{{< /tabs >}}\n`,
    'items="curl,Python,Go"',
  ],
  [
    'Markdoc',
    `{% pick %}\n{% one label="curl" %}\n${CURL}{% /one %}\n{% one label="Python" %}\n${PYTHON}{% /one %}\n{% /pick %}\n`,
    '```\n{% /one %}\n{% /pick %}',
  ],
])('init prints the tabMarkup that fills %s', async (_, page, added) => {
  const { stdout } = await project({ 'a.md': page }).cli('init --dry-run')
  expect(stdout).toContain('Leaves 1 block as written in your own tabs of languages')
  const { tabMarkup } = JSON.parse(`{${/"tabMarkup": \{.*?\n {2}\}/s.exec(stdout)[0]}}`)
  const filled = await expand(page, tabMarkup)
  expect(filled).toContain(added)
  expect(filled).toContain('```go')
})

test.each([
  ['<Tabs>', 'must be an object'],
  [{ ...PICK, tabs: 'x' }, 'Did you mean "tab"?'],
  [{ ...PICK, tab: '<One name="$lable">' }, 'Did you mean $label?'],
  [{ ...PICK, group: 'Pick' }, '"tabMarkup.group" must be the tag that opens a group'],
  [{ ...PICK, group: '<Pick on={save}>' }, 'only JSON or $labels in braces'],
  [{ ...PICK, group: '<!-- tabs -->' }, '"tabMarkup.groupEnd"'],
  [{ group: '<Pick>' }, 'needs "tab" or "fence"'],
  [{ group: '<Pick>', tab: '<One>' }, 'names no tab'],
  [{ ...PICK, imports: ['Pick'] }, '"tabMarkup.imports"'],
])('%j is refused', async (tabMarkup, message) => {
  const { cli } = project({ [CONFIG]: JSON.stringify({ tabMarkup }), 'a.md': CURL })
  const { code, stderr } = await cli('check')
  expect(code).toBe(2)
  expect(stderr).toContain(message)
})
