import { labelled, type Options, resolveOptions, type Settings } from '../pipeline/options.js'
import { targets } from '../targets/index.js'
import { validateTabMarkup } from './groups/validate.js'

export interface PageSettings extends Settings {
  /** What a fence's `targets=` may name: the configured targets, then the other built-in ones. */
  readonly availableTargets: Settings['targets']
}

/** `resolveOptions` for whoever reads whole pages. */
export function resolvePageSettings(options: Options = {}): PageSettings {
  const settings = resolveOptions(options)
  if (settings.tabMarkup !== false) validateTabMarkup(settings.tabMarkup)
  const others = targets
    .filter(({ id }) => !settings.targets.some((target) => target.id === id))
    .map((target) => labelled(target, options.labels))
  return { ...settings, availableTargets: [...settings.targets, ...others] }
}
