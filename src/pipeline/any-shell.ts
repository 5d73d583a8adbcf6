import { foreignShell } from '../rules/foreign-shell.js'
import { withFix } from '../text/diagnostic.js'
import { applyEdits } from '../text/edits.js'
import { byStart, spanBefore } from '../text/spans.js'
import { type ProcessedBlock, processBlock } from './block.js'
import type { Settings } from './options.js'

/**
 * Processes the source, or its translation if it is cmd or PowerShell. Somebody who pastes a
 * command wants code, so that finding is only a warning here, unless the options say otherwise.
 */
export function processAnyShell(source: string, settings: Settings): ProcessedBlock {
  const { id } = foreignShell
  const severity = settings.rules[id] ?? 'warning'
  // What cannot be translated gives no code, which only an error explains.
  const strict: Settings = { ...settings, rules: { ...settings.rules, [id]: 'error' } }
  const wanted = { missingTabs: 'all' } as const
  const asTyped = processBlock(source, strict, wanted)
  const finding = asTyped.diagnostics.find(({ rule }) => rule === id)
  if (!finding || severity === 'error') return asTyped

  // A translation that has mistakes of its own is no fix, but those mistakes are worth naming.
  const untried = { ...wanted, untriedFixes: true }
  const edits = processBlock(source, strict, untried).diagnostics.find(
    ({ rule }) => rule === id,
  )?.fix
  if (!edits) return asTyped
  const translated = processBlock(applyEdits(source, edits), strict, untried)
  // Their fixes are written for the bash text.
  const diagnostics = translated.diagnostics.map((found) => ({
    ...withFix(found, undefined),
    ...spanBefore(found, edits),
  }))
  if (severity !== 'off') diagnostics.push({ ...finding, severity })
  return { ...translated, diagnostics: diagnostics.sort(byStart) }
}
