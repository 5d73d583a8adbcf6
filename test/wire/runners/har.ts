import { existsSync } from 'node:fs'
import { installedPath } from '../../support/installed.js'
import { fetchRunner } from './fetch.js'
import { filledIn } from './support/document.js'
import { loadModules } from './support/javascript.js'
import type { Runner } from './support/runner.js'

const reader = installedPath('har', 'node_modules', 'fetch-har', 'dist', 'index.js')

/** fetch-har sends only the first entry of an archive, and is handed the files that it may need. */
const replaying = (archive: string): string => `
import { readdirSync, readFileSync } from 'node:fs'
import fetchHar from ${JSON.stringify(reader)}
const { log } = ${filledIn(archive)}
const found = readdirSync('.', { recursive: true, withFileTypes: true }).filter((it) => it.isFile())
const files = Object.fromEntries(
  found.map(({ name, parentPath }) => [name, readFileSync(parentPath + '/' + name)]),
)
for (const entry of log.entries) {
  await fetchHar({ log: { ...log, entries: [entry] } }, { files, init: { redirect: 'manual' } })
}`

export const harRunner: Runner = {
  target: 'har',
  runtime: { name: 'fetch-har', installed: () => existsSync(reader) },
  defaultHeaders: fetchRunner.defaultHeaders,
  onlySends: true,
  load: (programs, folder) => loadModules(programs.map(replaying), folder),
}
