import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installedCommand } from '../../support/installed.js'
import { defineRuntime } from '../../support/runtimes.js'
import { buildStep, compileTogether, dispatched, runTool } from './support/compiled.js'
import { writePrograms } from './support/process.js'
import type { Batch, Runner } from './support/runner.js'

const dart = installedCommand('dart')
const compile = [dart, '--suppress-analytics', 'compile'] as const

/** From here on, the seconds that native code takes to build are won back in start-up time. */
const manyPrograms = 40

const dispatcher = (indexes: readonly number[]): string => `
${indexes.map((index) => `import 'program${index}.dart' as program${index};`).join('\n')}
void main(List<String> args) => <String, Function>{
  ${indexes.map((index) => `'${index}': program${index}.main,`).join('\n')}
}[args.single]!();`

function load(programs: readonly string[], folder: string): Promise<Batch> {
  writePrograms(programs, folder, 'dart')
  return compileTogether(
    programs.length,
    (indexes) => {
      writeFileSync(join(folder, 'main.dart'), dispatcher(indexes))
      return runTool([...compile, 'kernel', '--no-link-platform', 'main.dart'], folder)
    },
    async () => {
      if (programs.length < manyPrograms) {
        return dispatched([installedCommand('dart', 'dartvm'), join(folder, 'main.dill')])
      }
      await buildStep([...compile, 'exe', 'main.dart'], folder)
      return dispatched([join(folder, 'main.exe')])
    },
  )
}

export const dartRunner: Runner = {
  target: 'dart',
  runtime: defineRuntime('Dart', dart, '--version'),
  defaultHeaders: { 'user-agent': /^Dart\//, 'accept-encoding': /^gzip$/ },
  load,
}
