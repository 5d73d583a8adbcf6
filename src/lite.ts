// The core without any target. The build gives this entry an empty registry.
export { type Converter, createConverter } from './convert/api.js'
export type * from './core.js'
export { formatInspection } from './inspect/format.js'
export { inspect } from './inspect/inspect.js'
export { defineTarget } from './targets/define.js'
