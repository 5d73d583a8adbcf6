import { existsSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { readBaseline } from '../../config/baseline.js'
import { findNearest, readJsonFile } from '../../config/file.js'
import { CONFIG_FILE_NAME, loadOptions } from '../../config/load.js'
import { baselinePath, loadProject } from '../../config/project.js'
import { isInside, withForwardSlashes } from '../../files/paths.js'
import { Ledger } from '../check/ledger.js'
import type { Io } from '../io.js'
import type { Additions } from './config-file.js'
import { findSites, pageFoldersOf, type Site } from './find-site.js'
import { type Packages, packagesOf } from './packages.js'
import {
  findAllPages,
  findLanguages,
  foldersOutside,
  hasExamples,
  recordPages,
  type Tally,
} from './pages.js'
import { findSpecs } from './specs.js'
import { type Wired, wireSite } from './wire-site.js'

/** What `init` has found and will write. Paths are absolute. */
export interface Setup {
  readonly folder: string
  readonly site: (Site & { readonly wired: Wired }) | undefined
  /** Several sites, between which the user has to choose. */
  readonly candidates: readonly Site[]
  readonly packages: Packages
  readonly configFile: string
  /** Undefined when the config file stays as it is. */
  readonly additions: Additions | undefined
  /** Set when there are findings to record. */
  readonly ledger: Ledger | undefined
  readonly tally: Tally
  /** In use or found, but not in the config file. */
  readonly unused: Required<Additions>
  readonly outside: readonly string[]
  readonly failures: readonly string[]
}

function chooseSites(folder: string, io: Io): Site[] {
  const sites = findSites(folder)
  const withExamples = sites.length > 1 ? sites.filter((site) => hasExamples(site, io)) : []
  return withExamples.length > 0 ? withExamples : sites
}

/** `init` writes both of these, which tells its config file from one that was there before. */
function hasOurKeys(configFile: string): boolean {
  const keys = Object.keys(readJsonFile(configFile, 'the config file') ?? {})
  return keys.includes('$schema') && keys.includes('languages')
}

export async function planSetup(
  given: string,
  wantsSpecs: (paths: readonly string[]) => Promise<boolean>,
  io: Io,
): Promise<Setup> {
  const sites = chooseSites(given, io)
  const found = sites.length === 1 ? sites[0] : undefined
  const site = found && { ...found, wired: wireSite(found, relative(io.cwd, found.configFile)) }
  // The build reads the config file that is nearest to the site.
  const existing = findNearest(CONFIG_FILE_NAME, site?.folder ?? given)
  const configFile = existing ?? join(given, CONFIG_FILE_NAME)
  const root = dirname(configFile)
  const folder = isInside(given, root) ? root : given
  const { options } = loadOptions({ config: existing ?? false }, folder)
  const baseline = baselinePath(options, configFile, folder)
  // Once a project is set up, a new finding is for `check` to report, not for `init` to hide.
  const isSetUp =
    !!existing &&
    ((!!baseline && existsSync(baseline)) ||
      site?.wired.kind === 'present' ||
      (site?.wired.kind !== 'changed' && hasOurKeys(existing)))
  const newFolders = site?.wired.kind === 'changed' ? [site.folder, ...pageFoldersOf(site)] : []
  const mayRecord = (page: string): boolean =>
    !isSetUp || newFolders.some((newFolder) => isInside(newFolder, page))

  const pages = findAllPages(folder, site, io)
  const known = options.languages?.map((language) => language.toLowerCase()) ?? ['curl']
  const shells = findLanguages(pages.inputs, known)
  const specs = options.openapi === undefined ? findSpecs(folder) : []
  // Where the site's config stays as it is, only the config file can show that `init` has run.
  const marksConfig = !isSetUp && site?.wired.kind !== 'changed'
  const addsLanguages =
    !existing || (!isSetUp && !options.languages && (marksConfig || shells.length > 0))
  const addsSpecs =
    specs.length > 0 && (!existing || site?.wired.kind === 'changed') && (await wantsSpecs(specs))
  const additions = {
    ...(addsLanguages && { languages: [...known, ...shells] }),
    ...(addsSpecs && { openapi: specs.map((path) => withForwardSlashes(relative(root, path))) }),
  }

  const project = loadProject({ ...additions, config: existing ?? false, baseline: false }, root)
  const ledger = baseline === undefined ? undefined : new Ledger(readBaseline(baseline))
  const { tally, failures } = recordPages(pages, { project, ledger, mayRecord }, io)
  return {
    folder,
    site,
    candidates: site ? [] : sites,
    packages: packagesOf(site?.folder ?? folder),
    configFile,
    additions: addsLanguages || addsSpecs || marksConfig ? additions : undefined,
    ledger: tally.recorded > 0 ? ledger : undefined,
    tally,
    unused: { languages: addsLanguages ? [] : shells, openapi: addsSpecs ? [] : specs },
    outside: foldersOutside(folder, site, tally),
    failures,
  }
}
