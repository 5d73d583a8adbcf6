import { expect, test } from 'vitest'
import { convert, lint } from '../../src/core.js'
import { writeOut } from './case-table.js'
import { CURL_ONLY, fixed, fixedUnsafely } from './findings.js'

const kindsOf = (source, options = CURL_ONLY) => lint(source, options).map(({ fixKind }) => fixKind)

test.each(
  [
    ['its JSON still does not parse', `curl § --json '{name: "Rex", "age": }'`],
    ['its JSON still does not parse', `curl § -d '{"name": "Rex", "age": }'`],
    ['it has a new error', 'curl §\n  --frobnicate'],
    ['it still has the finding', "curl § -H 'Content-Typ: text'"],
  ].map((row) => row.map(writeOut)),
)('a fix is dropped when %s: %j', (_, source) => {
  const [found, other] = lint(source, CURL_ONLY)
  expect(other).toBeUndefined()
  expect(found).not.toHaveProperty('fix')
  expect(found).not.toHaveProperty('fixKind')
  expect(fixedUnsafely(source)).toBe(source)
})

test('a fix is kept when the fixes that follow finish the repair', () => {
  const source = writeOut(`curl §\n  --dta '{"a": True,}'`)
  expect(kindsOf(source)).toEqual(['safe'])
  expect(fixed(source)).toBe(
    writeOut(`curl § \\\n  --header 'Content-Type: application/json' \\\n  --data '{"a": true}'`),
  )
})

test('a safe fix that needs a suggestion to finish is a suggestion', () => {
  const source = writeOut(`curl § --json '{a: none}'`)
  expect(kindsOf(source)).toEqual(['suggestion'])
  expect(fixed(source)).toBe(source)
  expect(fixedUnsafely(source)).toBe(writeOut(`curl § --json '{"a": null}'`))
})

test('a command that is beyond repair keeps no other from being fixed', () => {
  const block = (method) => writeOut(`curl -X ${method} §\ncurl -X put § --json '{"a": }'`)
  expect(fixed(block('put'))).toBe(block('PUT'))
})

test('an error that was there before drops no fix', () => {
  expect(kindsOf(writeOut('curl § --max-time 30s --retry often'))).toEqual(['safe', undefined])
})

test('a warning that a project has made an error drops no fix', () => {
  const options = { ...CURL_ONLY, rules: { 'insecure-tls': 'error' } }
  expect(kindsOf(writeOut('curl §\n  -k'), options)).toEqual(['safe'])
})

test('a pasted cmd command still has its own mistake named', () => {
  const { diagnostics } = convert(writeOut('curl § ^\n  --frobnicate'))
  expect(diagnostics.map(({ rule }) => rule)).toEqual(['foreign-shell', 'unknown-option'])
})
