import { existsSync, realpathSync, statSync } from 'node:fs'
import { dirname, isAbsolute, relative, resolve } from 'node:path'
import picomatch from 'picomatch'
import { describeFailure } from './failure.js'
import { rulesAbove } from './gitignore.js'
import { isInside, withForwardSlashes } from './paths.js'
import { eachFileOnce, type Location, walk } from './walk.js'

export interface PageFile extends Location {
  /** As reports show it: relative to the working directory, unless it was given as absolute. */
  readonly name: string
  /** The folder that the user named, or the one that holds a named file. */
  readonly root: string
}

export interface Search {
  /** The disk is searched as they are taken. */
  readonly files: Iterable<PageFile>
  /** A sentence for each path that could not be read or matched nothing. Grows with `files`. */
  readonly failures: readonly string[]
}

type Matcher = (path: string) => boolean

const PAGE_NAME = /\.(?:md|mdx|markdown|mdoc)$/i
const EXTENSIONS = '.md, .mdx, .markdown or .mdoc'
const SAMPLE_EXTENSIONS = 'sh|bash|curl|ya?ml|json'
const PAGE_OR_SAMPLE_NAME = new RegExp(`${PAGE_NAME.source}|\\.(?:${SAMPLE_EXTENSIONS})$`, 'i')
/** As `*.sh` and `*.{md,yaml}` do. */
const ENDS_IN_SAMPLES = new RegExp(`[.{,(|](?:${SAMPLE_EXTENSIONS})(?:[,|][^/]*|[})])?$`, 'i')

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
  readonly withSamples?: boolean | undefined
}

function pathsUnder(root: string, search: FolderSearch): Iterable<Location> {
  const { cwd, failures, names = PAGE_NAME, withIgnored } = search
  const start = { path: root, realPath: realpathSync(root) }
  return walk(start, withIgnored ? undefined : rulesAbove(root, cwd), {
    names,
    failure: (path, error) =>
      failures.push(`Cannot read ${relative(cwd, path) || '.'}: ${describeFailure(error)}`),
  })
}

export function filesUnder(root: string, search: FolderSearch): Iterable<Location> {
  return eachFileOnce(pathsUnder(root, search))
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
  const namesSamples = isGlob && search.withSamples && ENDS_IN_SAMPLES.test(given)
  let hasMatch = false
  for (const file of existsSync(root)
    ? pathsUnder(root, namesSamples ? { ...search, names: PAGE_OR_SAMPLE_NAME } : search)
    : []) {
    if (!matches(file.path)) continue
    hasMatch = true
    yield { ...file, root }
  }
  if (hasMatch) return
  const advice =
    search.withSamples && !isGlob ? ' Name a spec or a script by its path, or by a glob.' : ''
  failures.push(`No ${namesSamples ? '' : `${EXTENSIONS} `}file matches "${given}".${advice}`)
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
      for (const file of searchPath(given, search)) {
        const { path } = file
        if (seen.has(path) || isExcluded(path)) continue
        seen.add(path)
        yield { ...file, name: withForwardSlashes(isAbsolute(given) ? path : relative(cwd, path)) }
      }
    } catch (error) {
      failures.push(`Cannot read ${given}: ${describeFailure(error)}`)
    }
  }
  if (seen.size === 0 && failures.length === 0) failures.push('Every file is excluded.')
}

export interface SearchOptions {
  /** Gives a file for each path that links make to it. Otherwise it comes once. */
  readonly everyPath?: boolean
  /** Lets a glob name specs and snippet files by their extension. */
  readonly withSamples?: boolean
}

/** Finds pages by file, folder and glob. A path that starts with `!` excludes. */
export function findPages(
  paths: readonly string[],
  cwd: string,
  { everyPath, withSamples }: SearchOptions = {},
): Search {
  const failures: string[] = []
  const files = searchPaths(paths, { cwd, failures, withSamples })
  return { files: everyPath ? files : eachFileOnce(files), failures }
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
