import type { Options } from '../pipeline/options.js'
import type { Fence } from './fence.js'
import { type PageSettings, resolvePageSettings } from './settings.js'

/** Findings that a team has recorded, and that fail nothing. */
export interface Baseline {
  /** `page` is the file that holds the fence: absolute, or relative to the working folder. */
  has(page: string | undefined, finding: { readonly rule: string; readonly fence: Fence }): boolean
}

/** What the pages of one site are read with. */
export interface Project {
  readonly settings: PageSettings
  readonly baseline: Baseline
  /** The settings without the specs that exclude this page. */
  settingsFor(page: string | undefined): PageSettings
}

/** For where there is no disk, and so no config file and no baseline. */
export function projectOf(options?: Options): Project {
  const settings = resolvePageSettings(options)
  return { settings, baseline: { has: () => false }, settingsFor: () => settings }
}
