import { dirname, isAbsolute, relative, sep } from 'node:path'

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
