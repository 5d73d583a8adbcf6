import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { block, project } from '../cli/project.js'
import { HOST } from './checks.js'

const SPEC = `# The pets API.
openapi: 3.1.0
info: { title: Pets, version: '1' }
servers: [url: ${HOST}]
paths:
  /pets:
    get:
      description: |
        Lists pets.
        # Paging
      responses:
        200: { description: OK } # always

    # Only for staff.
    post:
      requestBody: { content: { application/json: { schema: { properties: { name: {} } } } } }
      x-code-samples:
      - lang: Shell
        source: curl -X POST ${HOST}/pets # by hand
      summary: Add a pet
  /pets/{id}:
    get: { summary: Show a pet }
    delete: {}
`
const DOCS = [
  `curl ${HOST}/pets`,
  `curl ${HOST}/pets --json '{"name": "Rex"}'`,
  `curl ${HOST}/pets/7`,
]
  .map((code) => block(code))
  .join('\n')
const SAMPLES = 'samples . --targets curl,python --openapi'

const labelsOf = (samples) => samples?.map(({ lang, label }) => label ?? lang)
const isSubsequence = (part, whole) =>
  [...whole].reduce((at, character) => at + Number(part[at] === character), 0) === part.length

async function written(name, spec, pages = { 'a.md': DOCS }) {
  const { cli, read } = project({ [name]: spec, ...pages })
  const result = await cli(`${SAMPLES} ${name} --out out/${name}`)
  expect(result.code, result.stderr).toBe(0)
  expect(read(name)).toBe(spec)
  return { ...result, text: read(`out/${name}`) }
}

test.each([
  ['YAML', 'api.yaml', SPEC],
  ['YAML with CRLF and a byte-order mark', 'api.yaml', `\ufeff${SPEC.replaceAll('\n', '\r\n')}`],
  ['YAML without a last line end', 'api.yaml', SPEC.trimEnd()],
  ['JSON', 'api.json', JSON.stringify(parse(SPEC), undefined, '\t')],
  ['JSON on one line', 'api.json', JSON.stringify(parse(SPEC))],
])('--out only adds to %s, and a second run adds nothing', async (_, name, spec) => {
  const { text, stderr } = await written(name, spec)
  const { paths } = name === 'api.json' ? JSON.parse(text) : parse(text)
  expect(labelsOf(paths['/pets'].get['x-codeSamples'])).toEqual(['curl', 'Python'])
  expect(labelsOf(paths['/pets'].post['x-code-samples'])).toEqual(['Shell', 'Python'])
  expect(paths['/pets/{id}'].get['x-codeSamples'][0].source).toBe(`curl ${HOST}/pets/7\n`)
  expect(paths['/pets/{id}'].delete).toEqual({})
  expect(isSubsequence(spec, text)).toBe(true)
  expect(text.includes('\r')).toBe(!/(?<!\r)\n/.test(text) && text.includes('\n'))
  expect(stderr).toBe('remark-curl: Made 5 samples for 3 of 4 operations.\n')
  expect((await written(name, text)).text).toBe(text)
})

test('comments stay with the lines that they are about', async () => {
  const { text } = await written('api.yaml', SPEC)
  expect(text).toContain('OK } # always\n      x-codeSamples:\n        - lang: bash\n')
  expect(text).toContain('\n\n    # Only for staff.\n    post:')
  expect(text).toContain('# by hand\n      - lang: python\n')
})

test('the overlay makes the same spec', async () => {
  const { stdout } = await project({ 'api.yaml': SPEC, 'a.md': DOCS }).cli(`${SAMPLES} api.yaml`)
  const { overlay, actions } = parse(stdout)
  const spec = parse(SPEC)
  for (const { target, update } of actions) {
    const keys = [...target.matchAll(/\.(\w+)|\['(.+?)'\]/g)].map((step) => step[1] ?? step[2])
    const node = keys.reduce((parent, key) => parent[key], spec)
    if (Array.isArray(node)) node.push(update)
    else Object.assign(node, update)
  }
  expect([overlay, spec]).toEqual(['1.0.0', parse((await written('api.yaml', SPEC)).text)])
})

test('the best example is sound, complete, and on the page about the operation', async () => {
  const add = (name, more = '') => `curl ${HOST}/pets --json '{"name": "${name}"}' ${more}`
  const secret = `-H 'Authorization: Bearer ghp_${'aB3dE5gH7jK9mN1pQ2sT4vW6yZ8xC0fL1nR7'}'`
  const { text } = await written('api.yaml', SPEC, {
    'a.md': block(add('Secret', secret), 'curl ignore=hardcoded-secret').repeat(4),
    'b.md': block(add('Passing')),
    'c.md': [
      block(`curl ${HOST}/pets --json '{"nmae": "Typo"}'`),
      block(`curl -X POST ${HOST}/pets -H "Note: no body"`),
      block(add('Hidden'), 'curl no-tabs'),
      block(`${add('One')}\n${add('Two')}`),
      block(add('Refused')),
      block('{"error": "taken"}', 'json response=409'),
      block(add('Best')),
      block(add('Later')),
    ].join('\n'),
  })
  expect(parse(text).paths['/pets'].post['x-code-samples'][1].source).toContain('"Best"')
})

test('the best example is the one that the spec has as its curl sample', async () => {
  const add = (name) => `curl ${HOST}/pets -d name=${name}`
  const spec = SPEC.replace(/curl -X POST \S+/, add('Own'))
  const { text } = await written('api.yaml', spec, {
    'a.md': block(add('First')) + block(add('Own')),
  })
  expect(parse(text).paths['/pets'].post['x-code-samples'][1].source).toContain('Own')
})

test('an operation that an alias or a $ref shares is left out', async () => {
  const spec = SPEC.replace(/ {2}\/pets\/\{id\}:.*/s, '  /pets/{id}: { get: &one {}, put: *one }\n')
  const { text, stderr } = await written('api.yaml', spec)
  expect(parse(text).paths['/pets/{id}']).toEqual({ get: {}, put: {} })
  expect(stderr).toContain('Left out `GET /pets/{id}`')
})

test.each([
  ['samples', 'Name one spec'],
  [`${SAMPLES} api.yaml --out api.json`, 'stays YAML'],
  ['samples other.md --openapi api.yaml', '"baseUrls": ["$API"]'],
  ['samples bash.md --openapi api.yaml', '--languages curl,bash'],
])('%s is refused', async (args, reason) => {
  const { cli } = project({
    'api.yaml': SPEC,
    'other.md': block('curl $API/pets'),
    'bash.md': block(`curl ${HOST}/pets`, 'bash'),
  })
  expect(await cli(args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(reason),
  })
})

test('invalid JSON is no sample, also without its header', async () => {
  const add = (body) => block(`curl ${HOST}/pets -d '${body}'`)
  const { text } = await written('api.yaml', SPEC, {
    'a.md': [add('{"name": "Broken",}'), add('{"name": "Sound"}')].join('\n'),
  })
  expect([text.includes('Broken'), text.includes('Sound')]).toEqual([false, true])
})
