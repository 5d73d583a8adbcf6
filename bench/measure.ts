import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** One line of the results: what was measured, our figure and the peer's. */
export type Row = readonly [measure: string, ours: string, peer: string]

export const root = fileURLToPath(new URL('..', import.meta.url))

export const median = (numbers: readonly number[]): number =>
  numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

export const percent = (part: number, whole: number, digits = 1): string =>
  `${((100 * part) / whole).toFixed(digits)}%`

export function milliseconds(work: () => unknown): number {
  const start = performance.now()
  work()
  return performance.now() - start
}

/** The median time of each job. They take turns, so that a busy moment slows them all alike. */
export function race(rounds: number, ...jobs: (() => unknown)[]): number[] {
  const times = Array.from({ length: rounds }, () => jobs.map(milliseconds))
  return jobs.map((_, index) => median(times.map((round) => round[index])))
}

export function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: 1 << 28,
  })
}

export const runModule = (cwd: string, code: string): string =>
  run(cwd, process.execPath, '--input-type=module', '--eval', code)

export function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), 'remark-curl-bench-'))
  try {
    return work(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
