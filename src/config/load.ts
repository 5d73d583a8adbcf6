import { dirname, resolve } from 'node:path'
import { listSpecs, OptionError, type Options, resolveOptions } from '../convert/options.js'
import { findNearest, isRecord, readConfigFile } from './file.js'
import { loadTargetModules } from './target-modules.js'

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
  resolveOptions(options)
}

/** Combines the config file with options given in code or flags, which win. */
export function loadOptions(
  given: Options & ConfigOption = {},
  cwd: string = process.cwd(),
): LoadedOptions {
  if (!isRecord(given as unknown)) throw new OptionError('"options" must be an object.')
  const { config, ...overrides } = given
  const path = configPath(config, cwd)
  const root = path === undefined ? resolve(cwd) : dirname(path)
  // Checked alone first, so that whatever is wrong after the merge is the file's fault.
  const own = loadTargetModules(overrides, root)
  check(own.options)
  if (path === undefined) return { ...own, path }

  const merged = merge(readConfigFile(path), overrides)
  try {
    const loaded = loadTargetModules(merged, root)
    check(loaded.options)
    return { ...loaded, path }
  } catch (error) {
    throw error instanceof OptionError ? new OptionError(`${path}: ${error.message}`) : error
  }
}
