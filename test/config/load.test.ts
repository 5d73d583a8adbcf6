import { expect, test } from 'vitest'
import { loadOptions } from '../../src/config/load.js'
import { savedAs } from '../cli/encodings.js'
import { project } from '../cli/project.js'

const NAME = 'remark-curl.config.json'

test('finds the nearest file upward, and given options win key by key', () => {
  const config = {
    $schema: './schema.json',
    failOn: 'never',
    targets: ['curl', 'go'],
    rules: { 'insecure-tls': 'off', 'body-on-get': 'error' },
    labels: { go: 'Golang' },
  }
  const { path } = project({
    [NAME]: 'not read',
    [`a/${NAME}`]: JSON.stringify(config),
    'a/b/c': '',
  })
  const given = {
    failOn: undefined,
    targets: ['go'],
    rules: { 'body-on-get': 'off' },
    labels: { curl: 'Shell' },
  }
  expect(loadOptions(given, path('a/b'))).toEqual({
    path: path(`a/${NAME}`),
    modules: [],
    options: {
      failOn: 'never',
      targets: ['go'],
      rules: { 'insecure-tls': 'off', 'body-on-get': 'off' },
      labels: { go: 'Golang', curl: 'Shell' },
    },
  })
})

test('config names another file, or none', () => {
  const { path } = project({ [NAME]: 'not read', 'other.json': '{ "failOn": "error" }' })
  expect(loadOptions({ config: 'other.json' }, path('.')).options).toEqual({ failOn: 'error' })
  expect(loadOptions({ config: false }, path('.'))).toEqual({ options: {}, modules: [] })
  expect(() => loadOptions({ config: 'gone.json' }, path('.'))).toThrow(
    `${path('gone.json')}: Cannot read`,
  )
})

test.each(Object.keys(savedAs))('reads %s, with comments and trailing commas', (encoding) => {
  const { path } = project({ [NAME]: savedAs[encoding]('{\n// why\n"groupId": "café’s",\n}') })
  expect(loadOptions({}, path('.')).options).toEqual({ groupId: 'café’s' })
})

test.each([
  ['{\n  "failOn": "error"\n  "style": "concise"\n}', ':3:3: Invalid JSON: comma expected.'],
  ['[]', ': Write the options as an object'],
  ['{ "target": ["go"] }', ': Unknown option "target". Did you mean "targets"?'],
  ['{ "rules": [] }', ': "rules" must be an object'],
])('%j is an error that names the file', (content, message) => {
  const { path } = project({ [NAME]: content })
  expect(() => loadOptions({}, path('.'))).toThrow(path(NAME) + message)
})

test('a wrong given option is not blamed on the file', () => {
  const { path } = project({ [NAME]: '{}' })
  expect(() => loadOptions({ failOn: 'eror' }, path('.'))).toThrow(/^Unknown failOn value/)
})
