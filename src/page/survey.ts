// What every reader of pages shares. An mdast tree, markdown-it's tokens and the text of a file
// each give their fences in order, and the survey decides what becomes of them.
import { expandFence } from './expand.js'
import type { Fence } from './fence.js'
import { type Box, fenceLabel } from './fill/box.js'
import { type Fill, type Plan, planFill, runsOf } from './fill/plan.js'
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
  /** What `existingGroups: 'fill'` adds to hand-made groups. */
  readonly fills: readonly Fill<F>[]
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

interface SurveyOptions<F extends Fence> {
  /** With `false`, it only checks. */
  readonly tabs: boolean
  /** The page's hand-made groups, outer ones first. Asked for only if they are to be filled. */
  readonly boxes: () => readonly Box<F>[]
}

/** By the curl block of each group. Of two groups around one block, the inner one is filled. */
function planFills<F extends Fence>(
  spots: readonly Spot<F>[],
  boxes: readonly Box<F>[],
  settings: PageSettings,
): Map<F, Plan<F>> {
  const runs = runsOf(
    spots.map(({ fence }) => fence),
    (fence) => fenceLabel(fence)?.style === 'tab',
    (_before, _fence, index) => spots[index]?.followsFence === true,
  )
  const plans = [...boxes, ...runs].flatMap((group) => planFill(group, settings) ?? [])
  return new Map(plans.map((plan) => [plan.fence, plan]))
}

/** Checks every curl block and, with `tabs`, builds its group. */
export function surveyFences<F extends Fence>(
  spots: readonly Spot<F>[],
  settings: PageSettings,
  { tabs, boxes }: SurveyOptions<F>,
): Survey<F> {
  const plans = settings.existingGroups === 'fill' ? planFills(spots, boxes(), settings) : undefined
  const fills: Fill<F>[] = []
  const groups: FoundGroup<F>[] = []
  const findings: (readonly Finding<F>[])[] = []
  const kept: F[] = []
  let next = 0
  for (const [index, { fence, within }] of spots.entries()) {
    if (index < next) continue
    const inLanguageTab = within.some(offersLanguages)
    const after = fencesFrom(spots, index + 1)
    const plan = plans?.get(fence)
    const expansion = expandFence(fence, after, settings, {
      tabs,
      inLanguageTab,
      lacking: plan?.lacking,
    })
    const { group, joined = [] } = expansion ?? {}
    if (expansion) findings.push(expansion.findings)
    if (group && plan) fills.push(plan.fill(group.tabs))
    if (group && !plan) groups.push({ group, fence, joined })
    else kept.push(fence, ...joined)
    next = index + 1 + joined.length
  }
  return { blocks: findings.length, groups, fills, findings: findings.flat(), kept }
}
