import { compileTogether, runTool } from './support/compiled.js'
import { inHost } from './support/interpreted.js'
import { buildJvmHost, jars, okhttpHeaders, quickJvm, withJars } from './support/jvm.js'
import { writePrograms } from './support/process.js'
import type { Batch, Runner } from './support/runner.js'

function load(programs: readonly string[], folder: string): Promise<Batch> {
  // A public class would need a file of its own name.
  const packaged = programs.map(
    (code, index) => `package program${index}; ${code.replace(/^public (?=class Main\b)/m, '')}`,
  )
  const path = writePrograms(packaged, folder, 'java')
  const flags = [
    ...quickJvm.map((flag) => `-J${flag}`),
    ...'--release 17 -encoding UTF-8 -proc:none -Xmaxerrs 9999 -d . -cp'.split(' '),
    jars('okhttp'),
  ]
  return compileTogether(
    programs.length,
    (indexes) => runTool(['javac', ...flags, ...indexes.map(path)], folder),
    async () => inHost(path, await buildJvmHost('JvmHost', jars('okhttp'), folder)),
  )
}

export const okhttpRunner: Runner = {
  target: 'okhttp',
  runtime: withJars('JDK with OkHttp', 'okhttp'),
  defaultHeaders: okhttpHeaders,
  load,
}
