import type { Block } from '../curl/block.js'
import { normalizingEdits } from '../targets/bash/curl/normalize.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { applyEdits } from '../text/edits.js'
import { byStart, within } from '../text/spans.js'
import { check } from './check.js'
import { forInferring, inferContentType } from './infer.js'
import { cleanSource } from './line-ends.js'
import { type MissingTabReport, reportMissingTabs } from './missing-tabs.js'
import type { Settings } from './options.js'
import { callsOwnApi } from './own-api.js'
import { read } from './read.js'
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

/** The first two steps of the pipeline, which are run again to try a fix. */
function readAndCheck(text: string, settings: Settings): ReturnType<typeof inferContentType> {
  const checked = check(text, read(text), forInferring(settings))
  const { block, diagnostics, asTyped } = inferContentType(text, checked, settings)
  const all = block ? withNestedCommands(text, diagnostics, settings) : diagnostics
  return { block, diagnostics: all, asTyped }
}

const diagnose = (text: string, settings: Settings): Diagnostic[] =>
  readAndCheck(text, settings).diagnostics

/** The pipeline: read, check, render. With no `targets` in the settings, it only checks. */
export function processBlock(
  source: string,
  settings: Settings,
  { missingTabs = 'unexplained', onlyOwnApi = false, untriedFixes = false }: Wanted = {},
): ProcessedBlock {
  const { text, restore } = cleanSource(source)
  const { block, diagnostics, asTyped } = readAndCheck(text, settings)
  const found = untriedFixes ? diagnostics : tryFixes(text, diagnostics, settings, diagnose)
  const isBroken = !block || found.some(({ severity }) => severity === 'error')

  const getsTabs = !isBroken && (!onlyOwnApi || callsOwnApi(block, settings.baseUrls))
  const { tabs, missing } = getsTabs ? render(block, settings) : { tabs: [], missing: [] }
  const placed = missing.map((tab) => ({ ...tab, span: within(asTyped(tab.span), text) }))
  const all = [...found, ...reportMissingTabs(placed, found, settings, missingTabs)]
  const output = block && pastedOutput(block)
  return { block, tabs, diagnostics: all.sort(byStart).map(restore), isBroken, output }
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
