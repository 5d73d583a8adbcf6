// What every reader of pages shares. An mdast tree, markdown-it's tokens and the text of a file
// each give their fences in order, and the survey decides what becomes of them.
import { expandFence } from './expand.js'
import type { Fence } from './fence.js'
import type { Finding } from './finding.js'
import type { TabGroup } from './group.js'
import { type HandMadeGroup, offersLanguages } from './hand-made.js'
import type { PageSettings } from './settings.js'

/** A fence, and what surrounds it in its page. */
export interface Spot<F extends Fence> {
  readonly fence: F
  /** Whether nothing stands between this fence and the one before. */
  readonly followsFence: boolean
  /** The author's own tab groups around it, outermost first. */
  readonly within: readonly HandMadeGroup[]
}

export interface FoundGroup<F extends Fence> {
  readonly group: TabGroup
  readonly fence: F
  /** The hand-written tabs after the fence, which the group replaces too. */
  readonly joined: readonly F[]
}

export interface Survey<F extends Fence> {
  /** How many curl blocks were checked. */
  readonly blocks: number
  readonly groups: readonly FoundGroup<F>[]
  readonly findings: readonly Finding<F>[]
  /** Every fence that stays as written, ours or not. */
  readonly kept: readonly F[]
}

function* fencesFrom<F extends Fence>(spots: readonly Spot<F>[], start: number): Generator<F> {
  for (let index = start; index < spots.length; index++) {
    const spot = spots[index]
    if (!spot?.followsFence) return
    yield spot.fence
  }
}

/** Checks every curl block and, with `tabs`, builds its group. */
export function surveyFences<F extends Fence>(
  spots: readonly Spot<F>[],
  settings: PageSettings,
  { tabs }: { readonly tabs: boolean },
): Survey<F> {
  const groups: FoundGroup<F>[] = []
  const findings: (readonly Finding<F>[])[] = []
  const kept: F[] = []
  let next = 0
  for (const [index, { fence, within }] of spots.entries()) {
    if (index < next) continue
    const inLanguageTab = within.some(offersLanguages)
    const after = fencesFrom(spots, index + 1)
    const expansion = expandFence(fence, after, settings, { tabs, inLanguageTab })
    const { group, joined = [] } = expansion ?? {}
    if (expansion) findings.push(expansion.findings)
    if (group) groups.push({ group, fence, joined })
    else kept.push(fence, ...joined)
    next = index + 1 + joined.length
  }
  return { blocks: findings.length, groups, findings: findings.flat(), kept }
}
