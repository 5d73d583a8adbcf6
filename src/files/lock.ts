import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { realPathOf } from './paths.js'

/** A lock is held for milliseconds, so one of this age belongs to a process that was killed. */
const STALE_MS = 10_000
const RETRY_MS = 15

function tryToLock(lock: string): boolean {
  try {
    writeFileSync(lock, '', { flag: 'wx' })
    return true
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
    const made = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()
    if (Math.abs(Date.now() - made) > STALE_MS) rmSync(lock, { force: true })
    return false
  }
}

/** Lets one process at a time read, change and write a file. */
export function withLock(path: string, change: () => void): void {
  const lock = `${realPathOf(path)}.remark-curl-lock`
  mkdirSync(dirname(lock), { recursive: true })
  const sleeper = new Int32Array(new SharedArrayBuffer(4))
  while (!tryToLock(lock)) Atomics.wait(sleeper, 0, 0, RETRY_MS)
  try {
    change()
  } finally {
    rmSync(lock, { force: true })
  }
}
