import { expect, test } from 'vitest'
import * as lite from '../src/lite.js'
import * as minimal from '../src/minimal.js'
import { defaults } from '../src/targets/defaults.js'
import { asPublic } from '../src/targets/define.js'
import { lintCases, moreRequestCases, requestCases } from './support/cases.js'

const [full, small] = [lite, minimal].map((entry) => entry.createConverter(defaults.map(asPublic)))
const errors = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error')

test.each([false, true])(
  'the minimal converter gives the tabs and errors of lite, with inferContentType: %s',
  (inferContentType) => {
    for (const { source } of [...requestCases(), ...moreRequestCases(), ...lintCases()]) {
      const expected = full.convertAll(source, { inferContentType })
      const result = small.convertAll(source, { inferContentType })
      expect(result.tabs, source).toEqual(expected.tabs)
      expect(errors(result), source).toEqual(errors(expected))
    }
  },
)

test('only lite warns', () => {
  const source = 'curl -k https://api.example.com/me'
  expect(full.lint(source)).toContainEqual(expect.objectContaining({ rule: 'insecure-tls' }))
  expect(small.lint(source).map(({ rule }) => rule)).not.toContain('insecure-tls')
})
