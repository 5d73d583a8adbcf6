import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { loadProject } from '../../src/config/project.js'
import { project } from '../cli/project.js'

const CONFIG = 'remark-curl.config.json'
const spec = (title) =>
  JSON.stringify({ openapi: '3.1.0', info: { title }, paths: { '/a': { get: {} } } })
const target = `{ id: 'sdk', label: 'SDK', lang: 'js', supports: [], generate: () => 'sdk()' }`

test.each([
  ['sdk.mjs', `export default ${target}`],
  ['lib/sdk.cjs', `module.exports = [${target}]`],
])('takes a target from %s, beside the config file', (name, code) => {
  const config = { targets: ['curl', name], labels: { sdk: 'Ours' } }
  const { path } = project({ [CONFIG]: JSON.stringify(config), [name]: code, 'docs/a.md': '' })
  const { settings, files } = loadProject({}, path('docs'))
  expect(settings.targets.map(({ label }) => label)).toEqual(['curl', 'Ours'])
  expect(settings.targets[1].render({ requests: [] })).toEqual({ code: 'sdk()' })
  expect(files).toContain(path(name))
  const [picked] = loadProject({ targets: ['sdk'] }, path('docs')).settings.targets
  expect(picked.render({ requests: [] })).toEqual({ code: 'sdk()' })
})

test.each([
  [{}, 'Cannot load the target module ./sdk.mjs: Cannot find module'],
  [{ 'sdk.mjs': 'export default 1' }, 'must be an object from defineTarget'],
  [{ 'sdk.mjs': 'throw new Error("Boom")' }, 'Cannot load the target module ./sdk.mjs: Boom'],
])('says what is wrong with a target module (%j)', (files, message) => {
  const { path } = project({ [CONFIG]: '{ "targets": ["./sdk.mjs"] }', ...files })
  expect(() => loadProject({}, path('.'))).toThrow(message)
})

test('reads a spec once, and again when it changes', () => {
  const config = { openapi: [{ path: 'api.json', exclude: ['old'] }] }
  const { path } = project({ [CONFIG]: JSON.stringify(config), 'api.json': spec('A') })
  const first = loadProject({}, path('.'))
  const { cacheKey } = first
  expect(loadProject({}, path('.')).settings.apis[0]).toBe(first.settings.apis[0])
  expect(first.settingsFor('new/a.md').apis).toHaveLength(1)
  expect(first.settingsFor('old/a.md').apis).toHaveLength(0)

  writeFileSync(path('api.json'), spec('Changed'))
  const second = loadProject({}, path('.'))
  expect(second.settings.apis[0]).not.toBe(first.settings.apis[0])
  expect(second.cacheKey).not.toBe(cacheKey)
})

test('counts a baseline that appears in the cache key', () => {
  const { path } = project({ [CONFIG]: '{}' })
  const { cacheKey } = loadProject({}, path('.'))
  expect(loadProject({}, path('.')).cacheKey).toBe(cacheKey)
  writeFileSync(path('remark-curl.baseline.json'), '{ "version": 1, "pages": {} }')
  expect(loadProject({}, path('.')).cacheKey).not.toBe(cacheKey)
})
