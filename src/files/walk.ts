import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { type IgnoreRules, isIgnored, withIgnoreFile } from './gitignore.js'

const PAGE_EXTENSION = /\.(?:md|mdx|markdown|mdoc)$/i

const SKIPPED_FOLDERS = ['node_modules', '.git']

export interface Location {
  readonly path: string
  /** With links resolved, to tell when two paths are one file. */
  readonly realPath: string
}

export interface Visitor {
  page(location: Location): void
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
    // A broken link. If it is named like a page, reading it reports the cause.
    return { path, realPath: path, kind: 'file' }
  }
}

function list(path: string, visitor: Visitor): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
  } catch (error) {
    visitor.failure(path, error)
    return []
  }
}

/** Visits the pages under a folder in name order, without entering what git ignores. */
export function walk(
  folder: Location,
  inherited: IgnoreRules,
  visitor: Visitor,
  entered: Set<string> = new Set(),
): void {
  // Links can lead in a circle.
  if (entered.has(folder.realPath)) return
  entered.add(folder.realPath)
  const entries = list(folder.path, visitor)
  const hasIgnoreFile = entries.some(({ name }) => name === '.gitignore')
  const rules = hasIgnoreFile ? withIgnoreFile(inherited, folder.path) : inherited
  for (const entry of entries) {
    const { kind, ...location } = locate(folder, entry)
    if (kind === 'folder') {
      const skipped = SKIPPED_FOLDERS.includes(entry.name) || isIgnored(rules, location.path, true)
      if (!skipped) walk(location, rules, visitor, entered)
    } else if (kind === 'file' && PAGE_EXTENSION.test(entry.name)) {
      if (!isIgnored(rules, location.path, false)) visitor.page(location)
    }
  }
}
