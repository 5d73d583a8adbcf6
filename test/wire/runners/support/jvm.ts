import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { installedPath } from '../../../support/installed.js'
import type { Runtime } from '../../../support/runtimes.js'
import type { DefaultHeaders } from '../../compare/headers.js'
import { buildStep } from './compiled.js'
import { type Command, hostFile } from './interpreted.js'

/** For a JVM that lives a few seconds. */
export const quickJvm = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-XX:-UsePerfData']

export const okhttpHeaders: DefaultHeaders = {
  'user-agent': /^okhttp\//,
  'accept-encoding': /^gzip$/,
}

/** The jars of a profile of scripts/runtimes/pom.xml, as a class path. */
export function jars(profile: string): string {
  const folder = installedPath(profile)
  const files = readdirSync(folder).filter((file) => file.endsWith('.jar'))
  return files.map((file) => join(folder, file)).join(delimiter)
}

export const withJars = (name: string, profile = 'jvm-host'): Runtime => ({
  name,
  installed: () => [profile, 'jvm-host'].every((it) => existsSync(installedPath(it))),
})

/** Compiles a host of that name, and gives the command that starts it with `folder`'s classes. */
export async function buildJvmHost(name: string, path: string, folder: string): Promise<Command> {
  const classPath = ['-cp', [folder, jars('jvm-host'), path].join(delimiter)]
  const sources = [...new Set([name, 'JvmHost'])].map((it) => hostFile(`${it}.java`))
  const javac = quickJvm.map((flag) => `-J${flag}`)
  await buildStep(['javac', ...javac, ...classPath, '-proc:none', '-d', '.', ...sources], folder)
  const opened = ['java.io', 'java.util', 'sun.nio.fs'].map(
    (it) => `--add-opens=java.base/${it}=ALL-UNNAMED`,
  )
  return ['java', ...quickJvm, ...opened, ...classPath, name]
}
