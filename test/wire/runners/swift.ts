import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installedCommand } from '../../support/installed.js'
import { compileTogether, dispatched, onPath, runTool } from './support/compiled.js'
import { writePrograms } from './support/process.js'
import type { Batch, Runner } from './support/runner.js'

const swiftc = installedCommand('swift', 'swiftc')

const imports = /^(?:(?:import |#if canImport|#endif|\/\/).*\n|\n)*/

/** Only one file of a module may have top-level code, so each program's becomes a function. */
const asFunction = (code: string, index: number): string =>
  `${code.replace(imports, `$&@MainActor func program${index}() async throws { `)}\n}\n`

// An error that reached the top would trap, and print a backtrace slowly.
const dispatcher = (indexes: readonly number[]): string => `
import Foundation
do {
  switch Int(CommandLine.arguments[1])! {
  ${indexes.map((index) => `case ${index}: try await program${index}()`).join('\n')}
  default: fatalError()
  }
} catch {
  FileHandle.standardError.write(Data("\\(error)\\n".utf8))
  exit(1)
}`

function load(programs: readonly string[], folder: string): Promise<Batch> {
  const path = writePrograms(programs.map(asFunction), folder, 'swift')
  return compileTogether(
    programs.length,
    (indexes) => {
      writeFileSync(join(folder, 'main.swift'), dispatcher(indexes))
      return runTool([swiftc, '-o', 'programs', 'main.swift', ...indexes.map(path)], folder)
    },
    () => dispatched([join(folder, 'programs')]),
  )
}

export const swiftRunner: Runner = {
  target: 'swift',
  runtime: onPath('Swift', swiftc),
  defaultHeaders: {
    'user-agent': /\(unknown version\) curl\//,
    accept: /^\*\/\*$/,
    'accept-encoding': /^deflate, gzip/,
    'accept-language': /^en/,
  },
  load,
}
