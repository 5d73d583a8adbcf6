import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Runtime } from '../../../support/runtimes.js'
import { HostPool } from './host-pool.js'
import { execute, writePrograms } from './process.js'
import type { Batch } from './runner.js'

export const node: Runtime = { name: 'Node', installed: () => true }

const host = fileURLToPath(new URL('../hosts/node-host.js', import.meta.url))
const packages = fileURLToPath(new URL('../../../../node_modules', import.meta.url))

/** What would outlive a program in a shared process. Importing undici sets fetch's dispatcher. */
const touchesSharedState = /undici|globalThis|globalAgent|axios\.(?:defaults|interceptors)/

/** Runs ES modules that can import this project's packages. */
export async function loadModules(programs: readonly string[], folder: string): Promise<Batch> {
  symlinkSync(packages, join(folder, 'node_modules'))
  const path = writePrograms(programs, folder, 'mjs')
  const pool = new HostPool(process.execPath, [host])
  return {
    run: (index, place) =>
      touchesSharedState.test(programs[index] ?? '')
        ? execute(process.execPath, [path(index)], place)
        : pool.run(path(index), place),
    close: () => pool.close(),
  }
}
