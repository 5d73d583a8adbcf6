import { existsSync, readFileSync } from 'node:fs'
import remarkDirective from 'remark-directive'
import remarkMdx from 'remark-mdx'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import { unified } from 'unified'
import { visit } from 'unist-util-visit'
import { describe, expect, test } from 'vitest'
import { convertAll } from '../../src/core.js'
import remarkCurl from '../../src/index.js'
import { savedAs } from './encodings.js'
import { block, cleanPage, errorPage, project, URL_OF_PETS, warningPage } from './project.js'

const formats = [
  'directive',
  'siblings',
  'github',
  'mintlify',
  'mkdocs',
  'gitbook',
  'readme',
  'fern',
  'docsy',
  'hextra',
]
const hostile = `curl ${URL_OF_PETS} --data-binary 'a\n\`\`\`\n:::\n</details>\n'`
const fence = (code, info = 'curl') => `~~~~${info}\n${code}\n~~~~\n`
const nest = (page) => `1. > ${page.trimEnd().replaceAll('\n', '\n   > ')}\n`

async function expand(page, flags = '') {
  const { code, stdout, stderr } = await project().cli(`expand - ${flags}`, { input: page })
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  return stdout
}

function nodesOf(markdown, type, processor = unified().use(remarkParse).use(remarkDirective)) {
  const nodes = []
  visit(processor.parse(markdown), type, (node) => void nodes.push(node))
  return nodes
}

describe('matches the plugin', () => {
  const pages = {
    plain: cleanPage,
    nested: nest(cleanPage),
    options: block(`curl ${URL_OF_PETS}`, 'curl title="Say \\"hi\\" `x`" targets=go,curl {1}'),
    'hand-written tab': `${cleanPage}\n${block('pets.list()', 'js tab="SDK [v2]"')}\n${block('x', 'js')}`,
    output: block(`$ curl ${URL_OF_PETS}\n[{"id": 1}]`),
    'no-tabs': block(`curl ${URL_OF_PETS}`, 'curl no-tabs'),
  }
  const cases = Object.keys(pages).flatMap((name) => [
    [name, 'directive'],
    [name, 'siblings'],
  ])

  test.each(cases)('%s as %s', async (name, output) => {
    const options = { output, groupId: 'a "b"', config: false }
    const plugin = unified().use(remarkParse).use(remarkCurl, options).use(remarkStringify)
    const { stdout } = await project().cli(['expand', '--to', output, '--group-id', 'a "b"'], {
      input: pages[name],
    })
    const reprint = unified().use(remarkParse).use(remarkDirective).use(remarkStringify)
    const reprinted = (markdown) =>
      `${reprint.processSync(`${markdown}`)}`.replace(/^[ >]*\n/gm, '')
    expect(reprinted(stdout)).toBe(reprinted(plugin.processSync(pages[name])))
  })

  test.each([
    `<CodeGroup>\n\n${cleanPage}\n</CodeGroup>\n`,
    `<Tabs>\n<Tab title="Shell">\n\n${cleanPage}\n</Tab>\n</Tabs>\n`,
    `=== "curl"\n\n${cleanPage.replace(/^(?=.)/gm, '    ')}`,
  ])('leaves the block in a language tab alone: %j', async (page) => {
    const expanded = await expand(`${page}\n${cleanPage}`)
    expect(expanded.startsWith(`${page}\n::::tabs\n`)).toBe(true)
  })
})

describe.each(formats)('--to %s', (format) => {
  // Hugo's shortcodes are no CommonMark. test/generators builds them.
  if (format !== 'docsy' && format !== 'hextra')
    test('holds exactly the generated code, in a quote in a list', async () => {
      const markdown = await expand(nest(fence(hostile)), `--to ${format}`)
      // To CommonMark, the content of a MkDocs tab is indented code that holds the fence.
      const blocks = nodesOf(markdown, 'code').flatMap((node) =>
        node.lang ? node : nodesOf(node.value, 'code'),
      )
      const expected = convertAll(hostile).tabs.map(({ code }) => code.replace(/\n$/, ''))
      expect(blocks.map(({ value }) => value)).toEqual(expected)
      expect(nodesOf(markdown, 'blockquote')).toHaveLength(1)
    })

  test('keeps every byte around the block, and a second run changes nothing', async () => {
    const [before, after] = [
      '---\na: 1\n---\n*  odd   {#id}  \n\nRun:\n',
      'Done\t\n\n\n+ no newline',
    ]
    const expanded = await expand(before + cleanPage + after, `--to ${format}`)
    expect([expanded.startsWith(before), expanded.endsWith(after)]).toEqual([true, true])
    expect(expanded).not.toContain('```curl')
    const again = await project().cli(`expand --to ${format} --languages curl,bash`, {
      input: expanded,
    })
    expect(again.stdout).toBe(expanded)
  })
})

test.each([
  [
    'github',
    /^<details open>\n<summary>curl<\/summary>\n\n```bash.*\n.*\n```\n\n<\/details>\n\n<details>\n<summary>Go/,
  ],
  ['mintlify', /^<CodeGroup>\n\n```bash curl\n.*\n```\n\n```go Go\n[\s\S]*```\n\n<\/CodeGroup>\n$/],
  ['mkdocs', /^=== "curl"\n\n {4}```bash\n {4}curl.*\n {4}```\n\n=== "Go"\n\n {4}```go\n/],
  [
    'gitbook',
    /^\{% tabs %\}\n\{% tab title="curl" %\}\n```bash\n.*\n```\n\{% endtab %\}\n[\s\S]*\{% endtabs %\}\n$/,
  ],
  ['readme', /^```bash curl\n.*\n```\n```go Go\n/],
])("%s has its host's syntax", async (format, syntax) => {
  expect(await expand(cleanPage, `--to ${format} --targets curl,go`)).toMatch(syntax)
})

test.each(['mintlify', 'fern', 'github'])('%s is valid MDX, whatever the title', async (format) => {
  const page = `Run:\n${fence(hostile, 'curl title="<a> {b}"')}Done.\n`
  const markdown = await expand(page, `--to ${format}`)
  const texts = nodesOf(markdown, 'text', unified().use(remarkParse).use(remarkMdx))
  expect(texts.map(({ value }) => value)).toEqual(expect.arrayContaining(['<a> {b}', 'Done.']))
})

describe.each(['node:https', '*x* _y_ `z` ~~w~~', '[a](b) <i> {c} &amp; \\', 'a\nb'])(
  'the label %j',
  (label) => {
    const line = label.replace('\n', ' ')
    const mdx = unified().use(remarkParse).use(remarkMdx).use(remarkDirective)
    const labelled = async (format) =>
      (
        await project().cli(['expand', '--to', format, '--label', `go=${label}`], {
          input: cleanPage,
        })
      ).stdout
    const texts = (markdown) => nodesOf(markdown, 'text', mdx).map(({ value }) => value)

    test.each(['directive', 'github'])('stays text in %s', async (format) => {
      expect(texts(await labelled(format))).toContain(line)
    })

    test.each(formats)('stays on its line in %s', async (format) => {
      expect(await labelled(format)).not.toMatch(/^b|&#10;/m)
    })

    test('stays text when remark prints it', () => {
      const options = { labels: { go: label }, config: false }
      const plugin = unified().use(remarkParse).use(remarkCurl, options).use(remarkStringify)
      const printed = nodesOf(`${plugin.processSync(cleanPage)}`, 'text')
      expect(printed.map(({ value }) => value)).toContain(label)
    })
  },
)

test('MkDocs groups that follow one another stay apart', async () => {
  const page = `=== "Cloud"\n\n    Text\n\n${cleanPage}\n${cleanPage}\nText\n\n${cleanPage}`
  const markers = (await expand(page, '--to mkdocs')).match(/^\S+(?= "curl")/gm)
  expect(markers).toEqual(['===!', '===!', '==='])
})

test('directives never end the one around them', async () => {
  const { cli } = project()
  const short = await cli('expand', { input: `:::note\n${cleanPage}:::\n` })
  expect(short.stderr).toContain('<stdin>:2: Wrote sibling blocks.')
  expect(nodesOf(short.stdout, 'containerDirective')[0].children).toHaveLength(5)
  const long = await expand(`:::::note\n${cleanPage}:::::\n`)
  expect(nodesOf(long, 'containerDirective')[0].children).toMatchObject([{ name: 'tabs' }])
})

describe('--out-dir', () => {
  test('mirrors the folder, keeps encodings, and skips its own output', async () => {
    const save = savedAs['UTF-16LE with CRLF']
    const { cli, path, read } = project({ 'docs/api/a.md': save(cleanPage), 'docs/b.md': 'Text' })
    for (const _ of [1, 2])
      expect((await cli('expand docs --out-dir docs/out')).stderr).toContain('Wrote 2 pages')
    expect(readFileSync(path('docs/out/api/a.md'))).toEqual(save(await expand(cleanPage)))
    expect(read('docs/out/b.md')).toBe('Text')
  })

  test.each([
    ['docs --out-dir docs', 'would overwrite docs/a.md'],
    ['docs --out-dir out --to html', 'would both be'],
    ['docs --to html', 'add --out-dir'],
  ])('refuses %s', async (args, message) => {
    const { cli, read } = project({ 'docs/a.md': cleanPage, 'docs/a.mdx': cleanPage })
    const { code, stderr } = await cli(`expand ${args}`)
    expect([code, read('docs/a.md')]).toEqual([2, cleanPage])
    expect(stderr).toContain(message)
  })

  test('leaves out a page with findings, unless told to go on', async () => {
    const { cli, path, read } = project({
      'in/bad.md': `${errorPage}\n${warningPage}`,
      'in/good.md': cleanPage,
    })
    const { code, stderr } = await cli('expand in --out-dir out')
    expect([code, existsSync(path('out/bad.md')), existsSync(path('out/good.md'))]).toEqual([
      1,
      false,
      true,
    ])
    expect(stderr).toContain('in/bad.md:2:6: error:')
    expect((await cli('expand in --out-dir out --fail-on never')).code).toBe(0)
    expect(read('out/bad.md').startsWith(`${errorPage}\n::::tabs`)).toBe(true)
  })
})
