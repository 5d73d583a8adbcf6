import type { Json } from '../../request/model.js'
import { fitsIntegers } from '../plan/integers.js'

/** The compiler stops at 128 nested macro calls. This leaves a few for what `json!` calls. */
const MOST_CALLS = 120

/** `json!` calls itself up to three times for each member that comes before a value. */
function macroDepth(json: Json): number {
  if (json.type !== 'object' && json.type !== 'array') return 1
  const values = json.type === 'array' ? json.items : json.members.map(({ value }) => value)
  const step = json.type === 'array' ? 2 : 3
  return values.reduce((most, it, at) => Math.max(most, step * (at + 1) + 1 + macroDepth(it)), 1)
}

export const fitsMacro = (json: Json): boolean =>
  fitsIntegers(json) && macroDepth(json) <= MOST_CALLS
