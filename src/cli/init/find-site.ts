import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { findNearest } from '../../config/file.js'
import { decodeText } from '../../files/encoding.js'
import { filesUnder } from '../../files/find.js'
import { type Host, hosts } from './hosts.js'

export interface Site {
  readonly host: Host
  readonly folder: string
  /** It need not exist yet. */
  readonly configFile: string
}

const EXTENSIONS = ['.js', '.mjs', '.ts', '.mts', '.cjs', '.cts']
const SIGN_OF_SITE = /^package\.json$|(?:config|^index)\.[cm]?[jt]s$/
/** As in `path: '../docs'` or `dir: join(here, 'content')`. */
const NAMED_FOLDER = /\b(?:path|srcDir|dir|base)\s*:[^'"\n]*['"]([^'"\n]+)['"]/g

/** For looking around, where a file that cannot be read tells nothing. */
export function peek(path: string | undefined): string {
  try {
    return path === undefined ? '' : decodeText(readFileSync(path)).text
  } catch {
    return ''
  }
}

function findModule(
  folder: string,
  names: readonly string[],
  extensions: readonly string[] = EXTENSIONS,
): string | undefined {
  const paths = extensions.flatMap((ending) => names.map((name) => join(folder, name + ending)))
  return paths.find((path) => existsSync(path))
}

/** The version range that a package.json asks for. */
function rangeIn(manifest: string | undefined, name: string): string | undefined {
  return new RegExp(`"${name}"\\s*:\\s*"([^"]*)"`).exec(peek(manifest))?.[1]
}

/** The version of a package that a folder has installed, or else the range that it asks for. */
export function versionIn(folder: string, name: string): string | undefined {
  const installed = findNearest(join('node_modules', name, 'package.json'), folder)
  return rangeIn(installed, 'version') ?? rangeIn(findNearest('package.json', folder), name)
}

function siteIn(folder: string): Site | undefined {
  for (const host of hosts) {
    const found = findModule(folder, host.configFiles, host.extensions)
    const isListed = rangeIn(join(folder, 'package.json'), host.package) !== undefined
    const isImported = new RegExp(`['"]${host.package}['"]`).test(peek(found))
    if (found && (!host.isFileShared || isListed || isImported)) {
      return { host, folder, configFile: found }
    }
    if (
      host.newConfig &&
      isListed &&
      findModule(folder, ['next.config', 'vite.config', 'waku.config'])
    ) {
      return { host, folder, configFile: join(folder, `${host.configFiles[0]}.ts`) }
    }
  }
  return undefined
}

/** The site in a folder, or else those in its subfolders. */
export function findSites(folder: string): Site[] {
  const own = siteIn(folder)
  if (own) return [own]
  const signs = [...filesUnder(folder, { cwd: folder, failures: [], names: SIGN_OF_SITE })]
  const folders = signs
    .filter(({ path }) => !/[\\/]index\.\w+$/.test(path) || path.includes('.vitepress'))
    .map(({ path }) => dirname(path).replace(/[\\/]\.vitepress(?:[\\/].*)?$/, ''))
  return [...new Set(folders)].flatMap((candidate) => siteIn(candidate) ?? [])
}

/** The folders that the site's build reads pages from. Some may lie outside it. */
export function pageFoldersOf({ host, folder, configFile }: Site): string[] {
  const configs = [configFile, findModule(folder, host.contentFiles ?? [])].map(peek).join('\n')
  const named = [...configs.matchAll(NAMED_FOLDER)].map(([, name = '']) => name)
  // An absolute one is a route, such as `base: '/'`.
  const paths = [...host.pageFolders, ...named.filter((name) => !isAbsolute(name))]
  const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory()
  return [...new Set(paths.map((path) => resolve(folder, path)))].filter(isFolder)
}
