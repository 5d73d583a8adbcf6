// The core with no target, and only the rules that converting needs.
import { type Converter, converterWith } from './pipeline/api.js'
import { errorRules } from './rules/errors.js'
import { jsonContentType } from './rules/json-content-type.js'
import { unsupportedByTarget } from './rules/unsupported-by-target.js'
import type { PublicTarget } from './targets/define.js'

export type { Converter }

/** Like that of `remark-curl/lite`, without the rules that only warn or advise. */
export function createConverter(targets: readonly PublicTarget[]): Converter {
  // `inferContentType` applies the fix of `json-content-type`.
  return converterWith([...errorRules, jsonContentType, unsupportedByTarget], targets)
}
