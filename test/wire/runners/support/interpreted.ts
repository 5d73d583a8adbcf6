import { fileURLToPath } from 'node:url'
import { HostPool } from './host-pool.js'
import { execute, writePrograms } from './process.js'
import type { Batch, Runner } from './runner.js'

type Env = Readonly<Record<string, string>>
export type Command = readonly [command: string, ...args: string[]]

export const hostFile = (name: string): string =>
  fileURLToPath(new URL(`../hosts/${name}`, import.meta.url))

/** For a host that cannot open descriptor 3: it gets its channel as standard input and output. */
export const overStdio = (command: Command): Command => [
  'sh',
  '-c',
  'exec "$@" <&3 >&3',
  'sh',
  ...command,
]

export function inHost(
  path: (index: number) => string,
  [host, ...args]: Command,
  env?: Env,
): Batch {
  const pool = new HostPool(host, args, env)
  return { run: (index, place) => pool.run(path(index), place), close: () => pool.close() }
}

/** Gives the programs' files to long-lived hosts. */
export const hosted =
  (extension: string, host: Command, env?: Env): Runner['load'] =>
  async (programs, folder) =>
    inHost(writePrograms(programs, folder, extension), host, env)

/** Starts the interpreter anew for each program's file. */
export const interpreted =
  (extension: string, [command, ...args]: Command, env?: Env): Runner['load'] =>
  async (programs, folder) => {
    const path = writePrograms(programs, folder, extension)
    return {
      run: (index, place) =>
        execute(command, [...args, path(index)], { ...place, env: { ...env, ...place.env } }),
    }
  }
