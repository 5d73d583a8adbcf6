import { type Converter, converterFor } from './pipeline/api.js'
import { builtIn } from './pipeline/built-in.js'

export { formatInspection } from './inspect/format.js'
export { inspect } from './inspect/inspect.js'
export type { InspectResult } from './inspect/result.js'
export type { ConvertAllResult, ConvertOptions, ConvertResult } from './pipeline/api.js'
export type { Options } from './pipeline/options.js'
export type { Tab } from './pipeline/render.js'
export type { Program, Request } from './request/model.js'
export type { Value } from './request/value.js'
export {
  defineTarget,
  type PublicTarget as Target,
  type TargetDefinition,
} from './targets/define.js'
export type { TargetId } from './targets/index.js'
export type { Diagnostic, Edit, Severity } from './text/diagnostic.js'

export const { convert, convertAll, lint }: Converter = converterFor(builtIn)
