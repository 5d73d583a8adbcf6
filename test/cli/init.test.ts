import { chmodSync, existsSync, readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { block, cleanPage, errorPage, project, URL_OF_PETS, warningPage } from './project.js'

const CONFIG = 'remark-curl.config.json'
const BASELINE = 'remark-curl.baseline.json'
const DOCUSAURUS = "export default { title: 'A' }\n"

const site = {
  'docusaurus.config.js': DOCUSAURUS,
  'docs/a.md': block(`curl -X put ${URL_OF_PETS}`, 'bash') + block('ls', 'zsh'),
  'docs/b.mdx': block(`$ curl -k ${URL_OF_PETS}`, 'Console'),
}

test('it says what it did, and check passes until a block breaks', async () => {
  const { cli, read, write, findings } = project({
    ...site,
    'package.json': '{ "devDependencies": { "remark-curl": "*" } }',
  })
  expect((await cli('init')).stdout).toBe(`Found Docusaurus (docusaurus.config.js).
Found 2 curl blocks in 2 pages under docs.
Wrote remark-curl.config.json: languages curl, bash, console.
Wrote remark-curl.baseline.json: 2 findings of today will pass, and new ones fail.
Changed docusaurus.config.js: uses remark-curl/docusaurus.

\`npx remark-curl check --no-baseline\` shows the recorded findings.
\`npx remark-curl check --fix\` would repair 1 of 2 findings.
`)
  expect(await findings()).toEqual([])
  const baseline = read(BASELINE)
  write('docs/c.md', errorPage)
  expect((await cli('init')).stdout).toContain('Not in a baseline: 1 finding.')
  expect(read(BASELINE)).toBe(baseline)
  expect(await findings()).toMatchObject([{ file: 'docs/c.md' }])
})

test.each([
  ['a site', { 'docusaurus.config.js': DOCUSAURUS }],
  ['a site with a config file', { 'docusaurus.config.js': DOCUSAURUS, [CONFIG]: '{}' }],
  ['a site to wire by hand', { 'docusaurus.config.js': 'export {}' }],
  ['no site', {}],
  ['no site, but a config file', { [CONFIG]: '{ "languages": ["curl"] }' }],
])('on %s that was clean, a second run records nothing', async (_name, files) => {
  const { cli, write, path } = project({ ...files, 'docs/a.md': cleanPage })
  await cli('init')
  write('docs/b.md', errorPage)
  expect((await cli('init')).stdout).toContain('Not in a baseline: 1 finding.')
  expect([existsSync(path(BASELINE)), (await cli('check')).code]).toEqual([false, 1])
})

test('a first run records, also with a config file and no site', async () => {
  const { cli } = project({ [CONFIG]: '{ "languages": ["curl"] }', 'a.md': errorPage })
  await cli('init')
  expect((await cli('check')).code).toBe(0)
})

test('--dry-run writes nothing', async () => {
  const { cli, path, read } = project(site)
  const { stdout } = await cli('init --dry-run')
  expect(stdout.match(/^Would (write|change) /gm)).toHaveLength(3)
  expect(stdout).toContain('npm install --save-dev remark-curl')
  expect(readdirSync(path('.'))).toEqual(['docs', 'docusaurus.config.js'])
  expect(read('docusaurus.config.js')).toBe(DOCUSAURUS)
})

test('without a host it does the rest, and without findings it writes no baseline', async () => {
  const { cli, path } = project({ 'a.md': cleanPage, 'next.config.js': 'export default {}' })
  expect((await cli('init')).stdout).toContain('Found no site')
  expect([existsSync(path(CONFIG)), existsSync(path(BASELINE))]).toEqual([true, false])
})

test.each([
  ['docs.json', '{"navigation": {}}', 'expand . --to mintlify --out-dir'],
  ['mkdocs.yml', 'site_name: Pets', 'expand . --to mkdocs --out-dir'],
  ['hugo.toml', 'theme = "hextra"', 'expand . --to hextra --out-dir'],
  ['hugo.toml', 'theme = "relearn"', 'tabs in "tabMarkup"'],
  ['docs.json', '{"pets": []}', 'Found no site'],
])('with %s holding %s, it says "%s"', async (file, text, advice) => {
  const { cli } = project({ 'a.md': cleanPage, [file]: text })
  expect((await cli('init')).stdout).toContain(advice)
})

test('a config file keeps its options and comments', async () => {
  const config = '{\r\n\t// Ours\r\n\t"rules": { "insecure-tls": "off" }\r\n}\r\n'
  const { cli, read, findings } = project({ ...site, [CONFIG]: config })
  await cli('init')
  expect(read(CONFIG)).toMatch(/^\{\r\n\t\/\/ Ours\r\n\t"rules"/)
  expect(await findings('--no-baseline')).toMatchObject([{ rule: 'suspicious-method' }])
  expect(await findings()).toEqual([])
})

test('languages that were chosen stay', async () => {
  const config = '{ "languages": ["bash"] }'
  const { cli, read } = project({ ...site, [CONFIG]: config })
  expect((await cli('init')).stdout).toContain('To check console fences too')
  expect(read(CONFIG)).toBe(config)
})

test('pages that only the build reads are recorded too, and stay so', async () => {
  const { cli, read } = project({
    'site/docusaurus.config.js': "export default { docs: { path: '../docs' }, base: '/' }",
    'site/.gitignore': 'generated',
    'site/blog/generated/a.md': warningPage,
    'docs/b.md': warningPage,
    'site/README.md': '',
  })
  expect((await cli('init', { cwd: 'site' })).stdout).toContain('check . ../docs`')
  await cli('check --update-baseline', { cwd: 'site' })
  const { pages } = JSON.parse(read(`site/${BASELINE}`))
  expect(Object.keys(pages)).toEqual(['../docs/b.md', 'blog/generated/a.md'])
})

test('a file that cannot be written leaves the build as it was', async () => {
  const { cli, path, read } = project({ ...site, [CONFIG]: '{}' })
  chmodSync(path(CONFIG), 0o444)
  const { code, stderr } = await cli('init')
  expect([code, stderr]).toEqual([2, expect.stringContaining(`Cannot write ${CONFIG}`)])
  expect(read('docusaurus.config.js')).toBe(DOCUSAURUS)
})

describe('in a monorepo', () => {
  const sites = { 'a/docusaurus.config.js': DOCUSAURUS, 'b/docusaurus.config.js': DOCUSAURUS }

  test('it takes the one site that has examples', async () => {
    const { cli, read } = project({ ...sites, 'b/docs/a.md': warningPage, 'README.md': errorPage })
    await cli('init')
    expect(read('a/docusaurus.config.js')).toBe(DOCUSAURUS)
    expect(read('b/docusaurus.config.js')).toContain('withCurl')
    for (const cwd of ['.', 'b']) expect((await cli('check', { cwd })).code).toBe(0)
  })

  test('it lets the user choose between two, which share the baseline', async () => {
    const { cli, read, write, findings } = project({
      ...sites,
      'a/a.md': errorPage,
      'b/a.md': errorPage,
    })
    expect((await cli('init')).stdout).toContain('  npx remark-curl init a\n')
    expect(read('a/docusaurus.config.js')).toBe(DOCUSAURUS)
    write('b/new.md', warningPage)
    write('a/new.md', warningPage)
    await cli('init b')
    expect(read('b/docusaurus.config.js')).toContain('withCurl')
    expect(await findings()).toMatchObject([{ file: 'a/new.md' }])
  })
})

describe('a spec', () => {
  const spec = `openapi: 3.1.0
info: { title: Pets, version: '1' }
servers: [{ url: 'https://api.example.com' }]
paths:
  /pets:
    get: {}
`
  const files = { ...site, 'api/pets.yml': spec, 'other.json': '{ "openapi": "3.1.0" }' }

  test.each([
    [{ input: 'y\n' }, false],
    [{ terminal: true, typed: '\n' }, false],
    [{ terminal: true, typed: 'y\n' }, true],
  ])('with %j is turned on: %s', async (options, isOn) => {
    const { cli, read } = project(files)
    const { stdout } = await cli('init', options)
    expect(stdout.includes('[y/N]')).toBe(!!options.terminal)
    expect(stdout.includes('add "openapi": "api/pets.yml" to')).toBe(!isOn)
    expect(JSON.parse(read(CONFIG)).openapi).toEqual(isOn ? ['api/pets.yml'] : undefined)
    expect((await cli('check')).code).toBe(0)
  })
})
