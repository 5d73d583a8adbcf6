// The plugin where there is no disk: in a browser, or at the edge.

import { createPlugin, type Plugin } from './adapters/mdast/plugin.js'
import type { PluginOptions } from './hosts/plugin.js'
import { type Project, projectOf } from './page/project.js'
import { OptionError } from './pipeline/options.js'

function withoutDisk({ config, ...options }: PluginOptions = {}): Project {
  const file = config || options.baseline
  if (file) throw new OptionError(`${file} cannot be read here. Give the options in code.`)
  return projectOf(options)
}

const remarkCurl: Plugin<PluginOptions> = createPlugin(withoutDisk)

export { defineTarget } from './targets/define.js'
export default remarkCurl
