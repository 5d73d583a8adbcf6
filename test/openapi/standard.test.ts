// What OpenAPI and JSON Schema prescribe. Each group names the section that it follows.
import { expect, test } from 'vitest'
import { apiOf, body, checks, HOST, post } from './checks.js'
import { specFindings } from './findings.js'

const FILES = 'https://files.example.org'
const OVERRIDES = `paths:
  /plants: { get: {}, post: { servers: [url: '${FILES}'] } }
  /uploads: { servers: [url: '${FILES}'], put: {}, get: { servers: [url: '${HOST}/v2'] } }
  /seeds: { servers: [], get: {} }`

checks('Path Item and Operation Object: `servers` override those above', OVERRIDES, [
  [`${HOST}/plants`],
  [`${HOST}/seeds`],
  [`${HOST}/v2/uploads`],
  [`-X POST ${FILES}/plants`],
  [`-X PUT ${FILES}/uploads`],
  [`-X POST ${HOST}/plants`, `info unknown-endpoint ${HOST}/plants`],
  [`${FILES}/uploads`, `info unknown-endpoint ${FILES}/uploads`],
  [`${FILES}/seeds`, `info unknown-endpoint ${FILES}/seeds`],
  [`${FILES}/seds`, 'info unknown-endpoint /seds'],
  [`-X PUT ${FILES}/uplods`, 'warning unknown-endpoint uplods'],
])

test('a request to the wrong server is told the right one, and a base URL stands for any', () => {
  const openapi = apiOf(OVERRIDES)
  expect(specFindings(`curl -X PUT ${HOST}/uploads`, { openapi })[0]?.message).toContain(FILES)
  expect(specFindings('curl -X PUT $API/uploads', { openapi, baseUrls: ['$API'] })).toEqual([])
})

checks(
  'JSON Schema 8.2: `$id` and `$anchor`',
  body(
    `{ $ref: 'https://ids.example.com/schemas/pet' }`,
    `components:
  schemas:
    Pet:
      $id: https://ids.example.com/schemas/pet
      properties:
        owner: { $ref: owner }
        toy: { $ref: '#/$defs/toy' }
        food: { $ref: '#food' }
        home: { $ref: 'owner#home' }
        vet: { $ref: '#/components/schemas/Owner' }
      $defs:
        toy: { properties: { color: {} } }
        food: { $anchor: food, properties: { brand: {} } }
    Owner:
      $id: https://ids.example.com/schemas/owner
      properties: { name: {}, home: { $anchor: home, properties: { street: {} } } }`,
  ),
  [
    [post('{"owner": {"nmae": 1}}'), 'warning unknown-field nmae'],
    [post('{"toy": {"colr": 1}}'), 'warning unknown-field colr'],
    [post('{"food": {"brnad": 1}}'), 'warning unknown-field brnad'],
    [post('{"home": {"stret": 1}}'), 'warning unknown-field stret'],
    [post('{"vet": {"nmae": 1}}'), 'warning unknown-field nmae'],
  ],
)

const SIBLINGS = body(
  `{ $ref: '#/A', required: [age], additionalProperties: false }`,
  `A: { properties: { name: { $ref: '#/Text', enum: [fern], nullable: true } } }
Text: { type: string }`,
)

checks('3.0, Reference Object: added properties are ignored', `openapi: 3.0.3\n${SIBLINGS}`, [
  [post('{"name": "fren", "color": 1}')],
  [post('{"name": null}')],
])

checks('3.1, Schema Object: keywords beside `$ref` apply', SIBLINGS, [
  [post('{"name": "fren"}'), 'info missing-required {', 'warning schema-mismatch fren'],
])

const versioned = (type: string, json: string): string =>
  `${HOST}/a -H "Content-Type: application/json${type}" -d '${json}'`

checks(
  'Request Body Object: the most specific media type applies',
  `paths:
  /a:
    post:
      requestBody:
        content:
          application/json; version=1: { schema: { properties: { full_name: {} } } }
          application/json; version=2: { schema: { properties: { fullName: {} } } }
          multipart/related: { schema: { required: [metadata], properties: { metadata: {} } } }`,
  [
    [versioned('; version=1', '{"full_name": 1}')],
    [versioned(';charset=utf-8;Version=2', '{"fullName": 1}')],
    [versioned('; version=1', '{"fullName": 1}'), 'warning unknown-field fullName'],
    [versioned('; version=$V', '{"full_name": 1}')],
    [versioned('', '{"full_name": 1}')],
    [versioned('', '{"fullName": 1}')],
    [`${HOST}/a -H 'Content-Type: multipart/related' -F part=@a.json`],
    [`${HOST}/a -F metadata=@a.json`, 'info schema-mismatch -F metadata=@a.json'],
  ],
)

checks(
  'JSON Schema 11.3: `unevaluatedProperties` sees what other keywords evaluate',
  body(`{ properties: {
          a: { unevaluatedProperties: false, if: { properties: { kind: { const: x } } }, then: { allOf: [properties: { width: {} }] } },
          b: { unevaluatedProperties: false, allOf: [{ properties: { name: {} }, additionalProperties: true }] },
          c: { unevaluatedProperties: false, anyOf: [properties: { left: {} }, properties: { right: {} }] },
          d: { unevaluatedProperties: false, allOf: [unevaluatedProperties: true] } } }`),
  [
    [post('{"a": {"kind": "y", "width": 1}}')],
    [post('{"a": {"other": 1}}'), 'warning unknown-field other'],
    [post('{"b": {"other": 1}}')],
    [post('{"c": {"left": 1, "right": 1}}')],
    [post('{"d": {"other": 1}}')],
  ],
)

checks(
  'Parameter Object, Style Examples',
  `paths:
  /search:
    get:
      parameters:
        - { name: place, in: query, schema: { oneOf: [{ required: [city], properties: { city: {} } }, properties: { zip: {} }] } }
        - { name: range, in: query, schema: { type: object, required: [since, until], properties: { since: {}, until: {} } } }
  /label/{id}: { get: { parameters: [{ name: id, in: path, style: label, schema: { type: integer } }] } }
  /matrix/{id}: { get: { parameters: [{ name: id, in: path, style: matrix, schema: { type: integer } }] } }
  /labels/{colors}:
    get: { parameters: [{ name: colors, in: path, style: label, explode: true, schema: { $ref: '#/Colors' } }] }
    put: { parameters: [{ name: colors, in: path, style: label, schema: { $ref: '#/Colors' } }] }
  /matrices/{colors}:
    get: { parameters: [{ name: colors, in: path, style: matrix, explode: true, schema: { $ref: '#/Colors' } }] }
    put: { parameters: [{ name: colors, in: path, style: matrix, schema: { $ref: '#/Colors' } }] }
Colors: { type: array, items: { enum: [blue, black] } }`,
  [
    [`${HOST}/search`],
    [`'${HOST}/search?city=Oslo'`],
    [`'${HOST}/search?zip=1&since=1&until=2'`],
    [`'${HOST}/search?since=1'`, 'info missing-required /search'],
    [`'${HOST}/search?ctiy=Oslo'`, 'warning unknown-parameter ctiy'],
    [`${HOST}/label/.5`],
    [`${HOST}/label/.five`, 'info schema-mismatch five'],
    [`'${HOST}/matrix/;id=5'`],
    [`${HOST}/labels/.blue.black`],
    [`-X PUT ${HOST}/labels/.blue,black`],
    [`'${HOST}/matrices/;colors=blue;colors=blakc'`, 'warning schema-mismatch blakc'],
    [`-X PUT '${HOST}/matrices/;colors=blue,black'`],
  ],
)

checks(
  'Swagger 2.0, Parameter Object: `collectionFormat`',
  `swagger: '2.0'
host: api.example.com
paths:
  /a: { get: { parameters: [{ name: ids, in: query, type: array, collectionFormat: tsv, items: { type: integer } }] } }`,
  [[`'${HOST}/a?ids=1%092'`], [`'${HOST}/a?ids=one'`, 'info schema-mismatch one']],
)

const PETS = `components:
  schemas:
    Cat: { properties: { kind: { type: string }, name: {}, lives: {} } }
    Dog: { properties: { kind: { type: string }, name: {}, breed: {} } }`
const CAT_OR_DOG = `oneOf: [$ref: '#/components/schemas/Cat', $ref: '#/components/schemas/Dog']`

checks(
  'Discriminator Object beside `oneOf`',
  body(`{ ${CAT_OR_DOG}, discriminator: { propertyName: kind, mapping: { hound: Dog } } }`, PETS),
  [
    [post('{"kind": "Cat", "lives": 9}')],
    [post('{"kind": "cat", "lives": 9}')],
    [post('{"kind": "<KIND>"}')],
    [post('{"kind": "hound", "bread": 1}'), 'warning unknown-field bread'],
    [post('{"kind": "Cat", "bread": 1}')],
    [post('{"kind": "huond", "breed": 1}'), 'warning schema-mismatch huond'],
  ],
)

checks(
  'Discriminator Object with `defaultMapping`',
  body(
    `{ ${CAT_OR_DOG}, discriminator: { propertyName: kind, mapping: { hound: Dog }, defaultMapping: Cat } }`,
    PETS,
  ),
  [[post('{"kind": "huond"}')]],
)

checks(
  'Discriminator Object in a parent schema',
  body(
    `{ $ref: '#/components/schemas/Pet' }`,
    `components:
  schemas:
    Pet: { discriminator: { propertyName: kind }, properties: { kind: {}, name: {} } }
    Lizard: { allOf: [$ref: '#/components/schemas/Pet', properties: { names: {}, scales: { $ref: '#/Scales' } }] }
    Gecko: { allOf: [$ref: '#/components/schemas/Lizard', properties: { sticky: {} }] }
Scales: { enum: [smooth] }`,
  ),
  [
    [post('{"kind": "Gecko", "name": 1, "scales": "smooth", "sticky": true}')],
    [post('{"kind": "Gecko", "stikcy": true}'), 'warning unknown-field stikcy'],
    [post('{"kind": "Lizard", "scales": "smoth"}'), 'warning schema-mismatch smoth'],
    [post('{"kind": "Lizzard"}'), 'warning schema-mismatch Lizzard'],
    [post('{"kind": "Fish", "fins": 2, "nmae": 1}'), 'warning unknown-field nmae'],
    [post('{"names": []}')],
  ],
)
