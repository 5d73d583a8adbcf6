export type { Options } from './convert/options.js'
export { defineTarget, type TargetId } from './core.js'
export { type PluginOptions, remarkCurl as default } from './hosts/plugin.js'
