import { fileURLToPath } from 'node:url'
import type { Report } from './harness.js'
import { execute } from './runners/support/process.js'

const cwd = fileURLToPath(new URL('../..', import.meta.url))

export const anHour = 3_600_000

/** Runs run.ts in a process of its own, because that moves into a network namespace. */
export async function isolatedCheck(targets: readonly string[], set: string): Promise<Report> {
  const script = ['--import', 'tsx', 'test/wire/run.ts']
  const args = [...script, '--json', '--set', set, '--targets', targets.join()]
  const run = await execute(process.execPath, args, { cwd, env: process.env }, anHour)
  if (run.stdout === '') throw new Error(run.stderr)
  return JSON.parse(run.stdout)
}
