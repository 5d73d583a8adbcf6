export { defineTarget, type TargetId } from './core.js'
export { type PluginOptions, remarkCurl as default } from './hosts/plugin.js'
export type { Options } from './pipeline/options.js'
