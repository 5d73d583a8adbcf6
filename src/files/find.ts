import { existsSync, realpathSync, statSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve } from 'node:path'
import picomatch from 'picomatch'
import { describeFailure } from './failure.js'
import { rulesAbove } from './gitignore.js'
import { isInside, withForwardSlashes } from './paths.js'
import { type Location, walk } from './walk.js'

export interface PageFile extends Location {
  /** As reports show it: relative to the working directory, unless it was given as absolute. */
  readonly name: string
  /** The folder that the user named, or the one that holds a named file. */
  readonly root: string
}

export interface Search {
  /** Each file once, however many paths lead to it. The disk is searched as they are taken. */
  readonly files: Iterable<PageFile>
  /** A sentence for each path that could not be read or matched nothing. Grows with `files`. */
  readonly failures: readonly string[]
}

type Matcher = (path: string) => boolean

const PAGE_NAME = /\.(?:md|mdx|markdown|mdoc)$/i
const EXTENSIONS = '.md, .mdx, .markdown or .mdoc'

function parseGlob(pattern: string, cwd: string): { root: string; matches: Matcher } {
  const { base, glob } = picomatch.scan(withForwardSlashes(pattern), { unescape: true })
  const root = resolve(cwd, base)
  // A glob that matches a folder stands for the pages in it, as it would if a shell expanded it.
  const bare = glob.replace(/\/$/, '')
  const isMatch = picomatch([bare || '*', `${bare}/**`], { dot: true })
  const matches: Matcher = (path) =>
    isInside(root, path) && (bare === '' || isMatch(withForwardSlashes(relative(root, path))))
  return { root, matches }
}

interface FolderSearch {
  readonly cwd: string
  /** Takes a sentence for each folder that cannot be read. */
  readonly failures: string[]
  /** Default: the names of pages. */
  readonly names?: RegExp
  /** Also finds what git ignores. */
  readonly withIgnored?: boolean
}

export function filesUnder(root: string, search: FolderSearch): Iterable<Location> {
  const { cwd, failures, names = PAGE_NAME, withIgnored } = search
  const start = { path: root, realPath: realpathSync(root) }
  return walk(start, withIgnored ? undefined : rulesAbove(root, cwd), {
    names,
    failure: (path, error) =>
      failures.push(`Cannot read ${relative(cwd, path) || '.'}: ${describeFailure(error)}`),
  })
}

function* searchPath(given: string, search: FolderSearch): Generator<Omit<PageFile, 'name'>> {
  const { cwd, failures } = search
  const path = resolve(cwd, given)
  // A real name such as [slug].mdx wins over reading it as a glob.
  const isGlob = !existsSync(path) && picomatch.scan(given).isGlob
  if (!isGlob && !statSync(path).isDirectory()) {
    const realPath = statSync(path).isFile() ? realpathSync(path) : path
    yield { path, realPath, root: dirname(path) }
    return
  }
  const { root, matches } = isGlob ? parseGlob(given, cwd) : { root: path, matches: () => true }
  let hasMatch = false
  for (const { path, realPath } of existsSync(root) ? filesUnder(root, search) : []) {
    if (!matches(path)) continue
    hasMatch = true
    yield { path, realPath, root }
  }
  if (!hasMatch) failures.push(`No ${EXTENSIONS} file matches "${given}".`)
}

function splitPaths(paths: readonly string[], cwd: string): [string[], Matcher] {
  const excludes = (given: string): boolean => /^!./.test(given) && !existsSync(resolve(cwd, given))
  const exclusions = paths.filter(excludes).map((given) => parseGlob(given.slice(1), cwd).matches)
  const inclusions = paths.filter((given) => !excludes(given))
  const isExcluded: Matcher = (path) => exclusions.some((matches) => matches(path))
  return [inclusions.length > 0 ? inclusions : ['.'], isExcluded]
}

function* searchPaths(paths: readonly string[], search: FolderSearch): Generator<PageFile> {
  const { cwd, failures } = search
  const [inclusions, isExcluded] = splitPaths(paths, cwd)
  const seen = new Set<string>()
  for (const given of inclusions) {
    try {
      for (const { path, realPath, root } of searchPath(given, search)) {
        if (seen.has(realPath) || isExcluded(path)) continue
        seen.add(realPath)
        const name = withForwardSlashes(isAbsolute(given) ? path : relative(cwd, path))
        yield { path, realPath, root, name }
      }
    } catch (error) {
      failures.push(`Cannot read ${given}: ${describeFailure(error)}`)
    }
  }
  if (seen.size === 0 && failures.length === 0) failures.push('Every file is excluded.')
}

/** Finds pages by file, folder and glob. A path that starts with `!` excludes. */
export function findPages(paths: readonly string[], cwd: string): Search {
  const failures: string[] = []
  return { files: searchPaths(paths, { cwd, failures }), failures }
}

/** Whether `findPages` looks at the place of a page, which need not exist. */
export function coverageOf(paths: readonly string[], cwd: string): Matcher {
  const [inclusions, isExcluded] = splitPaths(paths, cwd)
  const matchers = inclusions.map((given): Matcher => {
    const named = resolve(cwd, given)
    return existsSync(named) ? (path) => isInside(named, path) : parseGlob(given, cwd).matches
  })
  return (path) => matchers.some((matches) => matches(path)) && !isExcluded(path)
}
