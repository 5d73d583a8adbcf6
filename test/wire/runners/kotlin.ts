import { installedCommand } from '../../support/installed.js'
import { compileTogether, onPath, runTool } from './support/compiled.js'
import { inHost } from './support/interpreted.js'
import { buildJvmHost, jars, okhttpHeaders, quickJvm, withJars } from './support/jvm.js'
import { writePrograms } from './support/process.js'
import type { Batch, Runner } from './support/runner.js'

const kotlinc = installedCommand('kotlin/libexec/kotlin', 'kotlinc')

function load(programs: readonly string[], folder: string): Promise<Batch> {
  const packaged = programs.map(
    (code, index) => `@file:JvmName("Main") package program${index}; ${code}`,
  )
  const path = writePrograms(packaged, folder, 'kt')
  const flags = ['-no-stdlib', '-nowarn', '-cp', jars('okhttp'), '-d', '.']
  const env = { JAVA_OPTS: [...quickJvm, '-Xmx2g'].join(' ') }
  return compileTogether(
    programs.length,
    (indexes) => runTool([kotlinc, ...flags, ...indexes.map(path)], folder, env),
    async () => inHost(path, await buildJvmHost('JvmHost', jars('okhttp'), folder)),
  )
}

const parts = [onPath('Kotlin', kotlinc), withJars('OkHttp', 'okhttp')]

export const kotlinRunner: Runner = {
  target: 'kotlin',
  runtime: {
    name: 'Kotlin with OkHttp',
    installed: () => parts.every((part) => part.installed()),
  },
  defaultHeaders: okhttpHeaders,
  load,
}
