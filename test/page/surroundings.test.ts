import { readFileSync } from 'node:fs'
import { remark } from 'remark'
import { describe, expect, test } from 'vitest'
import remarkCurl from '../../src/index.js'
import { block, project, URL_OF_PETS } from '../cli/project.js'
import { run } from '../remark/pipelines.js'

const CONFIG = 'remark-curl.config.json'
const GET = `curl ${URL_OF_PETS}`
const groupsIn = (text) => text.match(/^\W*::::tabs/gm)?.length ?? 0

const site = (page, languages = ['curl', 'bash'], name = 'a.md') =>
  project({ [CONFIG]: JSON.stringify({ languages }), [name]: page })

const cases = readFileSync(new URL('../../fixtures/cases/pages.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))

test.each(cases)('the page $id', async ({ file, page, groups = 0, keeps = '', never }) => {
  const { cli } = site(page, undefined, file)
  await cli('check --fix')
  const { code, stdout } = await cli(`expand ${file}`)
  expect(code).toBe(0)
  expect(groupsIn(stdout)).toBe(groups)
  expect(stdout).toContain(keeps)
  if (never) expect(stdout).not.toContain(never)
})

describe('a block for Windows', () => {
  const POST = String.raw`curl -d "{\"a\": 1}" ${URL_OF_PETS}`
  const FIXED = String.raw`curl -H "Content-Type: application/json" -d "{\"a\": 1}" ${URL_OF_PETS}`

  test.each([
    ['## Windows\n\n§'],
    ['## Install on Windows 11\n\n### List\n\n§'],
    ['## Using PowerShell\n\n§'],
    ['## Command Prompt\n\n§'],
    ['## Linux\n\nIn cmd, run:\n\n§'],
    ['**Windows:**\n\n§'],
    ['<Tabs>\n<Tab value="windows">\n\n§\n</Tab>\n</Tabs>\n'],
    ['<details>\n<summary>curl (cmd.exe)</summary>\n\n§\n</details>\n'],
  ])('in %j keeps its quotes, in fixes too', async (frame) => {
    const { cli, read } = site(frame.replace('§', block(POST, 'bash')))
    expect((await cli('check')).stdout).toContain('-H "Content-Type: application/json"')
    await cli('check --fix --normalize')
    expect(read('a.md')).toBe(frame.replace('§', block(FIXED, 'bash')))
    expect((await cli('expand a.md')).stdout).toBe(read('a.md'))
  })

  test.each([
    ['## Maintenance Windows\n\n§'],
    ['## Context windows\n\n§'],
    ['## POST /cmd\n\n§'],
    ['## The cmd parameter\n\n§'],
    ['## Linux, macOS and Windows\n\n§'],
    ['## Windows (WSL)\n\n§'],
    ['## Windows\n\nIn Git Bash:\n\n§'],
    ['## Windows\n\nText\n\n## List\n\n§'],
    ['The agent runs on Windows too, and this request lists each one:\n\n§'],
  ])('is none in %j', async (frame) => {
    const { cli } = site(frame.replace('§', block(GET, 'bash')))
    expect(groupsIn((await cli('expand a.md')).stdout)).toBe(1)
  })

  test('is not rewritten for bash, and fails no build', async () => {
    const page = block(`curl ${URL_OF_PETS} ^\n  -H "X-Key: %KEY%"`, 'curl title="Windows"')
    const { cli, read } = site(page)
    expect((await cli('check --fix')).code).toBe(0)
    expect(read('a.md')).toBe(page)
    expect(run(page).error).toBeUndefined()
  })
})

describe('a fence that starts with curl', () => {
  const page = ['', 'no-highlight', 'json', '']
    .map((info) => block(`curl -k ${URL_OF_PETS}`, info))
    .join('\n')
  const others = [
    block('curl: (7) Failed to connect', ''),
    block('curl 8.5.0 (x86_64-pc-linux-gnu)', 'text'),
    block(GET, 'bash no-check'),
    block('{"tool": "curl x"}', 'json'),
    `Text\n\n    curl -k ${URL_OF_PETS}\n`,
  ].join('\n')

  test('is counted where check skips it, and the flag includes it', async () => {
    const { cli, findings } = project({ 'a.md': `${block(GET)}\n${page}\n${others}` })
    const { stderr } = await cli('check')
    expect(stderr).toMatch(
      /^remark-curl: Skipped 4 curl blocks in unlabelled, json, no-highlight fences\. .*\n$/,
    )
    const [flag] = /--languages \S+/.exec(stderr)
    expect(await findings(flag)).toHaveLength(4)
    expect((await cli(`check ${flag}`)).stderr).toBe('')
  })

  test('is configured by init, and the plugin sees the same', async () => {
    const { cli, read } = project({ 'a.md': `${page}\n${others}` })
    expect((await cli('init')).stdout).toContain('Found 4 curl blocks')
    const { languages } = JSON.parse(read(CONFIG))
    expect(languages).toEqual(['curl', 'none', 'json', 'no-highlight'])
    expect(run(read('a.md'), { languages, failOn: 'never' }).file.messages).toHaveLength(4)
  })

  test.each(['{ .curl }', '{.curl}', '{ .curl .copy #list title="List" }'])(
    'may name its language as %s',
    async (info) => {
      const { stdout } = await project({ 'a.md': block(GET, info) }).cli('expand a.md')
      const title = info.includes('title') ? ' title="List"' : ''
      expect(stdout).toContain(`\`\`\`python${title}\n`)
    },
  )
})

describe('a recorded block', () => {
  test.each([
    ['unexpanded-variable', `${GET} -H 'Authorization: Bearer $API_TOKEN'`, 0],
    ['invalid-json', `${GET} --json '{"a": 1,}'`, 0],
    ['suspicious-method', `${GET} -X put`, 0],
    ['json-content-type', `${GET} -d '{"a": 1}'`, 1],
    ['insecure-tls', `${GET} -k`, 1],
  ])('with %s', async (rule, command, groups) => {
    const { cli, findings, path } = site(block(command))
    expect(await findings()).toMatchObject([{ rule, severity: 'warning' }])
    await cli('check --update-baseline')
    const { code, stdout } = await cli('expand a.md')
    expect({ code, groups: groupsIn(stdout) }).toEqual({ code: 0, groups })
    const built = remark()
      .use(remarkCurl, { config: path(CONFIG) })
      .processSync({ path: path('a.md'), value: block(command) })
    expect(groupsIn(String(built))).toBe(groups)
  })
})
