import type { Diagnostic, Edit, Span } from '../text/diagnostic.js'
import { applyEdits } from '../text/edits.js'
import { processBlock } from './block.js'
import type { Settings } from './options.js'

export { applyEdits }

/** One fix can bring the next mistake to light. This bounds the rounds should two ever undo each other. */
const MOST_ROUNDS = 50

function extentOf(fix: readonly Edit[]): Span {
  return {
    start: fix.reduce((least, { start }) => Math.min(least, start), Infinity),
    end: fix.reduce((most, { end }) => Math.max(most, end), 0),
  }
}

/** The fixes that can be applied together. Of two that touch, the second waits for the next round. */
function compatibleEdits(diagnostics: readonly Diagnostic[]): Edit[] {
  const taken: Span[] = []
  return diagnostics.flatMap(({ fix }) => {
    if (!fix) return []
    const { start, end } = extentOf(fix)
    if (taken.some((other) => start <= other.end && other.start <= end)) return []
    taken.push({ start, end })
    return fix
  })
}

/** Applies fixes until none is left. */
export function fixWith(source: string, check: (text: string) => readonly Diagnostic[]): string {
  let text = source
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const edits = compatibleEdits(check(text))
    if (edits.length === 0) break
    text = applyEdits(text, edits)
  }
  return text
}

export function fixSource(source: string, settings: Settings): string {
  return fixWith(source, (text) => processBlock(text, { ...settings, targets: [] }).diagnostics)
}
