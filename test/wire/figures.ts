import { readFileSync, writeFileSync } from 'node:fs'
import type { TabResult } from './harness.js'

/** Counts commands. Each has the worse verdict of its two styles. */
export interface Tally {
  readonly same: number
  readonly declined: number
  readonly wrong: number
}

/** By target, and then by set. */
type Figures = Record<string, { readonly cases?: Tally; readonly corpus?: Tally }>

const file = new URL('figures.json', import.meta.url)

export const readFigures = (): Figures => JSON.parse(readFileSync(file, 'utf8'))

function tally(tabs: readonly TabResult[]): Tally {
  const commands = (...verdicts: TabResult['verdict'][]): number =>
    new Set(tabs.filter(({ verdict }) => verdicts.includes(verdict)).map(({ id }) => id)).size
  const wrong = commands('differs')
  const declined = commands('differs', 'declined') - wrong
  return { same: commands('differs', 'declined', 'same') - declined - wrong, declined, wrong }
}

/** Replaces the figures of the targets that ran on this set, and keeps all others. */
export function recordFigures(set: string, tabs: readonly TabResult[]): void {
  const figures = readFigures()
  for (const id of new Set(tabs.map(({ target }) => target))) {
    figures[id] = { ...figures[id], [set]: tally(tabs.filter(({ target }) => target === id)) }
  }
  const sorted = Object.entries(figures).sort(([a], [b]) => (a < b ? -1 : 1))
  writeFileSync(file, `${JSON.stringify(Object.fromEntries(sorted), null, 2)}\n`)
}
