import type { Block } from '../curl/block.js'
import { normalizingEdits } from '../targets/bash/curl/normalize.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { applyEdits } from '../text/edits.js'
import { byStart } from '../text/spans.js'
import { check } from './check.js'
import { forInferring, type Inferred, inferContentType } from './infer.js'
import { cleanSource } from './line-ends.js'
import { type MissingTabReport, reportMissingTabs } from './missing-tabs.js'
import type { Settings } from './options.js'
import { callsOwnApi } from './own-api.js'
import { read, type Stage } from './read.js'
import { render, type Tab } from './render.js'
import { withNestedCommands } from './script/check.js'
import { tryFixes } from './try-fixes.js'

export { isCurlRequest, isForWindows } from './detect.js'

export interface ProcessedBlock {
  /** Undefined when the command does not do what it looks like, whatever the rule's severity. */
  readonly block: Block | undefined
  /** Empty when the block has an error. */
  readonly tabs: Tab[]
  /** They point into the source as it was given. */
  readonly diagnostics: Diagnostic[]
  /** Whether the block has an error, so that it has to stay as written. */
  readonly isBroken: boolean
  /** What the author pasted below the commands. */
  readonly output: string | undefined
}

interface Wanted {
  /** Default: `'unexplained'`. */
  readonly missingTabs?: MissingTabReport
  /** Leaves a download, or a request outside `baseUrls`, without tabs. */
  readonly onlyOwnApi?: boolean
  /** Keeps the fixes that would leave the command broken, for a caller that reports what is left. */
  readonly untriedFixes?: boolean
}

/** The pipeline: read, check, render. With no `targets` in the settings, it only checks. */
export function processBlock(
  source: string,
  settings: Settings,
  wanted: Wanted = {},
): ProcessedBlock {
  const { text, restore } = cleanSource(source)
  const stages = read(text)
  const checked = checkBlock(text, stages, settings, wanted)
  const { tabs, missing } = renderBlock(checked, settings, wanted)

  const { block, isBroken } = checked
  const diagnostics = [...checked.diagnostics, ...missing].sort(byStart).map(restore)
  return { block, tabs, diagnostics, isBroken, output: block && pastedOutput(block) }
}

interface CheckedBlock extends Inferred {
  readonly isBroken: boolean
}

/** Runs the rules, also on the curl commands in substitutions, and tries the fixes that they offer. */
function checkBlock(
  text: string,
  stages: Iterable<Stage>,
  settings: Settings,
  { untriedFixes }: Wanted,
): CheckedBlock {
  const typed = check(text, stages, forInferring(settings))
  const { block, diagnostics: own, asTyped } = inferContentType(text, typed, settings)
  const found = block ? withNestedCommands(text, own, settings) : own
  const diagnostics = untriedFixes ? found : tryFixes(text, found, settings, checkFixed)
  const isBroken = !block || diagnostics.some(({ severity }) => severity === 'error')
  return { block, diagnostics, asTyped, isBroken }
}

function checkFixed(text: string, settings: Settings): Diagnostic[] {
  return checkBlock(text, read(text), settings, { untriedFixes: true }).diagnostics
}

/** The tabs, and a diagnostic for each one that is missing. */
function renderBlock(
  { block, diagnostics, asTyped, isBroken }: CheckedBlock,
  settings: Settings,
  { missingTabs = 'unexplained', onlyOwnApi }: Wanted,
): { tabs: Tab[]; missing: Diagnostic[] } {
  if (!block || isBroken || (onlyOwnApi && !callsOwnApi(block, settings.baseUrls))) {
    return { tabs: [], missing: [] }
  }
  const { tabs, missing } = render(block, settings)
  const placed = missing.map((tab) => ({ ...tab, span: asTyped(tab.span) }))
  return { tabs, missing: reportMissingTabs(placed, diagnostics, settings, missingTabs) }
}

function pastedOutput({ script: { layout } }: Block): string | undefined {
  const outputs = layout.outputs.map(({ start, end }) => layout.source.slice(start, end))
  return outputs.join('\n\n') || undefined
}

/** The block with its commands normalized, and its prompts and output still in place. */
export function normalizeBlock(source: string, settings: Settings): string | undefined {
  const { text } = cleanSource(source)
  const { block } = check(text, read(text), settings)
  const { curlStyle } = settings
  return (
    block && applyEdits(text, curlStyle === 'preserve' ? [] : normalizingEdits(block, curlStyle))
  )
}
