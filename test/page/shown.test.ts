import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readPage } from '../../src/adapters/text/read.js'
import { dialectOf } from '../../src/adapters/text/scanner.js'
import { findShownFile } from '../../src/page/shown-file.js'
import { readShownJson } from '../../src/page/shown-json.js'
import { findShownResponses, holdsRequest } from '../../src/page/shown-response.js'

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``
const pageOf = (parts) => readPage(parts.join('\n\n'), dialectOf('a.mdx'))
const CURL = 'curl https://api.example.com/pets'
const request = fence('bash', CURL)
const json = (meta = '', name = 'a') => fence(`json ${meta}`, `{"${name}": 1}`)
const tab = (label, ...parts) => [`<Tab title="${label}">`, ...parts, '</Tab>']

function plain(value) {
  if (value.type === 'array') return value.items.map(plain)
  if (value.type === 'object') {
    return Object.fromEntries(value.members.map(({ key, value }) => [key, plain(value)]))
  }
  if (value.type === 'string') return value.text
  return value.type === 'any' ? '?' : JSON.parse(value.text ?? 'null')
}

describe('shown JSON', () => {
  test('reads any JSON as JSON.parse does', () => {
    fc.assert(
      fc.property(fc.json(), (text) => {
        const { values, mistake } = readShownJson(`[${text}]`)
        const isElided = /"(?:\.{2,}|…)"/.test(text)
        expect(mistake).toBe(undefined)
        if (!isElided) expect(values.map(plain)).toEqual([JSON.parse(`[${text}]`)])
      }),
    )
  })

  test.each([
    ['{"a": 1, ...}', [{ a: 1 }]],
    ['{\n...\n"a": 1\n...\n"b": [...],\n"c": {…}\n}', [{ a: 1, b: [], c: {} }]],
    [
      '{"a": ..., "b": <id>, "c": {{c}}, "d": 0.12, "...": "..."}',
      [{ a: '?', b: '?', c: '?', d: 0.12 }],
    ],
    ['[1, 2, ... 98 more\n]', [[1, 2]]],
    ['// Note\n{"a": 1, # one\n/* two */ "b": 2, // more\n}', [{ a: 1, b: 2 }]],
    ['{"a": 1}\n...\n{"a": 2}\n...', [{ a: 1 }, { a: 2 }]],
    ['{"a": [{"b": 1,\n...', [{ a: [{ b: 1 }] }]],
  ])('accepts %j', (text, expected) => {
    const { values, mistake } = readShownJson(text)
    expect([mistake, values.map(plain)]).toEqual([undefined, expected])
  })

  test.each([
    ['{"a": 1,}', 7, 1],
    ['{"a": 1\n"b": 2}', 6, 1],
    ['{a: 1}', 1, 0],
    ['{"a": "b}', 6, 0],
    ['{"a": [1}', 8, 0],
    ['{"a": {"b": 1}', 0, 0],
    ['{"a": 1}}', 8, 0],
    ['{"a": True}', 6, 0],
    ['['.repeat(5000), 201, 0],
  ])('finds the mistake in %.20s', (text, offset, values) => {
    const read = readShownJson(text)
    expect([read.mistake?.start, read.values.length]).toEqual([offset, values])
  })
})

describe('a shown response', () => {
  const found = (parts) =>
    [...findShownResponses(pageOf(parts)).values()]
      .flat()
      .map(({ evidence, status, json }) =>
        [evidence, status, json?.values[0]?.members[0].key].filter(Boolean).join(' '),
      )

  test.each([
    [
      [fence('console', `$ ${CURL}\n{"a": 1}\n$ ${CURL}\nHTTP/1.1 204 No Content`)],
      ['pasted a', 'pasted 204'],
    ],
    [[fence('bash', `${CURL}\n# {\n#   "a": 1\n# }`)], ['pasted a']],
    [[fence('bash', `${CURL}\n# Response: {"a": 1}`)], ['pasted a']],
    [[request, json()], ['follows a']],
    [[request, fence('js tab="SDK"', 'pets.list()'), json()], ['follows a']],
    [[request, fence('http', 'HTTP/1.1 404 Not Found\nA: b\n\n{"a": 1}')], ['follows 404 a']],
    [[request, 'Text.', json('title="Response"')], ['named a']],
    [[request, 'Text.', json('Example response')], ['named a']],
    [[request, 'It returns `201 Created`:', json()], ['named 201 a']],
    [[request, 'The output is:', fence('text', 'OK')], ['named']],
    [
      [
        '## Pets',
        '### Request',
        request,
        '### Response',
        '#### 200',
        json(),
        '#### 404',
        json('', 'b'),
      ],
      ['named 200 a', 'named 404 b'],
    ],
    [[request, '<ResponseExample>', json(), '</ResponseExample>'], ['named a']],
    [[request, '<ResponsePanel status="201">', json(), '</ResponsePanel>'], ['named 201 a']],
    [[request, '## Other', json('response=404')], ['option 404 a']],
    [
      [
        '<Tabs>',
        ...tab('curl', request),
        ...tab('Python', fence('python', 'x'), 'Output:', json('', 'b')),
        '</Tabs>',
        json(),
      ],
      ['follows a'],
    ],
  ])('is found in %j', (parts, expected) => {
    expect(found(parts)).toEqual(expected)
  })

  test.each([
    [[fence('bash', `${CURL}\n# Lists the pets`)]],
    [[request, 'Some text.', json()]],
    [[request, json('no-check')]],
    [[request, json('title="payload.json"')]],
    [[request, json('title="Request body"')]],
    [[request, fence('http', 'GET /pets HTTP/1.1\nHost: a')]],
    [[request, fence('python title="Read the response"', 'print(1)')]],
    [[request, 'The result has this format:', json()]],
    [[request, 'That returns a job. Then send this:', json()]],
    [[request, fence('bash', 'pets list'), 'Output:', json()]],
    [['## List', request, '## Create', '### Response', json()]],
    [['## List', '### Request', request, '## Responses', json()]],
    [['## List', request, '### Create a pet', 'The response:', json()]],
  ])('is not found in %j', (parts) => {
    expect(found(parts)).toEqual([])
  })

  test('has positions in the code of its block', () => {
    const code = `${CURL}\n# {"name": 1}`
    const [[{ json }]] = findShownResponses(pageOf([fence('bash', code)])).values()
    const [{ start, end }] = json.values[0].members
    expect(code.slice(start, end)).toBe('"name"')
  })
})

describe('a shown file', () => {
  const found = (parts, file = {}) => {
    const page = pageOf(parts)
    const wanted = { name: 'pet.json', isTheOnlyOne: true, ...file }
    return page.fences
      .filter(holdsRequest)
      .map((block) => findShownFile(page, block, wanted)?.value[2] ?? '-')
      .join('')
  }
  const endpoint = (name, ...payload) => [`## ${name}`, ...payload, '### Sample request', request]

  test.each([
    [[json('title="pet.json"'), request], 'a'],
    [[request, json('file=./data/pet.json')], 'a'],
    [[json('[pet.json]'), request, json('[pet.json]', 'b'), request], 'ab'],
    [['Save this as `pet.json`:', json(), request], 'a'],
    [[...endpoint('A', '### Sample payload', json()), ...endpoint('B')], 'a-'],
    [['## A', 'With this body:', json(), request, 'With this body:', json('', 'b'), request], 'ab'],
    [['## A', 'A body:', json(), 'Another body:', json('', 'b'), request], '-'],
    [['## A', request, 'The response body:', json()], '-'],
    [['# API', '## Payload', json(), '## Create', request], '-'],
  ])('in %j', (parts, expected) => {
    expect(found(parts)).toBe(expected)
  })

  test('a payload stands neither for one of several files nor for an image', () => {
    const parts = endpoint('A', '### Payload', json())
    expect([found(parts, { isTheOnlyOne: false }), found(parts, { name: 'a.png' })]).toEqual([
      '-',
      '-',
    ])
  })
})
