import type { Box } from '../../page/fill/box.js'
import type { Fill } from '../../page/fill/plan.js'
import { type Line, splitLines } from '../../page/lines.js'
import { type Problem, placeFindings } from '../../page/problem.js'
import { scanGroups } from '../../page/scan/boxes.js'
import type { ScannedFence } from '../../page/scan/fence.js'
import { type Dialect, scanFences } from '../../page/scan/scanner.js'
import type { PageSettings } from '../../page/settings.js'
import { type FoundGroup as Found, surveyFences } from '../../page/survey.js'

export interface Page {
  readonly text: string
  readonly dialect: Dialect
  readonly lines: readonly Line[]
  readonly fences: readonly ScannedFence[]
}

export type FoundGroup = Found<ScannedFence>

export interface Survey {
  /** How many curl blocks were checked. */
  readonly blocks: number
  readonly groups: readonly FoundGroup[]
  readonly fills: readonly Fill<ScannedFence>[]
  readonly problems: readonly Problem[]
}

export function readPage(text: string, dialect: Dialect): Page {
  const lines = splitLines(text)
  return { text, dialect, lines, fences: scanFences(lines, dialect) }
}

/** A quick test that spares most pages the scan. */
export function mayHoldFence(text: string, languages: readonly string[]): boolean {
  for (const [, info = ''] of text.matchAll(/(?:```|~~~)[ \t]*([^\s`~]+)/g)) {
    const start = info.toLowerCase()
    if (languages.some((language) => start.startsWith(language))) return true
  }
  return false
}

interface Wanted {
  readonly tabs: boolean
  /** Finds the groups that are only a run of fences, which one host shows as tabs and others not. */
  readonly runs?: ((fences: readonly ScannedFence[]) => Box<ScannedFence>[]) | undefined
}

/** Checks every curl block and, with `tabs`, builds its group. */
export function surveyPage(
  { text, lines, fences }: Page,
  settings: PageSettings,
  { tabs, runs }: Wanted,
): Survey {
  const spots = fences.map((fence) => ({
    fence,
    followsFence: fence.followsFence,
    within: fence.wrappers,
  }))
  const boxes = (): Box<ScannedFence>[] => [...scanGroups(text, fences), ...(runs?.(fences) ?? [])]
  const { blocks, groups, fills, findings } = surveyFences(spots, settings, { tabs, boxes })
  return { blocks, groups, fills, problems: placeFindings(findings, lines, (fence) => fence.line) }
}
