// Whatever can be reported has to be known to `remark-curl rules`, to the options and to the manual.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { MANUAL } from '../../scripts/generate-docs/pages.js'
import { errorRules } from '../../src/rules/errors.js'
import { documentedRules } from '../../src/rules/texts.js'

const ids = documentedRules.map(({ id }) => id)
const NAMES_RULE = /(?:(?<!typeof )\brule(?::| ===| !==)|RULE =|: Rule = \{\s+id:) '([^']+)'/g

test('every rule that the source defines or names is registered', () => {
  const named = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => [...readFileSync(`src/${name}`, 'utf8').matchAll(NAMES_RULE)])
    .map(([, id]) => id)
  expect([...new Set(named)].sort()).toEqual(ids.toSorted())
})

test.each(ids)('%s has a page', (id) => {
  expect(existsSync(`${MANUAL}/reference/rules/${id}.md`)).toBe(true)
})

test('the minimal converter has every rule that finds a block broken', () => {
  const breaking = documentedRules.filter((it) => it.severity === 'error' && it.wrong.length > 0)
  expect(errorRules.map(({ id }) => id)).toEqual(breaking.map(({ id }) => id))
})
