import { createHash } from 'node:crypto'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import type { Project } from '../page/project.js'
import { type PageSettings, resolvePageSettings } from '../page/settings.js'
import { isApi, listSpecs, type Options } from '../pipeline/options.js'
import { BASELINE_FILE_NAME, type BaselineFile, readBaseline } from './baseline.js'
import { findNearest } from './file.js'
import { type ConfigOption, loadOptions } from './load.js'
import { loadSpecs, type SpecEntry } from './openapi.js'
import { untilChanged } from './until-changed.js'

export interface ProjectOnDisk extends Project {
  /** The config file's options under the given ones. */
  readonly options: Options
  readonly configFile: string | undefined
  /** What paths in the options are relative to: the config file's folder, or else the working one. */
  readonly root: string
  /** Undefined with `baseline: false`. The file need not exist. */
  readonly baselineFile: BaselineFile | undefined
  /** What a page's result depends on, for a host to watch. The baseline need not exist. */
  readonly files: readonly string[]
  /** Changes whenever the same page could come out differently. Hosts cache pages under it. */
  readonly cacheKey: string
}

const loadBaseline = untilChanged((path: string) => ({ file: readBaseline(path), files: [path] }))
const loadSpecFiles = untilChanged(([entries, root]: [SpecEntry[], string]) =>
  loadSpecs(entries, root),
)
const trackFiles = untilChanged((files: readonly string[]) => ({ files }))

/** Where the baseline is or would be, found without reading it. */
export function baselinePath(
  { baseline }: Options,
  configFile: string | undefined,
  cwd: string,
): string | undefined {
  if (baseline === false) return undefined
  const root = configFile === undefined ? resolve(cwd) : dirname(configFile)
  if (baseline !== undefined) return resolve(root, baseline)
  const nearest = configFile === undefined ? findNearest(BASELINE_FILE_NAME, root) : undefined
  return nearest ?? join(root, BASELINE_FILE_NAME)
}

function specEntries({ openapi }: Options, root: string): SpecEntry[] {
  return listSpecs(openapi).flatMap((spec) => {
    if (isApi(spec)) return []
    const path = resolve(root, spec.path)
    return { path, baseUrls: spec.baseUrls ?? [], exclude: spec.exclude ?? [] }
  })
}

function withFunctionsAsText(_name: string, value: unknown): unknown {
  return typeof value === 'function' ? String(value) : value
}

/** Reads the config file and all that it names. Cheap to call again while those are unchanged. */
export function loadProject(
  given: (Options & ConfigOption) | undefined,
  cwd: string = process.cwd(),
): ProjectOnDisk {
  const { options, path: configFile, modules } = loadOptions(given, cwd)
  const root = configFile === undefined ? resolve(cwd) : dirname(configFile)
  const path = baselinePath(options, configFile, cwd)
  const baselineFile = path === undefined ? undefined : loadBaseline(path).value.file
  const entries = specEntries(options, root)
  const specs = entries.length > 0 ? loadSpecFiles([entries, root]).value : undefined
  const givenApis = listSpecs(options.openapi).filter(isApi)
  const settings = resolvePageSettings({
    ...options,
    openapi: [...(specs?.apis ?? []), ...givenApis],
  })
  const files = [configFile ?? [], path ?? [], modules, specs?.files ?? []].flat()
  return {
    options,
    configFile,
    root,
    settings,
    settingsFor(page: string | undefined): PageSettings {
      const apis = specs?.apisFor(page && resolve(cwd, page))
      return apis === specs?.apis
        ? settings
        : { ...settings, apis: [...(apis ?? []), ...givenApis] }
    },
    baselineFile,
    baseline: { has: (page, finding) => !!baselineFile?.has(page && resolve(cwd, page), finding) },
    files,
    get cacheKey(): string {
      const { version } = createRequire(import.meta.url)('remark-curl/package.json')
      const state = JSON.stringify(
        [version, options, trackFiles(files).digest()],
        withFunctionsAsText,
      )
      return createHash('sha256').update(state).digest('hex').slice(0, 16)
    },
  }
}
