import { describe, expect, test } from 'vitest'
import { block, cleanPage, project, URL_OF_PETS } from './project.js'

const curl = (info) => block(`curl ${URL_OF_PETS}`, info)

/** The page without its code and closing fences, so that only the markup is left. */
async function outline(format, page, flags = '--targets curl,go') {
  const { code, stdout, stderr } = await project().cli(`expand --to ${format} ${flags}`, {
    input: page,
  })
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' })
  return stdout
    .replace(/^( *```.+)\n[\s\S]*?^ *```$/gm, '$1')
    .trimEnd()
    .replaceAll('\n\n', '\n·\n')
    .split('\n')
}

const withoutBlanks = (lines) => lines.filter((line) => line !== '·')

describe('mintlify', () => {
  test.each([
    ['curl showLineNumbers', '```bash curl lines'],
    ['curl showLineNumbers=5 wordWrap', '```bash curl lines wrap'],
    ['curl linenums="1" hl_lines="1"', '```bash curl highlight={1} lines'],
    ['curl focus={1} expandable nocopy', '```bash curl focus={1} expandable nocopy'],
    ['curl frame=terminal showLineNumbers=false', '```bash curl'],
    ['curl cURL', '```bash curl'],
  ])('%s becomes %s', async (info, expected) => {
    expect(await outline('mintlify', curl(info), '--targets curl')).toEqual([
      '<CodeGroup>',
      '·',
      expected,
      '·',
      '</CodeGroup>',
    ])
  })

  test('a label that it would take for options is quoted', async () => {
    expect(await outline('mintlify', cleanPage, '--label go=lines')).toContain(
      '```go title="lines"',
    )
  })

  test('in the author’s group, the title joins each label', async () => {
    const page = `<RequestExample>\n${curl('curl Create targets=curl,go')}</RequestExample>`
    expect(withoutBlanks(await outline('mintlify', page)).slice(1, -1)).toEqual([
      '```bash Create (curl)',
      '```go Create (Go)',
    ])
  })
})

test.each(['mintlify', 'readme', 'fern', 'github', 'docsy', 'hextra'])(
  '%s shows a title of bare words',
  async (format) => {
    const [first, ...rest] = await outline(format, curl('curl Create a plant'))
    expect(first).toBe('**Create a plant**')
    if (format !== 'github') expect(rest.join()).not.toContain('plant')
  },
)

describe('readme', () => {
  test('Request and Response stay one row of tabs', async () => {
    expect(
      await outline('readme', `Text\n\n${curl('curl Request')}${block('{}', 'json Response')}`),
    ).toEqual(['Text', '·', '```bash Request (curl)', '```go Request (Go)', '```json Response'])
  })

  test('also with the response first, or in a list', async () => {
    const page = `- ${(block('{}', 'json Response') + cleanPage).replace(/\n(?=.)/g, '\n  ')}`
    const { stdout } = await project().cli('expand --to readme', { input: page })
    expect(stdout).toMatch(/```\n {2}```bash curl\n/)
  })

  test('a response after a blank line stays a block of its own', async () => {
    expect(await outline('readme', `${cleanPage}\n${block('{}', 'json')}`)).toEqual([
      '```bash curl',
      '```go Go',
      '·',
      '```json',
    ])
  })
})

test('GitBook’s code tag moves into each tab', async () => {
  const tag = '{% code title="Pets &amp; more" lineNumbers="true" %}'
  const tab = (label, lang) => [
    `{% tab title="${label}" %}`,
    tag,
    `\`\`\`${lang}`,
    '{% endcode %}',
    '{% endtab %}',
  ]
  expect(
    withoutBlanks(await outline('gitbook', `A\n${tag}\n${cleanPage}{% endcode %}\nB`)),
  ).toEqual(['A', '{% tabs %}', ...tab('curl', 'bash'), ...tab('Go', 'go'), '{% endtabs %}', 'B'])
})

describe('fern', () => {
  test('has its options, and tells tabs of one language apart', async () => {
    const lines = await outline('fern', curl('curl wrap maxLines=5'), '--targets curl,fetch,axios')
    expect(withoutBlanks(lines)).toEqual([
      '<CodeBlocks>',
      '```bash title="curl" wordWrap maxLines=5',
      '```js title="fetch" wordWrap maxLines=5',
      '```js title="axios" for="axios" wordWrap maxLines=5',
      '</CodeBlocks>',
    ])
  })
})

test.each([
  [
    'fern',
    `<CodeBlock links={links}>\n${curl('curl targets=go')}</CodeBlock>\n`,
    'cannot hold tabs',
  ],
  ['mkdocs', `<details>\n\n${cleanPage}\n</details>\n`, '`markdown` attribute'],
  ['docsy', `{{% alert %}}\n${cleanPage}{{% /alert %}}\n`, 'share their ids'],
  [
    'hextra',
    `- A\n\n${`{{% box %}}\n${cleanPage}{{% /box %}}\n`.replace(/^(?=.)/gm, '  ')}`,
    'fall out of "box"',
  ],
  ['docsy', block(`curl ${URL_OF_PETS} -d "a={""{%"`), 'for a shortcode'],
])('%s leaves a block that tabs would harm, and says why', async (format, page, reason) => {
  const { code, stdout, stderr } = await project().cli(`expand --to ${format}`, { input: page })
  expect([code, stdout]).toEqual([0, page])
  expect(stderr).toMatch(new RegExp(`Left the block as it is\\..*${reason}`))
})

test.each(['bash', 'bash title="List pets"'])(
  'siblings of %s hold no option of ours, and need none',
  async (info) => {
    const expand = async (input) =>
      (await project().cli('expand --to siblings --languages bash', { input })).stdout
    const once = await expand(curl(`${info} ignore=insecure-tls`))
    expect(once).toContain('package main')
    expect(once).not.toMatch(/no-check|ignore=/)
    expect(await expand(once)).toBe(once)
  },
)
