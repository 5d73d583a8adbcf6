// The core with every rule, and no target.
import { type Converter, converterWith } from './pipeline/api.js'
import { rules } from './rules/index.js'
import type { PublicTarget } from './targets/define.js'

export type * from './core.js'
export { formatInspection } from './inspect/format.js'
export { inspect } from './inspect/inspect.js'
export { defineTarget } from './targets/define.js'
export type { Converter }

/** The core with only these targets, which are also its default tabs. */
export function createConverter(targets: readonly PublicTarget[]): Converter {
  return converterWith(rules, targets)
}
