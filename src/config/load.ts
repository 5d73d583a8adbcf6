import { dirname, resolve } from 'node:path'
import { resolvePageSettings } from '../page/settings.js'
import { listSpecs, OptionError, type Options } from '../pipeline/options.js'
import type { PublicTarget } from '../targets/define.js'
import { targets as builtInTargets } from '../targets/index.js'
import { findNearest, isRecord, readConfigFile } from './file.js'
import { loadTargetModules, MODULE_PATH } from './target-modules.js'

export const CONFIG_FILE_NAME = 'remark-curl.config.json'

export interface ConfigOption {
  /** The config file's path, or `false` for none. Default: the nearest remark-curl.config.json. */
  readonly config?: string | false
}

export interface LoadedOptions {
  readonly options: Options
  /** The absolute path of the config file that was read. */
  readonly path: string | undefined
  /** The modules that custom targets came from. */
  readonly modules: readonly string[]
}

function configPath(config: ConfigOption['config'], cwd: string): string | undefined {
  if (config === false) return undefined
  if (config === undefined) return findNearest(CONFIG_FILE_NAME, resolve(cwd))
  if (typeof config === 'string' && config !== '') return resolve(cwd, config)
  throw new OptionError('"config" must be the path of a config file, or false.')
}

/** Options that are objects (`rules`, `labels`, `curlStyle`) merge by key; the rest replace. */
function merge(base: object, overrides: object): Options {
  const merged: Record<string, unknown> = { ...base }
  for (const [name, value] of Object.entries(overrides)) {
    if (value === undefined) continue
    const existing = merged[name]
    merged[name] = isRecord(existing) && isRecord(value) ? merge(existing, value) : value
  }
  return merged
}

function check({ openapi, ...options }: Options): void {
  listSpecs(openapi)
  resolvePageSettings(options)
}

/** A given id may be that of a target which the config file takes from a module. */
function withConfiguredTargets(given: Options, { targets }: Options, root: string): Options {
  if (!Array.isArray(given.targets) || !Array.isArray(targets)) return given
  const own = given.targets.filter((entry) => !builtInTargets.some(({ id }) => id === entry))
  if (own.every((entry) => typeof entry !== 'string' || MODULE_PATH.test(entry))) return given
  const configured = loadTargetModules({ targets }, root).options.targets ?? []
  const named = (entry: unknown): PublicTarget | undefined =>
    configured.find((it): it is PublicTarget => typeof it !== 'string' && it.id === entry)
  return { ...given, targets: given.targets.map((entry) => named(entry) ?? entry) }
}

/** Combines the config file with options given in code or flags, which win. */
export function loadOptions(
  given: Options & ConfigOption = {},
  cwd: string = process.cwd(),
): LoadedOptions {
  if (!isRecord(given as unknown)) throw new OptionError('"options" must be an object.')
  const { config, ...typed } = given
  const path = configPath(config, cwd)
  const root = path === undefined ? resolve(cwd) : dirname(path)
  const stored = path === undefined ? {} : readConfigFile(path)
  const overrides = withConfiguredTargets(typed, stored, root)
  // Checked alone first, so that whatever is wrong after the merge is the file's fault.
  const own = loadTargetModules(overrides, root)
  check(own.options)
  if (path === undefined) return { ...own, path }

  const merged = merge(stored, overrides)
  try {
    const loaded = loadTargetModules(merged, root)
    check(loaded.options)
    return { ...loaded, path }
  } catch (error) {
    throw error instanceof OptionError ? new OptionError(`${path}: ${error.message}`) : error
  }
}
