import { createPlugin, type Plugin } from '../remark/plugin.js'
import { type HostOptions, loadForFile } from './build/site.js'

export interface PluginOptions extends HostOptions {}

/** Turns curl code blocks into tabs, and fails the file when one is broken. */
export const remarkCurl: Plugin<PluginOptions> = createPlugin(loadForFile)
