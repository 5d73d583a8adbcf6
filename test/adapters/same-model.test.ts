import { readFileSync } from 'node:fs'
import MarkdownIt from 'markdown-it'
import remarkDirective from 'remark-directive'
import remarkMdx from 'remark-mdx'
import remarkParse from 'remark-parse'
import { markdownToHtml, mdxToJs } from 'satteri'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import { markdownItAdapter } from '../../src/adapters/markdown-it.js'
import { readTree } from '../../src/adapters/mdast/read.js'
import { satteriAdapter } from '../../src/adapters/satteri.js'
import { readPage } from '../../src/adapters/text/read.js'

/** The model without what only its adapter needs. */
function plain({ children }) {
  const copy = (content) => {
    if (content.kind === 'prose') return content.text
    if (content.kind === 'container') {
      const { syntax, name, label, attributes } = content
      return { syntax, name, label, attributes, children: content.children.map(copy) }
    }
    const { lang, meta, value, line, followsFence, headings, leadIn, containers } = content
    const within = containers.map(({ name }) => name)
    return {
      lang: lang || '',
      meta: meta || '',
      value,
      line,
      followsFence,
      headings,
      leadIn,
      within,
    }
  }
  return children.map(copy)
}

function withSatteri(text, isMdx) {
  let model: unknown
  const plugin = {
    name: 'model',
    options: { position: true },
    code(node, context) {
      model ??= plain(satteriAdapter(node, context, undefined).page)
    },
  }
  const compile = isMdx ? mdxToJs : markdownToHtml
  compile(text, { mdastPlugins: [plugin] })
  return model
}

function withMarkdownIt(text) {
  const md = new MarkdownIt({ html: true })
  let model: unknown
  md.core.ruler.after('block', 'model', (state) => {
    model = plain(markdownItAdapter(state, undefined).page)
  })
  md.parse(text, {})
  return model
}

function modelsOf(text, isMdx) {
  const parser = unified()
    .use(remarkParse)
    .use(isMdx ? [remarkMdx, remarkDirective] : [])
  return {
    text: plain(readPage(text, isMdx ? 'mdx' : 'markdown')),
    mdast: plain(readTree(parser.parse(text))),
    satteri: withSatteri(text, isMdx),
    'markdown-it': withMarkdownIt(text),
  }
}

const CURL = '```bash title="List"\ncurl https://api.example.com/plants\n```'

const SECTIONS = `Plants
======

## List the \`plants\` {#list}

A first paragraph.

Send **this**, as [the guide](https://example.com/guide) says:

${CURL}

\`\`\`json
{"items": []}
\`\`\`

### On Windows

1. Open a terminal.
2. Run:

   ${CURL.replaceAll('\n', '\n   ')}

> Quoted:
>
> \`\`\`
> curl https://api.example.com/soil
> \`\`\`

## Delete

    # Indented code is no heading
    curl https://api.example.com/indented

<!--
<Tabs>
-->

::::tabs

:::tab[Go]

${CURL}

:::

::::
`

const COMPONENTS = `import Tabs from '@theme/Tabs'

# Plants

<Tabs groupId="sdk" items={['curl', 'Go']} persist>

<Tab value="curl">

#### Only in this tab

${CURL}

</Tab>

<Tab value="go">

Install it <b>first</b>.

\`\`\`go
list()
\`\`\`

</Tab>

</Tabs>

<details>
<summary>More</summary>

${CURL}

</details>

::::tabs

:::tab[Go]

${CURL}

:::

::::
`

const cases = readFileSync(new URL('../../fixtures/cases/pages.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))

test.each([
  ['sections, lists and quotes', SECTIONS, false],
  ['the same with CRLF', SECTIONS.replaceAll('\n', '\r\n'), false],
  ['components', COMPONENTS, true],
  ...cases.map(({ id, page, file }) => [id, page, file.endsWith('.mdx')]),
])('all four adapters read the same model from %s', (_, text, isMdx) => {
  const { text: expected, ...others } = modelsOf(text, isMdx)
  expect(others).toEqual({ mdast: expected, satteri: expected, 'markdown-it': expected })
})

test('the model says what surrounds each block', () => {
  const surroundings = ({ headings, leadIn, followsFence, containers }) => [
    headings.map(({ text }) => text).join(' > '),
    leadIn,
    followsFence,
    containers.map(({ name, label }) => `${name}:${label}`).join(' '),
  ]
  expect(readPage(SECTIONS, 'markdown').fences.map(surroundings)).toEqual([
    ['Plants > List the plants', 'Send this, as the guide says:', false, ''],
    ['Plants > List the plants', '', true, ''],
    ['Plants > List the plants > On Windows', 'Run:', false, ''],
    ['Plants > List the plants > On Windows', 'Quoted:', false, ''],
    ['Plants > Delete', '', false, 'tabs: tab:Go'],
  ])
  expect(readPage(COMPONENTS, 'mdx').fences.map(surroundings)).toEqual([
    ['Plants > Only in this tab', '', false, 'Tabs: Tab:curl'],
    ['Plants', 'Install it first.', false, 'Tabs: Tab:go'],
    ['Plants', 'More', false, 'details:More'],
    ['Plants', '', false, 'tabs: tab:Go'],
  ])
})
