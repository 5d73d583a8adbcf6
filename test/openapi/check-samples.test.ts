import { describe, expect, test } from 'vitest'
import { parse, stringify } from 'yaml'
import { block, project } from '../cli/project.js'
import { HOST } from './checks.js'

const HEAD = `openapi: 3.1.0
servers: [url: ${HOST}/v1]
paths:
  /tokens: { post: {} }
  /pets:
    get: {}
    post:
      requestBody: { content: { application/json: { schema: { properties: { name: {} } } } } }
`
const TYPO = `curl ${HOST}/v1/pets \\\n  -H 'Note: "é" \u{1f408}' \\\n  --json '{"nmae": "Rex"}'`
const FIXED = TYPO.replace('nmae', 'name')

function specWith(extra, options = undefined) {
  const spec = parse(HEAD)
  Object.assign(spec.paths['/pets'].post, extra)
  return options === 'json' ? JSON.stringify(spec, undefined, 2) : stringify(spec, options)
}

const sample = (source, lang = 'cURL') => ({ 'x-codeSamples': [{ lang, source }] })

/** Each finding as its severity, its rule and the text of the file that it points at. */
async function check(name, text, args = '') {
  const lines = text.split(/\r\n?|\n/)
  return (await project({ [name]: text, 'api.yml': HEAD }).findings(`${name} ${args}`)).map(
    ({ severity, rule, line, column, endColumn }) =>
      `${severity} ${rule} ${lines[line - 1].slice(column - 1, endColumn - 1)}`,
  )
}

describe('a spec', () => {
  test.each([
    ['x-codeSamples', sample(TYPO)],
    ['x-code-samples', { 'x-code-samples': [{ lang: 'Shell', source: TYPO }] }],
    ['x-readme', { 'x-readme': { 'code-samples': [{ language: 'curl', code: TYPO }] } }],
    ['x-fern-examples', { 'x-fern-examples': [{ 'code-samples': [{ sdk: 'curl', code: TYPO }] }] }],
    [
      'a description',
      { description: `Try it:\n\n1. Run\n\n${block(TYPO, 'bash').replace(/^(?=.)/gm, '   ')}` },
    ],
  ])('has the curl in %s checked', async (_, extra) => {
    expect(await check('a.yaml', specWith(extra))).toEqual(['warning unknown-field nmae'])
    expect(await check('a.json', specWith(extra, 'json'))).toEqual(['warning unknown-field nmae'])
  })

  test.each(['BLOCK_LITERAL', 'BLOCK_FOLDED', 'QUOTE_DOUBLE', 'QUOTE_SINGLE'])(
    'has its findings placed in a %s string',
    async (defaultStringType) => {
      const text = specWith(sample(TYPO), {
        defaultStringType,
        defaultKeyType: 'PLAIN',
        lineWidth: 40,
      })
      expect(await check('a.yaml', text)).toEqual(['warning unknown-field nmae'])
      expect(await check('a.yaml', text.replaceAll('\n', '\r\n'))).toEqual([
        'warning unknown-field nmae',
      ])
    },
  )

  test.each([
    [`curl "$API/v1/pets" --json '{"nmae": 1}'`, 'warning unknown-field nmae'],
    ['curl localhost:1/pest --json {}', 'warning unknown-endpoint pest'],
    [`curl -X GET ${HOST}/v1/pets`, 'warning wrong-method GET'],
    ['curl -X POST $API/tokens', 'warning unknown-endpoint /tokens'],
    [`curl -X POST ${HOST}/v1/tokens\ncurl ${HOST}/v1/pets --json {}`],
  ])('compares %j with the operation that it stands under', async (source, ...expected) => {
    expect(await check('a.yaml', specWith(sample(source)))).toEqual(expected)
  })

  test.each([
    ['another language', sample('$ch = curl_init(); // as curl --nope does', 'PHP')],
    ['another operation in a description', { description: block(`curl ${HOST}/v1/pets`, 'sh') }],
    ['example data', { example: { description: block('curl --nope') } }],
  ])('has nothing to say about %s', async (_, extra) => {
    expect(await check('a.yaml', specWith(extra))).toEqual([])
  })

  test('in parts is compared with the configured one', async () => {
    const overrides = stringify({ paths: { '/pets': { post: sample(TYPO) } } })
    expect(await check('a.yaml', overrides, '--openapi api.yml')).toEqual([
      'warning unknown-field nmae',
    ])
  })

  test("shows the sample under the file's line numbers, without its secrets", async () => {
    const secret = `ghp_${'aB3dE5gH7jK9mN1pQ2sT4vW6yZ8xC0fL1nR7'}`
    const extra = sample(`${TYPO} -H "Authorization: Bearer ${secret}"`)
    for (const [name, text] of [
      ['a.yaml', specWith(extra)],
      ['a.json', specWith(extra, 'json')],
    ] as const) {
      const { stdout } = await project({ [name]: text }).cli(`check ${name}`)
      const line = text.split('\n').findIndex((it) => it.includes('nmae')) + 1
      expect(stdout).toContain(`> ${line} |   --json '{"nmae"`)
      expect(stdout).not.toContain(secret)
    }
  })

  test('that is broken does not stop the other files', async () => {
    const { cli } = project({ 'a.yaml': `${HEAD}x: [curl`, 'b.sh': 'curl --nope a' })
    expect(await cli('check a.yaml b.sh')).toMatchObject({
      code: 2,
      stdout: expect.stringContaining('b.sh:1:6'),
      stderr: expect.stringMatching(/a\.yaml:9:9: Invalid YAML/),
    })
  })
})

describe('a snippet file', () => {
  const BROKEN = `curl ${HOST}/v1/pets --json '{"name": "Rex",}'\n`

  test.each([
    ['create.curl', BROKEN],
    ['create.sh', BROKEN],
    ['create.sh', `#!/bin/sh\r\nset -e\r\ncat <<E\r\n\`\`\`\r\nE\r\n${BROKEN}`],
  ])('%s is checked (%#)', async (name, text) => {
    expect(await check(name, text)).toEqual(['warning invalid-json ,'])
  })

  test('comes in by its name or a glob of its kind, and not with its folder', async () => {
    const { findings } = project({ 'docs/a.sh': BROKEN, 'docs/b.md': block(BROKEN) })
    const files = async (path) => (await findings(path)).map(({ file }) => file)
    expect(await files('docs')).toEqual(['docs/b.md'])
    expect(await files('docs/*')).toEqual(['docs/b.md'])
    expect(await files('**/*.sh')).toEqual(['docs/a.sh'])
    expect(await files('**/*.{sh,md}')).toEqual(['docs/a.sh', 'docs/b.md'])
  })

  test('can be recorded in the baseline', async () => {
    const { cli } = project({ 'a.sh': BROKEN })
    await cli('check a.sh --update-baseline')
    expect(await cli('check a.sh')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('hides 1'),
    })
  })
})

const LOST = TYPO.replace(' \\\n', '\n')
const FOLDED = { defaultStringType: 'QUOTE_SINGLE', defaultKeyType: 'PLAIN' }

test.each([
  ['a.yaml', specWith(sample(LOST)), specWith(sample(FIXED))],
  ['a.json', specWith(sample(LOST), 'json'), specWith(sample(FIXED), 'json')],
  ['a.yaml', specWith(sample(TYPO), FOLDED), specWith(sample(TYPO), FOLDED)],
  ['a.sh', `${LOST}\n`.replaceAll('\n', '\r\n'), `${FIXED}\n`.replaceAll('\n', '\r\n')],
])('--fix changes only the sample in %s (%#)', async (name, before, after) => {
  const { cli, read } = project({ [name]: before, 'api.yml': HEAD })
  await cli(`check --fix ${name} --openapi api.yml`)
  expect(read(name)).toBe(after)
})

test('check says how many examples it compared', async () => {
  const script = block(`for n in 1 2; do\n  curl ${HOST}/v1/pets\ndone`, 'bash')
  const { cli } = project({
    'api.yml': HEAD,
    'a.md': block(TYPO) + script + block('curl https://example.org'),
  })
  const { stdout } = await cli('check --fix --openapi api.yml --languages curl,bash')
  expect(stdout).toContain('Compared 2 of 3 examples with the spec.')
})
