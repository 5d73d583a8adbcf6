import type { Diagnostic } from '../text/diagnostic.js'
import type { PlacedFence } from './model.js'

/** A diagnostic, with the fence and the part of it in which its offsets count. */
export interface FenceFinding extends Diagnostic {
  readonly fence: PlacedFence
  readonly part: 'meta' | 'source'
}

export function findingsIn(
  fence: PlacedFence,
  part: FenceFinding['part'],
  diagnostics: readonly Diagnostic[],
): FenceFinding[] {
  return diagnostics.map((diagnostic) => ({ ...diagnostic, fence, part }))
}
