import type { Diagnostic } from '../text/diagnostic.js'
import type { Fence } from './fence.js'

/** A diagnostic, with the fence and the part of it in which its offsets count. */
export interface Finding<F extends Fence = Fence> extends Diagnostic {
  readonly fence: F
  readonly part: 'meta' | 'source'
}

export function findingsIn<F extends Fence>(
  fence: F,
  part: Finding['part'],
  diagnostics: readonly Diagnostic[],
): Finding<F>[] {
  return diagnostics.map((diagnostic) => ({ ...diagnostic, fence, part }))
}
