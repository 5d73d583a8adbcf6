import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { type IgnoreRules, isIgnored, withIgnoreFile } from './gitignore.js'

const SKIPPED_FOLDERS = ['node_modules', '.git']
/** What Emacs (a lock) and macOS (metadata) put beside a file, under its name. */
const COMPANION = /^\.[#_]/
/** Folders that all link to each other have too many paths to follow each. */
const MOST_PATHS_TO_LINK = 16

export interface Location {
  readonly path: string
  /** With links resolved, to tell when two paths are one file. */
  readonly realPath: string
  /** Whether the search followed a link to get here. */
  readonly isLinked?: boolean
}

export interface Walk {
  /** Matches the names of the wanted files. */
  readonly names: RegExp
  failure(path: string, error: unknown): void
}

function locate(parent: Location, entry: Dirent): Location & { kind: 'folder' | 'file' | 'other' } {
  const path = join(parent.path, entry.name)
  const isLink = entry.isSymbolicLink()
  const isLinked = isLink || !!parent.isLinked
  try {
    const realPath = isLink ? realpathSync(path) : join(parent.realPath, entry.name)
    const target = isLink ? statSync(path) : entry
    if (target.isDirectory()) return { path, realPath, isLinked, kind: 'folder' }
    return { path, realPath, isLinked, kind: target.isFile() ? 'file' : 'other' }
  } catch {
    // A broken link. If it has a wanted name, reading it reports the cause.
    return { path, realPath: join(parent.realPath, entry.name), isLinked, kind: 'file' }
  }
}

function list(path: string, { failure }: Walk): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
  } catch (error) {
    failure(path, error)
    return []
  }
}

/**
 * The wanted files under a folder in name order, by every path that leads to them, without entering
 * what git ignores. Without `rules`, no .gitignore file counts.
 */
export function walk(
  start: Location,
  rules: IgnoreRules | undefined,
  search: Walk,
): Iterable<Location> {
  const above = new Set<string>()
  const timesFollowed = new Map<string, number>()

  function mayEnter(parent: Location, entry: Dirent, { realPath }: Location): boolean {
    if (above.has(realPath)) return false
    if (!parent.isLinked || !entry.isSymbolicLink()) return true
    const link = join(parent.realPath, entry.name)
    const times = (timesFollowed.get(link) ?? 0) + 1
    timesFollowed.set(link, times)
    return times <= MOST_PATHS_TO_LINK
  }

  function* visit(folder: Location, inherited: IgnoreRules | undefined): Generator<Location> {
    above.add(folder.realPath)
    const entries = list(folder.path, search)
    const hasIgnoreFile = inherited && entries.some(({ name }) => name === '.gitignore')
    const own = hasIgnoreFile ? withIgnoreFile(inherited, folder.path) : inherited
    for (const entry of entries) {
      const { kind, ...found } = locate(folder, entry)
      const isFolder = kind === 'folder'
      const isWanted = isFolder
        ? !SKIPPED_FOLDERS.includes(entry.name)
        : kind === 'file' && search.names.test(entry.name) && !COMPANION.test(entry.name)
      if (!isWanted || isIgnored(own ?? [], found.path, isFolder)) continue
      if (!isFolder) yield found
      else if (mayEnter(folder, entry, found)) yield* visit(found, own)
    }
    above.delete(folder.realPath)
  }

  return visit(start, rules)
}

/** Each file once: under its own path if that is among them, or else last, under a link's. */
export function* eachFileOnce<File extends Location>(files: Iterable<File>): Generator<File> {
  const seen = new Set<string>()
  const isNew = ({ realPath }: File): boolean => !seen.has(realPath) && !!seen.add(realPath)
  const linked: File[] = []
  for (const file of files) {
    if (file.isLinked) linked.push(file)
    else if (isNew(file)) yield file
  }
  yield* linked.filter(isNew)
}
