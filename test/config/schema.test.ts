import { readFileSync } from 'node:fs'
import { Ajv } from 'ajv'
import { expect, test } from 'vitest'
import { loadOptions } from '../../src/config/load.js'
import { configSchema } from '../../src/config/schema.js'
import { resolveOptions } from '../../src/pipeline/built-in.js'
import { resolveTestOptions } from '../../src/run/options.js'

const schema = configSchema()
const validate = new Ajv().compile(schema)
const names = Object.keys(schema.properties).filter((name) => name !== '$schema')

function isAccepted(options) {
  try {
    resolveTestOptions(options.test)
    return Boolean(loadOptions({ ...options, config: false }))
  } catch {
    return false
  }
}

const values = [
  ...[
    true,
    false,
    'fill',
    1,
    null,
    '',
    ' ',
    'word',
    'error',
    'never',
    'siblings',
    'production',
    'curl',
    'preserve',
  ],
  ...[[], [''], [1], ['go'], ['go', 'go'], ['curl', 'wget']],
  ...[['C#', 'golang', 'JS'], ['Node.js'], ['golan']],
  ...[{}, { go: 'Golang' }, { go: '' }, { golang: 'Go' }, { flags: 'short' }, { layout: 'wide' }],
  ...[
    { path: 'a.yaml' },
    [{ path: 'a.yaml', exclude: ['old/**'] }],
    [{ path: 'a.yaml', url: 'x' }],
  ],
  ...[{ 'insecure-tls': 'off' }, { 'insecure-tls': 'on' }],
]

test.each([...names, 'unknown'])('the schema and the code accept the same values of %s', (name) => {
  const accepted = (check) => values.filter((value) => check({ [name]: value }))
  expect(accepted(validate)).toEqual(accepted(isAccepted))
})

test('its defaults are the real ones', () => {
  const defaults = Object.fromEntries(names.map((name) => [name, schema.properties[name].default]))
  expect(resolveOptions(defaults)).toEqual(resolveOptions())
})

test('the manual lists every option, and its config file is valid', () => {
  const page = new URL('../../example-site/src/content/docs/reference/options.md', import.meta.url)
  const manual = readFileSync(page, 'utf8')
  for (const name of names) expect(manual).toContain(`| \`${name}\``)
  expect(validate(JSON.parse(/```json.*\n([^`]+)```/.exec(manual)[1]))).toBe(true)
})
