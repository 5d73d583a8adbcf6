// Which tabs are left out, as test/targets/declined.test.ts has recorded it.
import { readFileSync } from 'node:fs'
import { once } from './runtimes.js'

const SETS = ['cases', 'corpus', 'scenarios']

const ARROW = ' → '

/** A command's line in a record. A target that declines in one style alone is `go/production`. */
export const declineLines = (id: string, targets: readonly string[]): string[] =>
  targets.length > 0 ? [id + ARROW + targets.join(' ')] : []

const recorded = once(() => {
  const files = SETS.map((set) => new URL(`../targets/declined/${set}.txt`, import.meta.url))
  const lines = files.flatMap((file) => readFileSync(file, 'utf8').trim().split('\n'))
  return new Map(lines.map((line) => line.split(ARROW)).map(([id, list]) => [id, list.split(' ')]))
})

export function isDeclined(target: string, id: string, style = 'concise'): boolean {
  const declining = recorded().get(id) ?? []
  return declining.includes(target) || declining.includes(`${target}/${style}`)
}
