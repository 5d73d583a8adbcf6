import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { type IgnoreRules, isIgnored, withIgnoreFile } from './gitignore.js'

const SKIPPED_FOLDERS = ['node_modules', '.git']

export interface Location {
  readonly path: string
  /** With links resolved, to tell when two paths are one file. */
  readonly realPath: string
}

export interface Walk {
  /** Matches the names of the wanted files. */
  readonly names: RegExp
  failure(path: string, error: unknown): void
}

function locate(parent: Location, entry: Dirent): Location & { kind: 'folder' | 'file' | 'other' } {
  const path = join(parent.path, entry.name)
  try {
    const isLink = entry.isSymbolicLink()
    const realPath = isLink ? realpathSync(path) : join(parent.realPath, entry.name)
    const target = isLink ? statSync(path) : entry
    if (target.isDirectory()) return { path, realPath, kind: 'folder' }
    return { path, realPath, kind: target.isFile() ? 'file' : 'other' }
  } catch {
    // A broken link. If it has a wanted name, reading it reports the cause.
    return { path, realPath: path, kind: 'file' }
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
 * The wanted files under a folder in name order, without entering what git ignores.
 * Without `inherited` rules, no .gitignore file counts.
 */
export function* walk(
  folder: Location,
  inherited: IgnoreRules | undefined,
  search: Walk,
  entered: Set<string> = new Set(),
): Generator<Location> {
  // Links can lead in a circle.
  if (entered.has(folder.realPath)) return
  entered.add(folder.realPath)
  const entries = list(folder.path, search)
  const hasIgnoreFile = inherited && entries.some(({ name }) => name === '.gitignore')
  const rules = hasIgnoreFile ? withIgnoreFile(inherited, folder.path) : inherited
  for (const entry of entries) {
    const { kind, path, realPath } = locate(folder, entry)
    const isFolder = kind === 'folder'
    const isWanted = isFolder
      ? !SKIPPED_FOLDERS.includes(entry.name)
      : kind === 'file' && search.names.test(entry.name)
    if (!isWanted || isIgnored(rules ?? [], path, isFolder)) continue
    if (isFolder) yield* walk({ path, realPath }, rules, search, entered)
    else yield { path, realPath }
  }
}
