import { existsSync } from 'node:fs'
import { installedPath } from '../../support/installed.js'
import { fetchRunner } from './fetch.js'
import { loadModules } from './support/javascript.js'
import type { Runner } from './support/runner.js'

const reader = installedPath('har', 'node_modules', 'fetch-har', 'dist', 'index.js')

/** fetch-har sends only the first entry of an archive, and is handed the files that it may need. */
const replaying = (archive: string): string => `
import { existsSync, readFileSync } from 'node:fs'
import fetchHar from ${JSON.stringify(reader)}
const { log } = JSON.parse(${JSON.stringify(archive)})
for (const entry of log.entries) {
  const names = (entry.request.postData?.params ?? []).map(({ fileName }) => fileName)
  const files = Object.fromEntries(names.filter(existsSync).map((it) => [it, readFileSync(it)]))
  await fetchHar({ log: { ...log, entries: [entry] } }, { files, init: { redirect: 'manual' } })
}`

export const harRunner: Runner = {
  target: 'har',
  runtime: { name: 'fetch-har', installed: () => existsSync(reader) },
  defaultHeaders: fetchRunner.defaultHeaders,
  onlySends: true,
  load: (programs, folder) => loadModules(programs.map(replaying), folder),
}
