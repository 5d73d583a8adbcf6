import type { Block } from '../curl/block.js'
import type { Request } from '../request/model.js'
import { normalizingEdits } from '../targets/bash/curl/normalize.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { applyEdits } from '../text/edits.js'
import { type Analysis, analyze, type Circumstances } from './analyze.js'
import { cleanSource } from './line-ends.js'
import type { Settings } from './options.js'
import { callsOwnApi } from './own-api.js'
import { withNestedCommands } from './script/check.js'

export { isCurlRequest, isForWindows } from './detect.js'

export interface Tab {
  /** The target's id. */
  readonly target: string
  readonly label: string
  /** The fence language that highlights the code. */
  readonly lang: string
  readonly code: string
}

export interface ProcessedBlock {
  /** Empty when the block has an error. */
  readonly tabs: Tab[]
  readonly diagnostics: Diagnostic[]
  /** Whether the command does not do what it looks like, so that it has to stay as written. */
  readonly isBroken: boolean
  /** What the author pasted below the commands. */
  readonly output: string | undefined
}

interface Wanted extends Pick<Circumstances, 'joinsMissingTabs'> {
  readonly tabs: boolean
  /** Leaves a download, or a request outside `baseUrls`, without tabs. */
  readonly onlyOwnApi?: boolean
}

const CONTENT_TYPE_RULE = 'json-content-type'

/** Inferring the header is applying the fix of the rule that misses it. */
function analyzeInferring(
  source: string,
  settings: Settings,
  circumstances: Circumstances,
): Analysis {
  const rules = { ...settings.rules, [CONTENT_TYPE_RULE]: 'warning' } as const
  const typed = analyze(source, { ...settings, rules }, circumstances)
  const isInferred = ({ rule, fix }: Diagnostic): boolean =>
    rule === CONTENT_TYPE_RULE && fix !== undefined
  const edits = typed.diagnostics.filter(isInferred).flatMap(({ fix }) => fix ?? [])
  return {
    ...(typed.block && edits.length > 0 ? analyze(applyEdits(source, edits), settings) : typed),
    diagnostics: typed.diagnostics.filter((diagnostic) => !isInferred(diagnostic)),
  }
}

function generateTabs({ block, missingTabs }: Analysis, settings: Settings): Tab[] {
  const tabs: Tab[] = []
  if (!block) return tabs
  for (const target of settings.targets) {
    const isMissing = (request: Request): boolean =>
      missingTabs(request).some(({ id }) => id === target.id)
    if (block.requests.some(isMissing)) continue
    const code = target.generate(block, settings)
    if (code !== undefined)
      tabs.push({ target: target.id, label: target.label, lang: target.lang, code })
  }
  return tabs
}

function pastedOutput({ script: { layout } }: Block): string | undefined {
  return (
    layout.outputs.map(({ start, end }) => layout.source.slice(start, end)).join('\n\n') ||
    undefined
  )
}

/** Reads a block with any line ends. The diagnostics point into `source`. */
export function analyzeSource(
  source: string,
  settings: Settings,
  circumstances: Circumstances = {},
): Analysis {
  const { text, restore } = cleanSource(source)
  const { block, diagnostics, missingTabs } = (
    settings.inferContentType ? analyzeInferring : analyze
  )(text, settings, circumstances)
  const all = block ? withNestedCommands(text, diagnostics, settings) : diagnostics
  return { block, diagnostics: all.map(restore), missingTabs }
}

/** Every diagnostic, including a reason for each tab that is missing. */
export function convertBlock(source: string, settings: Settings, wanted: Wanted): ProcessedBlock {
  const analysis = analyzeSource(source, settings, wanted)
  const { block, diagnostics } = analysis
  const aboutCommand = diagnostics.filter(({ target }) => !target)
  const isBroken = !block || aboutCommand.some(({ severity }) => severity === 'error')
  const hasTabs = !block || !wanted.onlyOwnApi || callsOwnApi(block, settings.baseUrls)
  return {
    tabs: wanted.tabs && hasTabs && !isBroken ? generateTabs(analysis, settings) : [],
    diagnostics: hasTabs ? diagnostics : aboutCommand,
    isBroken,
    output: block && pastedOutput(block),
  }
}

/** For reports, where a tab that is missing because of another finding is not a second mistake. */
export function processBlock(source: string, settings: Settings, wanted: Wanted): ProcessedBlock {
  const result = convertBlock(source, settings, wanted)
  const causes = result.diagnostics.filter(
    ({ target, rule }) => !target && EXPLAINS_MISSING_TAB.has(rule),
  )
  const isExplained = ({ target, start, end }: Diagnostic): boolean =>
    target !== undefined &&
    causes.some((cause) => cause.severity !== 'info' && cause.start < end && start < cause.end)
  return {
    ...result,
    diagnostics: result.diagnostics.filter((diagnostic) => !isExplained(diagnostic)),
  }
}

const EXPLAINS_MISSING_TAB = new Set(['suspicious-method', 'malformed-header'])

/** The block with its commands normalized, and its prompts and output still in place. */
export function normalizeBlock(source: string, settings: Settings): string | undefined {
  const { text } = cleanSource(source)
  const { block } = analyze(text, settings)
  const { curlStyle } = settings
  return (
    block && applyEdits(text, curlStyle === 'preserve' ? [] : normalizingEdits(block, curlStyle))
  )
}
