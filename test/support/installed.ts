import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'

const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache')

/** Where scripts/runtimes.sh installs, a folder for each runtime. None of it is on the PATH. */
const root = process.env.REMARK_CURL_RUNTIMES || join(cache, 'remark-curl', 'runtimes')

export const installedPath = (...parts: string[]): string => join(root, ...parts)

/** The command in a runtime's own folder, or else its bare name, which the PATH resolves. */
export function installedCommand(runtime: string, command = runtime): string {
  const path = installedPath(runtime, 'bin', command)
  return existsSync(path) ? path : command
}
