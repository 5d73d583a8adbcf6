// The core for Node. It starts with the default targets, and loads the others when one is named.
import loadTargets from './load-targets.cjs'
import { type Converter, type ConvertOptions, converterFor } from './pipeline/api.js'
import { rules } from './rules/index.js'
import { defaults } from './targets/defaults.js'

export { formatInspection } from './inspect/format.js'
export { inspect } from './inspect/inspect.js'
export { defineTarget } from './targets/define.js'

const ids = defaults.map(({ id }) => id)
const withDefaults = converterFor({ rules, targets: defaults, defaults: ids })
let withAll: Converter | undefined

function converterOf(options: ConvertOptions | undefined): Converter {
  const names = [options?.target, options?.targets, Object.keys(options?.labels ?? {})].flat()
  if (names.every((name) => typeof name !== 'string' || ids.includes(name))) return withDefaults
  withAll ??= converterFor({ rules, targets: loadTargets().targets, defaults: ids })
  return withAll
}

export const { convert, convertAll, lint }: Converter = {
  convert: (source, options) => converterOf(options).convert(source, options),
  convertAll: (source, options) => converterOf(options).convertAll(source, options),
  lint: (source, options) => converterOf(options).lint(source, options),
}
