// What becomes of a page, decided once for every host and the CLI. An adapter reads its host's tree
// or text into the page model and applies the edits. It decides nothing.
import { checkResponses } from './check-responses.js'
import { expandFence } from './expand.js'
import { type Fence, languageOf } from './fence.js'
import type { FenceFinding } from './finding.js'
import type { TabGroup } from './group.js'
import { type Fill, type Filler, fillerFor } from './groups/fill.js'
import { findGroups, type HandMadeGroup } from './groups/find.js'
import type { Block, Page } from './model.js'
import { type Locate, type Problem, placeFindings } from './problem.js'
import type { Baseline, Project } from './project.js'
import type { PageSettings } from './settings.js'
import { variablesOn } from './variables.js'

export interface FoundGroup<B extends Block = Block> {
  readonly group: TabGroup
  readonly fence: B
  /** The hand-written tabs after the fence, which the group replaces too. */
  readonly joined: readonly B[]
}

export interface Survey<B extends Block = Block> {
  /** How many curl blocks were checked. */
  readonly blocks: number
  readonly groups: readonly FoundGroup<B>[]
  /** What is added to hand-made groups. */
  readonly fills: readonly Fill[]
  /** All of them, also those that the baseline holds. */
  readonly problems: readonly Problem[]
  /** The fences labelled `curl` that stay as written. No highlighter knows that language. */
  readonly kept: readonly B[]
}

export interface SurveyOptions {
  /** With `false`, it only checks. */
  readonly tabs: boolean
  readonly locate: Locate
  readonly baseline?: Baseline | undefined
  /** Rows of fences that this site shows as tabs, though nothing in the page says so. */
  readonly rows?: readonly HandMadeGroup[] | undefined
}

/** These warnings say that the request is not what its author meant, and tabs would teach that. */
const MISTAKEN_REQUEST = [
  'invalid-json',
  'unexpanded-variable',
  'unintended-expansion',
  'suspicious-method',
  'malformed-header',
  'malformed-form',
  'misplaced-separator',
  'missing-password',
  'base64-newline',
  'jq-quotes',
  'ineffective-option',
  'double-encoding',
  'data-strips-newlines',
  'unknown-endpoint',
  'wrong-method',
  'unknown-parameter',
  'unknown-field',
  'schema-mismatch',
]

function* fencesAfter<B extends Block>(fences: readonly B[], index: number): Generator<B> {
  for (let next = index + 1; next < fences.length; next++) {
    const fence = fences[next]
    if (!fence?.followsFence) return
    yield fence
  }
}

/** By the curl block of each group. Of two groups around one block, the inner one is filled. */
function fillersOf(
  found: readonly HandMadeGroup[],
  rows: readonly HandMadeGroup[],
  settings: PageSettings,
): Map<Block, Filler> {
  if (settings.existingGroups !== 'fill') return new Map()
  const fillers = [
    ...rows.flatMap((row) => fillerFor(row, settings, true) ?? []),
    ...found.flatMap((group) => fillerFor(group, settings) ?? []),
  ]
  return new Map(fillers.map((filler) => [filler.fence, filler]))
}

/** Checks every curl block and, with `tabs`, builds its group. */
export function surveyPage<B extends Block>(
  page: Page<B>,
  given: PageSettings,
  { tabs, locate, baseline, rows = [] }: SurveyOptions,
): Survey<B> {
  const settings = { ...given, pageVariables: variablesOn(page.fences) }
  const handMade = findGroups(page)
  const fillers = fillersOf(handMade, rows, settings)
  const languageGroups = [...handMade, ...rows].filter(({ offersLanguages }) => offersLanguages)
  const inLanguageTabs = new Set(
    languageGroups.flatMap((group) => group.tabs.flatMap(({ fences }) => fences)),
  )
  const isKnownMistake = (finding: FenceFinding): boolean =>
    finding.severity !== 'info' &&
    MISTAKEN_REQUEST.includes(finding.rule) &&
    baseline?.has(locate(finding.fence).path, finding) === true

  const fills: Fill[] = []
  const groups: FoundGroup<B>[] = []
  const findings: (readonly FenceFinding[])[] = []
  const kept: B[] = []
  let next = 0
  for (const [index, fence] of page.fences.entries()) {
    if (index < next) continue
    const filler = fillers.get(fence)
    const expansion = expandFence(fence, fencesAfter(page.fences, index), settings, {
      tabs,
      inLanguageTab: inLanguageTabs.has(fence),
      lacking: filler?.lacking,
    })
    const joined = expansion?.joined ?? []
    const group = expansion?.findings.some(isKnownMistake) ? undefined : expansion?.group
    if (expansion) findings.push(expansion.findings)
    if (group && filler) fills.push(filler.fill(group.tabs))
    if (group && !filler) groups.push({ group, fence, joined })
    else kept.push(...[fence, ...joined].filter((block) => languageOf(block) === 'curl'))
    next = index + 1 + joined.length
  }
  const problems = placeFindings([...findings.flat(), ...checkResponses(page, settings)], locate)
  return { blocks: findings.length, groups, fills, problems, kept }
}

/** Most pages hold no curl, and need no model. */
export const mentionsCurl = ({ lang, meta, value }: Fence): boolean =>
  value.includes('curl') || /curl/i.test(`${lang} ${meta}`)

export interface Adapter<B extends Block> {
  readonly page: Page<B>
  /** Undefined for the lint rule, which changes nothing. */
  readonly edit?: (survey: Survey<B>, settings: PageSettings) => void
}

/** The file that a page came from, as its host knows it. */
export interface PageFile {
  readonly path: string | undefined
  readonly locate: Locate
  /** Takes the problems that the baseline does not hold, and throws if they fail the page. */
  report(problems: readonly Problem[], settings: PageSettings): void
}

export function processPage<B extends Block>(
  { page, edit }: Adapter<B>,
  { path, locate, report }: PageFile,
  { settingsFor, baseline }: Project,
): void {
  const settings = settingsFor(path)
  const survey = surveyPage(page, settings, { tabs: edit !== undefined, locate, baseline })
  report(
    survey.problems.filter((problem) => !baseline.has(problem.path, problem)),
    settings,
  )
  edit?.(survey, settings)
}
