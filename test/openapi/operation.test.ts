import { expect, test } from 'vitest'
import { convert, defineTarget } from '../../src/core.js'
import { apiOf, HOST } from './checks.js'

const openapi = apiOf(`paths:
  /notes/{id}:
    get: { operationId: getNote, tags: [notes], parameters: [{ name: Api-Version, in: header }] }
  /reports/{year}-{month}.csv: { get: {} }
  /files/{path}: { get: {} }`)

function operationOf(args: string) {
  let given: unknown
  const target = defineTarget({
    id: 'sdk',
    label: 'SDK',
    lang: 'js',
    generate({ requests: [request], steps }) {
      expect(steps).toContainEqual({ kind: 'request', request })
      given = request?.operation
      return ''
    },
  })
  expect(convert(`curl ${args}`, { target, openapi }).code).toBe('')
  return given
}

test('a custom target is given the operation', () => {
  const args = `"${HOST}/notes/a%20b?tag=x&tag=$T&id=2" -H 'api-version: 3' -H 'Other: 1'`
  expect(operationOf(args)).toEqual({
    operationId: 'getNote',
    tags: ['notes'],
    path: '/notes/{id}',
    parameters: { id: ['a b'], tag: ['x,', { kind: 'variable', name: 'T' }], 'Api-Version': ['3'] },
  })
})

test.each([
  ['/reports/2024-05.csv', { year: ['2024'], month: ['05'] }],
  ['/files/docs/a.txt', { path: ['docs/a.txt'] }],
  ['/notes/<NOTE_ID>', { id: ['<NOTE_ID>'] }],
])('%s has its parameters', (path, parameters) => {
  expect(operationOf(HOST + path)).toMatchObject({ parameters })
})

test.each([
  'https://example.org/notes/7',
  `${HOST}/ntoes/7`,
  `-X DELETE ${HOST}/notes/7`,
  `-I ${HOST}/notes/7`,
  `"${HOST}/notes/7?$QUERY"`,
])('%s has none', (args) => {
  expect(operationOf(args)).toBeUndefined()
})
