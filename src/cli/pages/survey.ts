import { expandFence, type Finding } from '../../page/expand.js'
import type { TabGroup } from '../../page/group.js'
import { type Line, splitLines } from '../../page/lines.js'
import { type Problem, placeFindings } from '../../page/problem.js'
import type { ScannedFence } from '../../page/scan/fence.js'
import { type Dialect, scanFences } from '../../page/scan/scanner.js'
import type { PageSettings } from '../../page/settings.js'

export interface Page {
  readonly text: string
  readonly dialect: Dialect
  readonly lines: readonly Line[]
  readonly fences: readonly ScannedFence[]
}

export interface FoundGroup {
  readonly group: TabGroup
  readonly fence: ScannedFence
  /** The hand-written tabs after the fence, which the group replaces too. */
  readonly joined: readonly ScannedFence[]
}

export interface Survey {
  /** How many curl blocks were checked. */
  readonly blocks: number
  readonly groups: readonly FoundGroup[]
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

function* fencesFrom(fences: readonly ScannedFence[], start: number): Generator<ScannedFence> {
  for (let index = start; index < fences.length; index++) {
    const fence = fences[index]
    if (!fence?.followsFence) return
    yield fence
  }
}

/** Checks every curl block and, with `tabs`, builds its group. */
export function surveyPage(
  { lines, fences }: Page,
  settings: PageSettings,
  { tabs }: { readonly tabs: boolean },
): Survey {
  const groups: FoundGroup[] = []
  const findings: (readonly Finding<ScannedFence>[])[] = []
  let next = 0
  for (const [index, fence] of fences.entries()) {
    if (index < next) continue
    const inLanguageTab = fence.wrappers.some(({ offersLanguages }) => offersLanguages)
    const after = fencesFrom(fences, index + 1)
    const expansion = expandFence(fence, after, settings, { tabs, inLanguageTab })
    if (!expansion) continue
    const { group, joined } = expansion
    findings.push(expansion.findings)
    if (group) groups.push({ group, fence, joined })
    next = index + 1 + joined.length
  }
  const problems = placeFindings(findings.flat(), lines, (fence) => fence.line)
  return { blocks: findings.length, groups, problems }
}
