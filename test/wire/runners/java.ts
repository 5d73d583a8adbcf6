import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { defineRuntime } from '../../support/runtimes.js'
import { HostPool } from './support/host-pool.js'
import { execute, notCompiled } from './support/process.js'
import type { Batch, Runner } from './support/runner.js'

const host = fileURLToPath(new URL('hosts/Host.java', import.meta.url))

/** For a JVM that lives a few seconds. */
const QUICK = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-XX:-UsePerfData']

const OPENED = ['java.io', 'java.util', 'sun.nio.fs'].map(
  (name) => `--add-opens=java.base/${name}=ALL-UNNAMED`,
)

// An encoding other than the programs' own shows that their strings do not depend on it.
const JAVAC = [
  ...QUICK.map((flag) => `-J${flag}`),
  ...'--release 17 -encoding ISO-8859-1 -proc:none -Xmaxerrs 9999 -XDstringConcat=inline'.split(
    ' ',
  ),
]

const sourceOf = (index: number): string => `program${index}/Main.java`

/** `ofFile` opens its file through java.io, which looks in the host's real folder. */
const withAbsoluteUploads = (code: string): string =>
  code.replaceAll('.ofFile(Path.of(', '.ofFile(Path.of("").toAbsolutePath().resolve(')

/** Compiles in one go, dropping programs that do not compile until the rest do. */
async function compile(count: number, folder: string): Promise<Map<number, string>> {
  const errors = new Map<number, string>()
  for (;;) {
    const indexes = Array.from({ length: count }, (_, index) => index)
    const sources = indexes.filter((index) => !errors.has(index)).map(sourceOf)
    const args = [...JAVAC, '-d', '.', host, ...sources]
    const place = { cwd: folder, env: process.env }
    const { exitCode, stderr } = await execute('javac', args, place, 600_000)
    if (exitCode === 0) return errors
    const found = [...stderr.matchAll(/^program(\d+)\/Main\.java:\d+: error.*\n?/gm)]
    if (found.length === 0) throw new Error(`javac failed:\n${stderr}`)
    for (const [line, index] of found) {
      errors.set(Number(index), (errors.get(Number(index)) ?? '') + line)
    }
  }
}

async function load(programs: readonly string[], folder: string): Promise<Batch> {
  for (const [index, code] of programs.entries()) {
    const file = join(folder, sourceOf(index))
    mkdirSync(dirname(file))
    writeFileSync(file, `package program${index}; ${withAbsoluteUploads(code)}`)
  }
  const errors = await compile(programs.length, folder)
  const flags = [...QUICK, '-cp', folder]
  // The client reads its system properties once, so programs that differ in them share no JVM.
  const pools = new Map<string, HostPool>()
  return {
    async run(index, place) {
      const stderr = errors.get(index)
      if (stderr !== undefined) return { stdout: '', stderr, exitCode: notCompiled }
      const code = programs[index] ?? ''
      // A child process would get the host's real folder and environment.
      if (code.includes('new ProcessBuilder('))
        return execute('java', [...flags, `program${index}.Main`], place)
      const properties = String(code.match(/System\.setProperty.*/g))
      const pool = pools.get(properties) ?? new HostPool('java', [...flags, ...OPENED, 'Host'])
      pools.set(properties, pool)
      return pool.run(join(folder, sourceOf(index)), place)
    },
    close() {
      for (const pool of pools.values()) pool.close()
    },
  }
}

export const javaRunner: Runner = {
  target: 'java',
  runtime: defineRuntime('JDK', 'javac', '-version'),
  defaultHeaders: { 'user-agent': /^Java-http-client\//, 'accept-encoding': /^gzip$/ },
  load,
}
