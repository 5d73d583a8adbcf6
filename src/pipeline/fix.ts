import { processBlock } from './block.js'
import { type CheckText, type FixOptions, fixInRounds } from './fix-rounds.js'
import type { Settings } from './options.js'

export { applyEdits } from '../text/edits.js'

/** Applies fixes until none is left. */
export function fixWith(source: string, check: CheckText, options: FixOptions = {}): string {
  return fixInRounds(source, check(source), check, options).text
}

export function fixSource(source: string, settings: Settings, options?: FixOptions): string {
  const check: CheckText = (text) => processBlock(text, { ...settings, targets: [] }).diagnostics
  return fixWith(source, check, options)
}
