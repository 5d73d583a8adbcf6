import { remark } from 'remark'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import remarkCurl from '../../src/index.js'
import lintRule from '../../src/lint.js'
import { createApi } from '../../src/openapi.js'
import { block, project } from '../cli/project.js'
import { HOST } from './checks.js'

const json = (schema) => `{ content: { application/json: { schema: ${schema} } } }`
const SPEC = `openapi: 3.1.0
servers: [url: ${HOST}]
paths:
  /pets:
    get:
      responses:
        200: ${json("{ type: array, items: { $ref: '#/Pet' } }")}
    post:
      responses:
        201: ${json("{ $ref: '#/Pet' }")}
        4XX: ${json('{ additionalProperties: false, properties: { message: {} } }')}
  /events:
    get:
      responses:
        default: { content: { application/x-ndjson: { schema: { properties: { done: {} } } } } }
Pet:
  type: object
  required: [id, name]
  properties:
    id: { type: integer }
    name: { type: string, deprecated: true }
    state: { enum: [available, adopted] }
    labels: { type: object, additionalProperties: true }
`
const POST = `curl -X POST ${HOST}/pets`
const page = (response, info = 'json', request = POST) =>
  `${block(request)}\n${block(response, info)}`

async function check(text, args = '--openapi api.yaml') {
  const lines = text.split('\n')
  const findings = await project({ 'api.yaml': SPEC, 'a.md': text }).findings(
    `${args} --targets curl`,
  )
  return findings.map(
    ({ severity, rule, line, column, endColumn }) =>
      `${severity} ${rule.replace(/-?response-?/, '')} ${lines[line - 1].slice(column - 1, endColumn - 1)}`,
  )
}

test.each([
  [page('{"id": 1, "name": "Rex", "state": "adopted", "labels": {"any": 1}}')],
  [page('{"id": <ID>, "name": null, "state": "...", ...}')],
  [page('{"id": 1, "nmae": "Rex"}'), 'warning mismatch nmae'],
  [page('{"state": "adpoted"}'), 'warning mismatch adpoted'],
  [page('{"state": "Adopted"}'), 'info mismatch Adopted'],
  [page('{"id": "a"}'), 'info mismatch a'],
  [page('{"id": 1, "owner": "Ada"}'), 'info mismatch owner'],
  [page('{"pet": {}, "ok": true}'), 'info mismatch {'],
  [page('{"pet": {}, "ok": true}', 'json response'), 'warning mismatch {'],
  [page('{"message": "No name."}')],
  [page('{"message": "a", "hint": 1}', 'json response=422'), 'warning mismatch hint'],
  [page('HTTP/1.1 200 OK\n\n{"nmae": 1}', 'http'), 'info mismatch 200', 'warning mismatch nmae'],
  [page('[{"id": 1, "a": 1}, {"a": 2}]', 'json', `curl ${HOST}/pets`), 'info mismatch a'],
  [page('{"done": false}\n{"dnoe": true}', 'json', `curl ${HOST}/events`), 'warning mismatch dnoe'],
  [block(`$ ${POST}\n{"nmae": 1}\n$ curl ${HOST}/events\n{"done": 1}`), 'warning mismatch nmae'],
  [block(`${POST}\n# {"nmae": 1}`), 'warning mismatch nmae'],
  [page('{"nmae": 1}', 'json', `${POST} | jq .`), 'warning mismatch nmae'],
  [page('{"nmae": 1}', 'json', `${POST} | jq .labels`)],
  [page('{"nmae": 1}', 'json', `curl ${HOST}/events\n${POST}`)],
  [page('{"nmae": 1}', 'json response', `curl ${HOST}/events\n${POST}`), 'warning mismatch nmae'],
  [page('{"nmae": 1}', 'json', 'curl -X POST https://example.org/pets')],
  [page('{"nmae": 1}', 'json no-check')],
  [page('{"nmae": 1}', 'json ignore=response-mismatch')],
  [page('{"nmae": 1}').replace('```curl', '```curl ignore=response-mismatch')],
  [page('{"nmae": 1,}').replace('```curl', '```bash')],
])('with a spec: %j', async (text, ...expected) => {
  expect(await check(text)).toEqual(expected)
})

test.each([
  [page('{"id": 1,}'), 'info invalid ,'],
  [page('{"id": 1,}', 'json response'), 'warning invalid ,'],
  [page('{\n  "id": 1, // the key\n  ...\n}\n{"id": 2}', 'json response')],
  [page("{ id: 'a' }", 'json5 response')],
  [block(`$ ${POST} -v\n{"id": 1}\n* Connection #0 left intact`)],
])('without one: %j', async (text, ...expected) => {
  expect(await check(text, '')).toEqual(expected)
})

test('a severity in rules holds for all findings', async () => {
  const args = '--openapi api.yaml --rule invalid-response=error --rule response-mismatch=off'
  expect(await check(page('{"nmae": 1,}'), args)).toEqual(['error invalid ,'])
})

test('the build, the editor and the CLI report the same', async () => {
  const text = `${page('{"nmae": 1}')}\n${page('{"id": 1,}', 'json response')}`
  const { path, findings } = project({ 'api.yaml': SPEC, 'a.md': text })
  const options = { openapi: path('api.yaml'), config: false, failOn: 'never' } as const
  const inCli = (await findings('--openapi api.yaml')).map((it) => [it.rule, it.line, it.column])
  expect(inCli).toEqual([
    ['response-mismatch', 6, 3],
    ['invalid-response', 14, 9],
  ])
  for (const plugin of [remarkCurl, lintRule]) {
    const { messages } = await remark()
      .use(plugin, options)
      .process({ path: path('a.md'), value: text })
    expect(messages.map((it) => [it.ruleId, it.line, it.column])).toEqual(inCli)
  }
  const build = remark().use(remarkCurl, { ...options, failOn: 'warning' })
  await expect(build.process({ path: path('a.md'), value: text })).rejects.toThrow('nmae')
})

test('a spec with junk in any one place still checks a request and its response', () => {
  const spec = parse(`${SPEC}  $id: pet
  discriminator: { propertyName: name, mapping: { Rex: Dog } }
  if: { $ref: '#tag' }
  $defs: { a: { $anchor: tag } }
components: { schemas: { Dog: { allOf: [$ref: pet] } } }`)
  spec.paths['/events'].servers = [{ url: 'https://events.example.com' }]
  const value = page('{"name": "Rex", "stat": "a", "id": []}') + block(`curl ${HOST}/events`)
  for (const junk of [null, 'a', [null], { toString: 1 }]) {
    for (let place = 0, seen = 1; place < seen; place++) {
      seen = 0
      const damage = (key, old) =>
        !['', 'openapi', 'paths'].includes(key) && seen++ === place ? junk : old
      const openapi = createApi(JSON.parse(JSON.stringify(spec, damage)))
      const processor = remark().use(lintRule, { openapi, config: false, targets: ['curl'] })
      expect(() => processor.processSync(value)).not.toThrow()
    }
  }
})
