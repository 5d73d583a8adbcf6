import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { lint } from '../../src/core.js'
import { createApi } from '../../src/openapi/api.js'
import { applyEdits } from '../../src/text/edits.js'
import { body, type Case, checks, HOST, post } from './checks.js'
import { specFindings, summarize } from './findings.js'

const fixture = (name: string): string =>
  readFileSync(new URL(`../../fixtures/cases/${name}`, import.meta.url), 'utf8')

const plants = createApi(parse(fixture('openapi.yaml')))
const PLANTS = 'https://api.example.com/v2/plants'

const cases = fixture('openapi.jsonl').trim().split('\n')
test.each(cases.map((line) => JSON.parse(line)))('case $id', ({ source, rule, severity }) => {
  expect(specFindings(source, { openapi: plants })).toMatchObject(rule ? [{ rule, severity }] : [])
})

checks('paths and methods', plants, [
  [`${PLANTS}/`],
  [`-I ${PLANTS}`],
  [`-X OPTIONS ${PLANTS}/search`],
  [`-X "$METHOD" ${PLANTS}/7/water`],
  [`-X POST -H 'X-HTTP-Method-Override: DELETE' ${PLANTS}/7`],
  [`${PLANTS}/:id`],
  [`${PLANTS}/PLANT_ID`],
  [`${PLANTS}/plant_id`],
  [`"${PLANTS}/$ID"`],
  [`"${PLANTS}$QUERY"`],
  [`"${HOST}/v2/$RESOURCE"`],
  [`${PLANTS}/7/...`],
  [`${HOST}/v1/plnts`],
  [`${HOST}/v22/plnts`],
  [`${HOST}.evil.example/v2/plnts`],
  [`"${HOST}/v2/plnts/$ID"`, 'warning unknown-endpoint plnts'],
  [`${HOST}/v2/Plants`, 'warning unknown-endpoint Plants'],
  [`${PLANTS}/serach --json '{"q": "a"}'`, 'warning unknown-endpoint serach'],
  [`${PLANTS}/import -d a=1`, 'info unknown-endpoint /plants/import'],
  [`${PLANTS}/search`, 'warning wrong-method /plants/search'],
  [`-X PURGE ${PLANTS}/7`, 'info wrong-method PURGE'],
  [`${PLANTS}/fern`, 'info schema-mismatch fern'],
])

checks(
  'paths that overlap',
  `paths:
  /users/me: { get: {} }
  /users/invite: { post: {} }
  /users/{name}: { get: {}, patch: {} }
  /models/{name}/{action}: { put: {} }
  /files/{path}: { get: {} }
  /jobs/{id}:cancel: { post: {} }
  /reports/{id}.json: { get: {} }
  /v1/audio: { get: {} }
  /tag: { get: {} }
  /all/tags: { get: {} }
  /run?mode=fast: { post: {} }
  /proxy: { x-amazon-apigateway-any-method: {} }`,
  [
    [`-X PATCH ${HOST}/users/me`],
    [`${HOST}/users/mel`],
    [`${HOST}/files/docs/2024/a.txt`],
    [`-X POST ${HOST}/jobs/7:cancel`],
    [`-X POST "${HOST}/jobs/$ID:cancel"`],
    [`${HOST}/reports/{id}.json`],
    [`-X POST '${HOST}/run?mode=fast'`],
    [`-X DELETE ${HOST}/proxy`],
    [`${HOST}/users/invite`, 'info wrong-method /users/invite'],
    [`-X POST ${HOST}/users/export`, 'info wrong-method POST'],
    [`${HOST}/models/variants/q4`, 'info wrong-method /models/variants/q4'],
    [`-X DELETE ${HOST}/users/ada`, 'warning wrong-method DELETE'],
    [`${HOST}/v2/audio`, 'info unknown-endpoint v2'],
    [`${HOST}/tags`, 'info unknown-endpoint tags'],
  ],
)

checks(
  'servers',
  `servers:
  - url: https://{tenant}.example.com/{version}
    variables: { tenant: { default: demo }, version: { default: v1, enum: [v1, v2] } }
  - url: '{scheme}://{host}/api'
    variables: { scheme: { default: http }, host: { default: 'localhost:8080' } }
paths:
  /plants: { get: {} }
  /uploads: { servers: [url: 'https://files.example.org'], post: {} }`,
  [
    ['https://acme.example.com:443/v2/plnts', 'warning unknown-endpoint plnts'],
    ['"https://$TENANT.example.com/v1/plnts"', 'warning unknown-endpoint plnts'],
    ['127.0.0.1:8080/api/plnts', 'warning unknown-endpoint plnts'],
    ['"${URL:-http://localhost:8080}/api/plnts"', 'warning unknown-endpoint plnts'],
    ['https://files.example.org/uplods -d a=1', 'warning unknown-endpoint uplods'],
    ['https://other.example.org/api/plnts'],
    ['https://acme.example.com/v3/plnts'],
    ['"$OTHER/api/plnts"'],
  ],
)

test.each([
  ['$BASE_URL', 'curl "${BASE_URL}/plnts"'],
  ['${BASE_URL}', 'curl "$BASE_URL/v2/plnts"'],
  ['$BASE_URL', 'BASE_URL=http://localhost:1\ncurl "$BASE_URL/plnts"'],
  ['http://localhost:8080/', 'curl localhost:8080/v2/plnts'],
  ['http://localhost:8080/api', 'curl localhost:8080/api/plnts'],
  ['PLANTS_URL', 'curl PLANTS_URL/plnts'],
  ['https://<your-host>', 'curl https://<your-host>/plnts'],
  ['{{baseUrl}}', `curl '{{baseUrl}}/plnts'`],
])('the base URL %s brings %j under the spec', (base, source) => {
  expect(summarize(source, { openapi: plants })).toEqual([])
  expect(summarize(source, { openapi: plants, baseUrls: [base] })).toEqual([
    'warning unknown-endpoint plnts',
  ])
})

checks(
  'what the command or the spec leaves open',
  `servers:
  - url: https://{region}.example.com/{version}
    variables: { region: { default: api, enum: [api, eu] }, version: { default: v2 } }
paths:
  /orders:
    post:
      requestBody:
        content:
          application/json:
            schema:
              properties:
                timeout_ms: {}
                metadata: { properties: { label: {} }, additionalProperties: { type: string } }`,
  [
    ...['...', '$CURL_OPTS', '-K options.txt'].map((rest): Case => [`${HOST}/v2/orders ${rest}`]),
    [`-X PUT ${HOST}/v2/orders $CURL_OPTS`, 'warning wrong-method PUT'],
    ...['{region}', '$REGION', '<region>'].map(
      (region): Case => [
        `"https://${region}.example.com/v2/ordrs" -d a`,
        'warning unknown-endpoint ordrs',
      ],
    ),
    ['https://www.example.com/v2/ordrs -d a'],
    [`${HOST}/v2/orders --json '{"timeout_s": 3}'`],
    [`${HOST}/v2/orders --json '{"metadata": {"labels": "a"}}'`],
    [`${HOST}/v2/orders --json '{"metadata": {"lable": "a"}}'`, 'warning unknown-field lable'],
  ],
)

checks('queries and bodies', plants, [
  [`-G ${PLANTS} -d limit=5 --data-urlencode ligth=sun`, 'warning unknown-parameter ligth'],
  [`${PLANTS} --url-query light=Sun`, 'warning schema-mismatch Sun'],
  [`'${PLANTS}?light=dark'`, 'info schema-mismatch dark'],
  [`'${PLANTS}?limit=many'`, 'info schema-mismatch many'],
  [`'${PLANTS}?offset=5'`, 'info deprecated-api offset'],
  [`'${PLANTS}?limit=5&limt=5'`, 'info unknown-parameter limt'],
  [`'${PLANTS}?filtr%5Broom%5D=hall'`, 'warning unknown-parameter filtr'],
  [`"${PLANTS}?limit=$N&$MORE&light=<LIGHT>"`],
  [`${PLANTS} --json '{"nmae": "Fern"}'`, 'warning unknown-field nmae'],
  [`${PLANTS} -d '{"name": "F", "heightCm": 3}'`, 'warning unknown-field heightCm'],
  [`${PLANTS} --json '{"name": "F", "place": {"rooom": "a"}}'`, 'warning unknown-field rooom'],
  [`${PLANTS} --json '{"tags": [1, ...], "name": <NAME>}'`, 'info schema-mismatch 1'],
  [`${PLANTS} --json '{"name": "F", "labels": {"a": true}}'`, 'info schema-mismatch true'],
  [`${PLANTS} --json "{\\"name\\": \\"F\\", \\"height_cm\\": $H, \\"light\\": \\"$L\\"}"`],
  [`${PLANTS} --json '{"name": "F", "height_cm": null, "care": {...}}'`],
  [`${PLANTS} --json @plant.json`],
  [`${PLANTS} --json '{"nmae" "F"'`],
  [
    `${PLANTS} --json @- <<EOF\n{\n  "name": "F",\n  "tgas": []\n}\nEOF`,
    'warning unknown-field tgas',
  ],
  [`${PLANTS} -F name=Fern`, 'info schema-mismatch -F name=Fern'],
  [`-X POST ${PLANTS}`, 'info missing-required curl'],
])

checks(
  'names that are near each other, but no typos',
  body(`{ properties: { top_p: {}, min_tokens: {}, line1: {}, import_url: {}, mode: {}, description: {},
          other: { properties: { model: {} } }, lang: { enum: [en, de, EN-GB] }, engine: { enum: [gpt-4, name] } } }`),
  [
    [post('{"top_k": 1, "max_tokens": 1, "line2": 1, "export_url": 1}')],
    [post('{"model": 1}'), 'info unknown-field model'],
    [post('{"lang": "da"}'), 'info schema-mismatch da'],
    [post('{"lang": "EN-US"}'), 'info schema-mismatch EN-US'],
    [post('{"engine": "gpt-4o"}'), 'info schema-mismatch gpt-4o'],
    [post('{"engine": "-name"}'), 'info schema-mismatch -name'],
    [post('{"desrcipton": 1}'), 'warning unknown-field desrcipton'],
  ],
)

checks(
  'branches',
  body(
    `{ oneOf: [$ref: '#/components/schemas/Text', $ref: '#/components/schemas/Image'] }`,
    `components:
  schemas:
    Text:
      additionalProperties: false
      allOf: [properties: { type: { const: text } }, properties: { content: { type: string } }]
    Image:
      additionalProperties: false
      properties:
        type: { const: image }
        size: { anyOf: [enum: [small, large], type: string] }
        crop: { type: object, nullable: true, oneOf: [properties: { width: {} }, properties: { ratio: {} }] }
        meta: { anyOf: [{ additionalProperties: false, properties: { owner: {} } }, type: object] }
        tags: { additionalProperties: false, patternProperties: { '^(a+)+$': {} } }`,
  ),
  [
    [post('{"type": "text", "content": "a"}')],
    [post('{"type": "image", "size": "smal", "crop": null, "meta": {"ownr": 1}}')],
    [post(`{"type": "image", "tags": {"${'a'.repeat(80)}!": 1}}`)],
    [post('{"type": "imgae", "size": "a"}'), 'warning schema-mismatch imgae'],
    [post('{"type": "text", "contnet": "a"}'), 'warning unknown-field contnet'],
    [post('{"type": "image", "crop": {"widht": 1}}'), 'warning unknown-field widht'],
    [post('{"type": "audio", "voice": "a"}'), 'info schema-mismatch audio'],
  ],
)

checks(
  'subtypes that extend the schema that lists them',
  body(
    `{ properties: { pet: { $ref: '#/Pet' }, cat: { $ref: '#/Cat' } } }`,
    `Pet: { properties: { name: {} }, oneOf: [$ref: '#/Cat'] }
Cat: { unevaluatedProperties: false, allOf: [$ref: '#/Pet', properties: { lives: {} }] }`,
  ),
  [[post('{"pet": {"name": 1, "lives": 9}, "cat": {"name": 1, "lives": 9}}')]],
)

checks(
  'references that lead nowhere',
  body(
    `{ additionalProperties: false, allOf: [$ref: 'https://example.com/a.json', properties: { loop: { $ref: '#/Loop' }, self: { $ref: '#/Self' } }] }`,
    `  /b: { $ref: '#/Gone' }
  /c: { get: { parameters: [$ref: '#/Loop'] } }
Loop: { $ref: '#/Loop' }
Self: { allOf: [$ref: '#/Self', type: integer] }`,
  ),
  [
    [post('{"any": 1, "loop": {"a": 1}, "self": "a"}'), 'info schema-mismatch a'],
    [`-X PUT '${HOST}/b?a=1'`],
    [`'${HOST}/c?a=1'`],
  ],
)

checks(
  'styles of parameters',
  `paths:
  /a:
    parameters: [{ name: sort, in: query, required: true }]
    get:
      parameters:
        - { name: sort, in: query }
        - { name: states, in: query, explode: false, schema: { type: array, items: { enum: [open, closed] } } }
        - { name: 'ids[]', in: query, schema: { type: array, items: { type: integer } } }
        - { name: 'page[size]', in: query }
        - { name: range, in: query, required: true, schema: { properties: { since: {} } } }
    post:
      parameters: [{ name: Api-Version, in: header, required: true }, { name: X-Api-Key, in: header, required: true }]
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: { properties: { items: { type: array, items: { type: object, properties: { price: {} } } } } }
  /b:
    query: { parameters: [{ name: q, in: querystring, content: { application/x-www-form-urlencoded: { schema: { properties: { term: {} } } } } }] }
    additionalOperations: { PURGE: {} }
components: { securitySchemes: { key: { type: apiKey, in: query, name: api_key } } }`,
  [
    [`-g '${HOST}/a?states=open,closed&ids[]=1&ids=2&page[size]=1&since=1&api_key=KEY'`],
    [`'${HOST}/a?states=open,closd'`, 'warning schema-mismatch closd'],
    [`'${HOST}/a?snice=1'`, 'warning unknown-parameter snice'],
    [`-g '${HOST}/a?page[szie]=1'`, 'warning unknown-parameter page[szie]'],
    [
      `'${HOST}/a?sort=a' -H 'api-version: 1' -d 'items[0][pirce]=1'`,
      'warning unknown-field pirce',
    ],
    [`-X POST ${HOST}/a`, 'info missing-required curl', 'info missing-required /a'],
    [`-X QUERY '${HOST}/b?trem=a'`, 'warning unknown-parameter trem'],
    [`-X PURGE ${HOST}/b`],
  ],
)

checks(
  'Swagger 2.0',
  `swagger: '2.0'
host: api.example.com
basePath: /v1
paths:
  /a:
    get: { parameters: [{ name: color, in: query, type: string, enum: [green] }] }
    post: { parameters: [{ name: body, in: body, schema: { $ref: '#/definitions/A' } }] }
    put: { parameters: [{ name: file, in: formData, type: file }] }
definitions: { A: { properties: { title: { type: string } } } }`,
  [
    [`'${HOST}/v1/a?color=gren'`, 'warning schema-mismatch gren'],
    [`${HOST}/v1/a --json '{"title": null}'`],
    [`${HOST}/v1/a --json '{"titel": "a"}'`, 'warning unknown-field titel'],
    [`-X PUT ${HOST}/v1/a -F file=@a.txt`],
    [`-X PUT ${HOST}/v1/a -F flie=@a.txt`, 'warning unknown-field flie'],
  ],
)

test.each([
  [`curl ${HOST}/v2/plnts/7`, `curl ${PLANTS}/7`],
  [`URL=${HOST}/v2/plnts\ncurl "$URL/7"`, `URL=${PLANTS}\ncurl "$URL/7"`],
  [`curl '${PLANTS}?limt=5&light=shdae'`, `curl '${PLANTS}?limit=5&light=shade'`],
  [
    `curl -X PUT ${PLANTS}/7 --json '{"name": "F"}'`,
    `curl -X PATCH ${PLANTS}/7 --json '{"name": "F"}'`,
  ],
  [
    `curl ${PLANTS} --json "{\\"nmae\\": \\"$N\\"}"`,
    `curl ${PLANTS} --json "{\\"name\\": \\"$N\\"}"`,
  ],
  [`curl -X PUT ${PLANTS}/7`, `curl -X PUT ${PLANTS}/7`],
])('the fix of %j gives %j', (source, fixed) => {
  const edits = specFindings(source, { openapi: plants }).flatMap(({ fix }) => fix ?? [])
  expect(applyEdits(source, edits)).toBe(fixed)
})

test('a severity in rules holds for all findings of a rule', () => {
  const rules = { 'unknown-parameter': 'error' } as const
  expect(summarize(`curl '${PLANTS}?limt=1&pretty'`, { openapi: plants, rules })).toEqual([
    'error unknown-parameter limt',
    'error unknown-parameter pretty',
  ])
})

test('a misspelled method is one mistake', () => {
  expect(lint(`curl -X DELTE ${PLANTS}/7`, { openapi: plants })).toMatchObject([
    { rule: 'suspicious-method' },
  ])
})

test('of several specs, the one that knows the request has the say', () => {
  const other = (url: string) =>
    createApi({ openapi: '3.0.0', servers: [{ url }], paths: { '/plans': { get: {} } } })
  const openapi = [other('https://example.org'), other(`${HOST}/v2`), plants]
  expect(summarize(`curl ${HOST}/v2/plans`, { openapi })).toEqual([])
  expect(summarize(`curl '${PLANTS}?limt=1'`, { openapi })).toEqual([
    'warning unknown-parameter limt',
  ])
})

test('branches within branches end', () => {
  const branch = { properties: { a: { $ref: '#/A' } } }
  const schema = { $ref: '#/A' }
  const openapi = createApi({
    openapi: '3.1.0',
    servers: [{ url: HOST }],
    paths: { '/a': { post: { requestBody: { content: { 'application/json': { schema } } } } } },
    A: { anyOf: [branch, { ...branch }, { ...branch }] },
  })
  const json = `${'{"a":'.repeat(150)}{}${'}'.repeat(150)}`
  expect(summarize(`curl ${post(json)}`, { openapi })).toEqual([])
})

test('text from a spec cannot break out of a message', () => {
  const paths = {
    '/a': { get: { parameters: [{ name: 'a\n\x1b`', in: 'query', required: true }] } },
  }
  const openapi = createApi({ openapi: '3.0.0', servers: [{ url: HOST }], paths })
  const [finding] = specFindings(`curl ${HOST}/a`, { openapi })
  expect(finding?.message).toContain('`a\ufffd\ufffd\ufffd`')
})

test('a spec with junk in any one place still checks', () => {
  const spec = parse(fixture('openapi.yaml'))
  const sources = [`curl '${PLANTS}?light=a'`, `curl ${PLANTS} --json '{"place": {}, "light": 1}'`]
  for (const junk of [null, 'a', [null], { toString: 1 }]) {
    for (let place = 0, seen = 1; place < seen; place++) {
      seen = 0
      const damage = (key: string, value: unknown): unknown =>
        !['', 'openapi', 'paths'].includes(key) && seen++ === place ? junk : value
      const openapi = createApi(JSON.parse(JSON.stringify(spec, damage)))
      for (const source of sources) expect(() => summarize(source, { openapi })).not.toThrow()
    }
  }
})

test('any other document is refused', () => {
  expect(() => createApi({ name: 'a' })).toThrow('no OpenAPI document')
})
