// Every rule and target. Importing this puts them all in a bundle, so the pipeline itself never does.
import { rules } from '../rules/index.js'
import { defaultTargets, targets } from '../targets/index.js'
import { type Options, type Registry, type Settings, settingsOf } from './options.js'

export const builtIn: Registry = { rules, targets, defaults: defaultTargets }

export function resolveOptions(options?: Options): Settings {
  return settingsOf(builtIn, options)
}
