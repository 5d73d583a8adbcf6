import { installedCommand } from './installed.js'
import { once, probe, type Runtime } from './runtimes.js'

/** The curl that the option table and the request model follow. */
const FOLLOWED = 8_023

const pathOf = (command: string): string => probe('sh', '-c', 'command -v "$0"', command) ?? command

function versionOf(curl: string): number {
  const [, major = 0, minor = 0] = /^curl (\d+)\.(\d+)/.exec(probe(curl, '--version') ?? '') ?? []
  return Number(major) * 1000 + Number(minor)
}

/** Decides what a tab must send. It is the system's own where no other is installed. */
export const referenceCurl = once(() => pathOf(installedCommand('curl')))

export const systemCurl = once(() => pathOf('curl'))

export const anyCurl: Runtime = {
  name: 'curl 7.87 or later',
  installed: once(() => versionOf(referenceCurl()) >= 7_087),
}

export const newestCurl: Runtime = {
  name: 'curl 8.23 or later',
  installed: once(() => versionOf(referenceCurl()) >= FOLLOWED),
}

export const twoCurls: Runtime = {
  name: "curl 8.23 or later beside the system's curl",
  installed: once(() => newestCurl.installed() && versionOf(systemCurl()) >= 7_087),
}
