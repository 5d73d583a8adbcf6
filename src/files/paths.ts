import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'

/** An absolute path with its links resolved, as far as it exists. */
export function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync(path)
  const folder = dirname(path)
  return folder === path ? path : join(realPathOf(folder), basename(path))
}

/** Whether `path` is `folder` or lies in it. Both are absolute. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path)
  return route.split(sep)[0] !== '..' && !isAbsolute(route)
}

/** The deepest folder that holds all of these. */
export function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? ''
  for (const folder of new Set(folders)) {
    while (!isInside(common, folder) && dirname(common) !== common) common = dirname(common)
  }
  return common
}

export function withForwardSlashes(path: string): string {
  return path.replaceAll(sep, '/')
}
