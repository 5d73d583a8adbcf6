import { type Expansion, isBinary, type Value } from '../../request/value.js'

/** Runs of text, and between them each source of bytes by itself. */
export function splitAtBytes(content: Value): Value[] {
  const runs: (string | Expansion)[][] = [[]]
  for (const part of content) {
    if (isBinary([part])) runs.push([part], [])
    else runs.at(-1)?.push(part)
  }
  return runs.filter((run) => run.length > 0)
}
