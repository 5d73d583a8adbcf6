// The core without any target. The build gives this entry an empty registry.

export type * from './core.js'
export { formatInspection } from './inspect/format.js'
export { inspect } from './inspect/inspect.js'
export { type Converter, createConverter } from './pipeline/api.js'
export { defineTarget } from './targets/define.js'
