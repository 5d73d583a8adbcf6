import { resolveOptions } from '../pipeline/built-in.js'
import { labelled, type Options, type Settings } from '../pipeline/options.js'
import { validateTabMarkup } from './groups/validate.js'

export interface PageSettings extends Settings {
  /** What a fence's `targets=` may name: the configured targets, then the other built-in ones. */
  readonly availableTargets: Settings['targets']
}

/** `resolveOptions` for whoever reads whole pages. */
export function resolvePageSettings(options: Options = {}): PageSettings {
  const settings = resolveOptions(options)
  if (settings.tabMarkup !== false) validateTabMarkup(settings.tabMarkup)
  const { targets } = settings.registry
  const others = targets
    .filter(({ id }) => !settings.targets.some((target) => target.id === id))
    .map((target) => labelled(target, options.labels, targets))
  return { ...settings, availableTargets: [...settings.targets, ...others] }
}
