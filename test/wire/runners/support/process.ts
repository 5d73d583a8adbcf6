import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import type { Outcome, Place } from './runner.js'

/** Ends a program that hangs. It is no measure of speed. */
export const patience = 20_000

/** The exit code of a program that a signal ended, as when it hung. */
export const killed = -1

/** The exit code of a program that never started, which no test may take for a proper failure. */
export const notCompiled = -2

/** Ends a child that was spawned `detached`, and what it started. */
export function endGroup({ pid, exitCode, signalCode }: ChildProcess): void {
  if (pid !== undefined && exitCode === null && signalCode === null) process.kill(-pid, 'SIGKILL')
}

function watchOutput({ stdout }: ChildProcess, { onOutput }: Place): void {
  let printed = ''
  stdout?.on('data', (chunk) => {
    printed += chunk
    onOutput?.(printed)
  })
}

export async function execute(
  command: string,
  args: readonly string[],
  place: { cwd: string; env: NodeJS.ProcessEnv } | Place,
  timeout = patience,
): Promise<Outcome> {
  const { cwd, env } = place
  const child = spawn(command, args, {
    cwd,
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const timer = setTimeout(() => endGroup(child), timeout)
  try {
    const ending = [text(child.stdout), text(child.stderr), once(child, 'close')] as const
    if ('onOutput' in place) watchOutput(child, place)
    const [stdout, stderr, [exitCode]] = await Promise.all(ending)
    return { stdout, stderr, exitCode: exitCode ?? killed }
  } finally {
    clearTimeout(timer)
  }
}

/** Writes each program to a file, and returns the path by index. */
export function writePrograms(
  programs: readonly string[],
  folder: string,
  extension: string,
): (index: number) => string {
  const path = (index: number): string => join(folder, `program${index}.${extension}`)
  for (const [index, code] of programs.entries()) writeFileSync(path(index), code)
  return path
}
