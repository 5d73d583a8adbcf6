import { createHash } from 'node:crypto'
import { readFileSync, type Stats, statSync } from 'node:fs'

interface FromFiles {
  readonly files: readonly string[]
}

export interface Loaded<Value> {
  readonly value: Value
  /** Of the files' content, so that it is the same in every checkout. */
  digest(): string
}

function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false })
  } catch {
    // Such as a path that leads through a file. Whatever reads it reports that.
    return undefined
  }
}

function stampOf(files: readonly string[]): string {
  const stats = files.map(statsOf)
  return stats.map((it) => it && [it.ino, it.size, it.mtimeMs, it.ctimeMs]).join(' ')
}

function digestOf(files: readonly string[]): string {
  const hash = createHash('sha256')
  for (const file of files) {
    const isThere = statsOf(file)?.isFile()
    hash.update(isThere ? readFileSync(file) : '').update('\0')
  }
  return hash.digest('hex')
}

/** Hosts ask for their settings on every page, and a dev server outlives edits of the files. */
export function untilChanged<Input, Value extends FromFiles>(
  load: (input: Input) => Value,
): (input: Input) => Loaded<Value> {
  const known = new Map<string, Loaded<Value> & { stamp: string }>()
  return (input: Input): Loaded<Value> => {
    const key = JSON.stringify(input)
    const last = known.get(key)
    if (last && last.stamp === stampOf(last.value.files)) return last
    const value = load(input)
    let digest: string | undefined
    const loaded = {
      value,
      stamp: stampOf(value.files),
      digest: (): string => (digest ??= digestOf(value.files)),
    }
    known.set(key, loaded)
    return loaded
  }
}
