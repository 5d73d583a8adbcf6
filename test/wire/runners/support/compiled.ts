import { join } from 'node:path'
import { defineRuntime, type Runtime } from '../../../support/runtimes.js'
import type { Command } from './interpreted.js'
import { execute, notCompiled, writePrograms } from './process.js'
import type { Batch, Outcome, Runner } from './runner.js'

const buildPatience = 900_000

/** A program's file, a position and "error". A warning can be about a variable of that name. */
const errorLine = /^\S*\bprogram(\d+)\.\w+[\d:(),]*: error\b.*\n?/gim

/** For a tool that takes seconds to tell its version. */
export const onPath = (name: string, command: string): Runtime =>
  defineRuntime(name, 'sh', '-c', 'command -v "$0"', command)

export function runTool([command, ...args]: Command, cwd: string, env = {}): Promise<Outcome> {
  return execute(command, args, { cwd, env: { ...process.env, ...env } }, buildPatience)
}

/** Runs a step of a build that no program can make fail. */
export async function buildStep(command: Command, cwd: string): Promise<void> {
  const { exitCode, stdout, stderr } = await runTool(command, cwd)
  if (exitCode !== 0) throw new Error(`${command[0]} failed:\n${stdout}${stderr}`)
}

/**
 * Compiles all programs in one go, dropping those that the compiler blames until the rest compile.
 * Their files have to be named as `writePrograms` names them.
 */
export async function compileTogether(
  count: number,
  compile: (indexes: readonly number[]) => Promise<Outcome>,
  start: () => Batch | Promise<Batch>,
): Promise<Batch> {
  const errors = new Map<number, string>()
  let indexes = Array.from({ length: count }, (_, index) => index)
  while (indexes.length > 0) {
    const { exitCode, stdout, stderr } = await compile(indexes)
    if (exitCode === 0) break
    for (const [line, index] of (stdout + stderr).matchAll(errorLine)) {
      errors.set(Number(index), (errors.get(Number(index)) ?? '') + line)
    }
    const rest = indexes.filter((index) => !errors.has(index))
    if (rest.length === indexes.length) throw new Error(`The build failed:\n${stdout}${stderr}`)
    indexes = rest
  }
  const batch = indexes.length > 0 ? await start() : undefined
  return {
    run: async (index, place) =>
      batch && !errors.has(index)
        ? batch.run(index, place)
        : { stdout: '', stderr: errors.get(index) ?? '', exitCode: notCompiled },
    close: () => batch?.close?.(),
  }
}

/** An executable that holds all programs, and takes the index of one as its last argument. */
export const dispatched = ([command, ...args]: Command): Batch => ({
  run: (index, place) => execute(command, [...args, String(index)], place),
})

/** For a compiler that starts quickly: builds each program when it is to run. */
export const compiledApart =
  (extension: string, compiler: (source: string) => Command): Runner['load'] =>
  async (programs, folder) => {
    const path = writePrograms(programs, folder, extension)
    return {
      async run(index, place) {
        const executable = join(folder, `program${index}`)
        const build = await runTool([...compiler(path(index)), '-o', executable], folder)
        if (build.exitCode !== 0) return { ...build, exitCode: notCompiled }
        return execute(executable, [], place)
      },
    }
  }
