import { readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { loadSpecs } from '../../src/config/openapi.js'
import { block, project } from '../cli/project.js'
import { summarize } from './findings.js'

const HEAD = 'openapi: 3.0.3\nservers: [url: https://api.example.com]\n'
const SPEC = `${HEAD}paths:
  /pets: { get: {}, post: { operationId: addPet } }
  /animals: { get: { deprecated: true } }
`
const TYPO = 'curl https://api.example.com/pest'

function load(files: Record<string, string | Buffer>, name: string = 'api.yaml') {
  const { path } = project(files)
  return { path, ...loadSpecs([{ path: path(name), baseUrls: [], exclude: [] }], path('.')) }
}

const bomb = (use: (alias: string) => string): string =>
  Array.from({ length: 12 }, (_, level) =>
    level === 0
      ? '      a0: &a0 { b: 1 }'
      : `      a${level}: &a${level} ${use(`*a${level - 1}, `.repeat(9))}`,
  ).join('\n')

describe('loading', () => {
  test('follows references across files and in circles, and only those that matter', () => {
    const { apis, files, path } = load({
      'api.yaml': `${HEAD}paths: { /pets: { $ref: 'paths/my%20pets.yaml' } }`,
      'paths/my pets.yaml': `post:
  description: { $ref: gone.md }
  x-codeSamples: [source: { $ref: gone.php }]
  requestBody: { content: { application/json: { schema: { $ref: '../pet.json#/Pet' } } } }`,
      'pet.json': '{"Pet": {"properties": {"example": {"$ref": "owner.yaml"}, "name": {}}}}',
      'owner.yaml': "properties: { pet: { $ref: 'pet.json#/Pet' } }",
    })
    expect(files).toEqual(['api.yaml', 'paths/my pets.yaml', 'pet.json', 'owner.yaml'].map(path))
    const source = `curl https://api.example.com/pets --json '{"example": {"pet": {"nmae": 1}}}'`
    expect(summarize(source, { openapi: apis })).toEqual(['warning unknown-field nmae'])
  })

  test('follows references from $self and $id, to a local file or else to nothing', () => {
    const { apis } = load({
      'api.yaml': `openapi: 3.2.0
$self: https://specs.example.com/pets/openapi
servers: [url: https://api.example.com]
paths:
  /pets: { post: { requestBody: { content: { application/json: { schema: { $ref: pet } } } } } }
components:
  schemas:
    Pet:
      $id: pet
      properties:
        home: { $ref: 'https://ids.example.org/home' }
        owner: { $ref: 'https://specs.example.com/pets/parts/owner.yaml' }
        toy: { $ref: toy }`,
      'parts/owner.yaml': `properties: { name: {} }
$defs: { home: { $id: 'https://ids.example.org/home', properties: { street: {} } } }`,
    })
    const json = '{"owner": {"nmae": 1}, "home": {"stret": 1}, "toy": {"a": 1}}'
    const source = `curl https://api.example.com/pets --json '${json}'`
    expect(summarize(source, { openapi: apis })).toEqual([
      'warning unknown-field nmae',
      'warning unknown-field stret',
    ])
  })

  test('does without a file that only a response refers to', () => {
    const paths = "paths: { /pets: { get: { responses: { 200: { $ref: 'gone.yaml' } } } } }"
    const { apis } = load({ 'api.yaml': HEAD + paths })
    expect(summarize(TYPO, { openapi: apis })).toEqual(['warning unknown-endpoint pest'])
  })

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${SPEC.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${SPEC}`, 'utf16le')],
    ['merge keys', `${HEAD}x-base: &base { get: {} }\npaths: { /pets: { <<: *base } }`],
    ['an anchor used 500 times', `${SPEC}x-a: &a { b: 1 }\nx-b: [${'*a, '.repeat(500)}]`],
    ['CR line ends', SPEC.replaceAll('\n', '\r')],
    [
      "another tool's tags",
      `${SPEC}x-a: !Sub a\nx-b: !If [a]\nx-c: !!binary aGk=\nx-d: !Ref { a: 1 }`,
    ],
    ['control characters', `${SPEC}x-a: it\u0080\u0099s`],
    ['a repeated key', `${SPEC}x-a: 1\nx-a: 2`],
    [
      'aliases that stand for billions of values',
      `${SPEC}    parameters:\n${bomb((it) => `[${it}]`)}`.replace(
        '{ get: { deprecated: true } }',
        '',
      ),
    ],
    ['merges that stand for billions of values', `${SPEC}x-a:\n${bomb((it) => `{ <<: [${it}] }`)}`],
    ['an alias within its anchor', `${HEAD}paths: { /pets: &a { get: { more: *a } } }`],
  ])('reads a file with %s', (_, content) => {
    const { apis } = load({ 'api.yaml': content })
    expect(summarize(TYPO, { openapi: apis })).toEqual(['warning unknown-endpoint pest'])
  })

  test.each([
    ['other.yaml', '', /api\.yaml: Cannot read the OpenAPI file: no such file/],
    ['api.yaml/a', '', /api\.yaml: Cannot read the OpenAPI file: It is not a file/],
    ['api.yaml', '', /api\.yaml:1:1: This is no OpenAPI document/],
    ['api.yaml', `${HEAD}paths:\n\t/a: {}`, /api\.yaml:4:1: Invalid YAML: tab char/],
    ['api.yaml', `${HEAD}paths: *gone`, /api\.yaml:3:13: Invalid YAML: unidentified alias/],
    ['api.yaml', `${SPEC}---\na: 1`, /api\.yaml:6:1: Invalid YAML: a second document/],
    ['api.yaml', 'info: {}\nopenapi: 4.0.0', /api\.yaml:2:1: This version is not supported/],
    ['api.yaml', `${HEAD}paths: [/a]`, /api\.yaml:3:1: "paths" must be an object/],
    ['api.yaml', `${HEAD}paths:\n  /a: { $ref: a.yaml }`, /api\.yaml:4:15: Cannot read "a\.yaml"/],
    ['api.json', '{\n  "openapi": "3.0.0"\n  "paths": {}\n}', /api\.json:3:3: Invalid JSON: comma/],
  ])('refuses %s (%#)', (name, content, message) => {
    const spec = name === 'api.json' ? name : 'api.yaml'
    expect(() => load({ [name]: content }, spec)).toThrow(message)
  })

  test('refuses a file over 50 MB', () => {
    const { path } = project({ 'api.yaml': SPEC })
    truncateSync(path('api.yaml'), 51 * 1024 * 1024)
    const entry = { path: path('api.yaml'), baseUrls: [], exclude: [] }
    expect(() => loadSpecs([entry], path('.'))).toThrow('larger than 50 MB')
  })
})

describe('check', () => {
  test('takes the spec from the config file, leaves out excluded pages, and sees a change', async () => {
    const openapi = [{ path: 'api.yaml', exclude: ['docs/old', '**/changelog.md'] }]
    const { findings, path } = project({
      'remark-curl.config.json': JSON.stringify({ openapi }),
      'api.yaml': SPEC,
      'docs/a.md': block(TYPO),
      'docs/changelog.md': block(TYPO),
      'docs/old/a.md': block(TYPO),
    })
    expect(await findings('', { cwd: 'docs' })).toMatchObject([
      { file: 'a.md', line: 2, column: 30, rule: 'unknown-endpoint', fixable: true },
    ])
    writeFileSync(path('api.yaml'), `${SPEC}  /pest: { get: {} }`)
    expect(await findings()).toEqual([])
  })

  test('fixes a typo', async () => {
    const { cli, read } = project({ 'api.yaml': SPEC, 'a.md': block(TYPO) })
    expect(await cli('check --openapi api.yaml --fix')).toMatchObject({ code: 0, stderr: '' })
    expect(read('a.md')).toBe(block('curl https://api.example.com/pets'))
  })

  test('stops at a broken spec', async () => {
    const { cli } = project({ 'api.yaml': `${HEAD}paths: {`, 'a.md': block(TYPO) })
    const { code, stderr } = await cli('check --openapi api.yaml')
    expect([code, stderr]).toEqual([2, expect.stringMatching(/api\.yaml:3:9: Invalid YAML/)])
  })

  test('names the base URLs that would make a spec match', async () => {
    const page = block('curl "$API/v1/pets"') + block('curl https://example.org/other')
    const { cli } = project({ 'api.yaml': SPEC, 'a.md': page })
    expect(await cli('check --openapi api.yaml')).toMatchObject({
      code: 0,
      stderr: `remark-curl: api.yaml matches no example. Its paths fit with "baseUrls": ["$API/v1"].\n`,
    })
    expect((await cli('check --openapi api.yaml --base-urls $API/v1')).stderr).toBe('')
  })

  test('says once what a remote reference leaves unchecked', async () => {
    const { cli } = project({
      'api.yaml': `${HEAD}paths: { /pets: { $ref: 'https://specs.invalid/pets.yaml' } }`,
      'a.md': block('curl https://api.example.com/pets').repeat(2),
    })
    const { code, stderr } = await cli('check --openapi api.yaml')
    expect([code, stderr]).toEqual([
      0,
      expect.stringMatching(/^.*specs\.invalid.*not checked.*\n$/),
    ])
  })
})

describe('coverage', () => {
  const files = { 'api.yaml': SPEC, 'a.md': block('curl https://api.example.com/pets') }

  test('lists the operations without an example', async () => {
    expect(await project(files).cli('coverage --openapi api.yaml')).toMatchObject({
      code: 0,
      stdout: `api.yaml: examples show 1 of 3 operations. These have none:
  POST  /pets
  GET   /animals (deprecated)
`,
    })
  })

  test('prints JSON', async () => {
    const { stdout } = await project(files).cli('coverage --openapi api.yaml --format json')
    const missing = [
      { method: 'POST', path: '/pets', operationId: 'addPet', deprecated: false },
      { method: 'GET', path: '/animals', deprecated: true },
    ]
    expect(JSON.parse(stdout)).toEqual([{ spec: 'api.yaml', operations: 3, covered: 1, missing }])
  })

  test('says when the examples stand in other fences', async () => {
    const { cli } = project({
      ...files,
      'a.md': block('curl https://api.example.com/pets', 'bash'),
    })
    expect((await cli('coverage --openapi api.yaml')).stderr).toContain('--languages curl,bash')
  })

  test('needs a spec', async () => {
    expect((await project(files).cli('coverage')).code).toBe(2)
  })
})

test('the demo pages agree with their spec, and show all of it', async () => {
  const site = new URL('../../example-site/', import.meta.url)
  const read = (name: string): string => readFileSync(new URL(name, site), 'utf8')
  const pages = ['index', 'notes', 'files', 'sdk', 'streaming']
  const { cli, findings } = project({
    'api.yaml': read('lantern.openapi.yaml'),
    'demo.md': pages.map((page) => read(`src/content/docs/demo/${page}.md`)).join('\n'),
  })
  expect(await findings('--openapi api.yaml --targets curl')).toEqual([])
  expect((await cli('coverage --openapi api.yaml')).stdout).toMatch(/show (\d+) of \1 operations/)
})
