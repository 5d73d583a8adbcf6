// How sure a finding or a fix is, where the standard leaves that open.
import { describe, expect, test } from 'vitest'
import { createApi } from '../../src/openapi.js'
import { applyEdits } from '../../src/text/edits.js'
import { apiOf, body, checks, HOST, post } from './checks.js'
import { specFindings, summarize } from './findings.js'

checks(
  'a variable port',
  `servers:
  - url: 'http://{hostname}:{port}'
    variables: { hostname: { default: localhost }, port: { default: '8108' } }
  - url: 'https://api.example.com:{port}'
    variables: { port: { default: '443' } }
paths: { /collections: { get: {} } }`,
  [
    ['localhost:8108/collection', 'warning unknown-endpoint collection'],
    ['localhost:$PORT/collection', 'warning unknown-endpoint collection'],
    ['api.example.com:8443/collection', 'warning unknown-endpoint collection'],
    ['localhost:9090/collection'],
    ['127.0.0.1:9090/collection'],
  ],
)

checks(
  'a value in another case',
  `info: { description: 'Pass \`formal\` for letters.' }
${body(`{ properties: {
          lang: { enum: [DE, FR], description: 'For German, use de.' },
          source: { enum: [EN, IT], description: 'Such as \`it\`.' },
          unit: { enum: [KG], description: The unit is case-insensitive. },
          tone: { enum: [FORMAL] },
          light: { enum: [sun, shade], description: Shade is the default. } } }`)}`,
  [
    [post('{"lang": "de"}'), 'info schema-mismatch de'],
    [post('{"source": "en"}'), 'info schema-mismatch en'],
    [post('{"unit": "kg"}'), 'info schema-mismatch kg'],
    [post('{"tone": "formal"}'), 'info schema-mismatch formal'],
    [post('{"light": "Shade"}'), 'warning schema-mismatch Shade'],
  ],
)

const JSON_BODY = 'requestBody: { content: { application/json: {} } }'
const AGENTS = `paths:
  /p/{id}: { get: {} }
  /p/{id}:cancel: { post: {} }
  /agents/{id}: { get: {}, patch: { ${JSON_BODY} } }
  /agents/completions: { post: {} }
  /teams: { post: {} }
  /teams/{id}: { patch: { ${JSON_BODY} } }`

checks('custom verbs and placeholders', AGENTS, [
  [`-X POST ${HOST}/p/a1:cancle`, 'warning unknown-endpoint cancle'],
  [`-X POST "${HOST}/p/$ID:cancle"`, 'warning unknown-endpoint cancle'],
  [`-X POST ${HOST}/p/a1:restart`, 'info unknown-endpoint /p/a1:restart'],
  [`${HOST}/p/urn:cancle`],
  [`${HOST}/agents/<id> --json {}`, 'warning wrong-method /agents/<id>'],
  [`"${HOST}/agents/$AGENT_ID" --json {}`, 'warning wrong-method /agents/$AGENT_ID'],
  [`"${HOST}/agents/$ACTION" --json {}`, 'info wrong-method /agents/$ACTION'],
])

const SERVER_PREFIX = `servers: [url: ${HOST}/api/v2]
paths: { '/plants/{id}': { get: {} }, /health: { get: {} }, '/{owner}': { get: {} } }`

checks("a forgotten prefix of the server's", SERVER_PREFIX, [
  [`${HOST}/plants/7`, 'warning unknown-endpoint /plants/7'],
  [`${HOST}/api/plants/7`, 'warning unknown-endpoint /api/plants/7'],
  [`${HOST}/v2/plants/7`, 'warning unknown-endpoint /v2/plants/7'],
  [`${HOST}/health`, 'info unknown-endpoint /health'],
  [`${HOST}/api/v1/plants/7`],
  [`${HOST}/about`],
  [`-X POST ${HOST}/plants/7`],
  ['https://example.org/plants/7'],
])

checks(
  'a forgotten prefix of all paths',
  'paths: { /v1/plants: { get: {} }, /health: { get: {} } }',
  [[`${HOST}/plants`, 'warning unknown-endpoint /plants']],
)

checks(
  'a forgotten prefix of some paths',
  'paths: { /v1/plants: { get: {} }, /seeds: { get: {} } }',
  [[`${HOST}/plants`, 'info unknown-endpoint /plants']],
)

const FIELDS = body(
  '{ properties: { tags: { type: array }, count: { type: integer }, lang: { enum: [deu] } } }',
)

test.each([
  [AGENTS, `-X POST ${HOST}/p/a1:cancle`, 'safe', `-X POST ${HOST}/p/a1:cancel`],
  [AGENTS, `-X POST ${HOST}/team`, 'suggestion', `-X POST ${HOST}/teams`],
  [AGENTS, `-X PUT ${HOST}/teams/7 --json {}`, 'safe', `-X PATCH ${HOST}/teams/7 --json {}`],
  [AGENTS, `-X POST ${HOST}/teams/7 --json {}`, 'suggestion', `-X PATCH ${HOST}/teams/7 --json {}`],
  [AGENTS, `${HOST}/agents/7 --json {}`, 'suggestion', `-X PATCH ${HOST}/agents/7 --json {}`],
  [SERVER_PREFIX, `${HOST}/plants/7`, 'suggestion', `${HOST}/api/v2/plants/7`],
  [FIELDS, post('{"cuont": 1}'), 'safe', post('{"count": 1}')],
  [FIELDS, post('{"mount": "/tmp"}'), 'suggestion', post('{"count": "/tmp"}')],
  [FIELDS, post('{"tag": []}'), 'suggestion', post('{"tags": []}')],
  [FIELDS, post('{"lang": "dek"}'), 'suggestion', post('{"lang": "deu"}')],
])('fix %#', (spec, args, kind, fixed) => {
  const [{ fix = [], fixKind } = {}] = specFindings(`curl ${args}`, { openapi: apiOf(spec) })
  expect([fixKind, applyEdits(`curl ${args}`, fix)]).toEqual([kind, `curl ${fixed}`])
})

describe('large schemas', () => {
  const check = (schema: object, json: string): string[] => {
    const requestBody = { content: { 'application/json': { schema: { $ref: '#/A' } } } }
    const paths = { '/a': { post: { requestBody } } }
    const openapi = createApi({ openapi: '3.1.0', servers: [{ url: HOST }], paths, A: schema })
    return summarize(`curl ${post(json)}`, { openapi })
  }
  const many = <Item>(length: number, make: (index: number) => Item): Item[] =>
    Array.from({ length }, (_, index) => make(index))

  test('a recursive oneOf is checked at any depth', () => {
    const oneOf = many(8, (index) => ({
      properties: { child: { $ref: '#/A' }, name: {}, [`own${index}`]: {} },
    }))
    const json = `${'{"child":'.repeat(100)}{"nmae": 1}${'}'.repeat(100)}`
    expect(check({ oneOf }, json)).toEqual(['warning unknown-field nmae'])
  })

  test('a wide oneOf and a wide allOf are checked', () => {
    const oneOf = many(1000, (index) => ({ const: `plant${index}` }))
    const allOf = many(1000, (index) => ({
      properties: { [`field${index}`]: {}, kind: index === 0 ? { oneOf } : { type: 'string' } },
    }))
    expect(check({ allOf }, '{"feild999": 1, "kind": "plnat999"}')).toEqual([
      'warning unknown-field feild999',
      'warning schema-mismatch plnat999',
    ])
  })

  test('branches that are too many to follow are reported', () => {
    const allOf = many(20, (index) => ({
      oneOf: [{ required: [`a${index}`] }, { required: ['b'] }],
    }))
    expect(check({ allOf }, '{"b": 1}')).toEqual(['info schema-mismatch {'])
  })
})
