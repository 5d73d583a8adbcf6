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
  /** Each file once, however many paths lead to it. */
  readonly files: readonly PageFile[]
  /** A sentence for each path that could not be read or matched nothing. */
  readonly failures: readonly string[]
}

type Matcher = (path: string) => boolean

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

function pagesUnder(root: string, cwd: string, failures: string[]): Location[] {
  const start = { path: root, realPath: realpathSync(root) }
  const pages: Location[] = []
  walk(start, rulesAbove(root, cwd), {
    page: (page) => pages.push(page),
    failure: (path, error) =>
      failures.push(`Cannot read ${relative(cwd, path) || '.'}: ${describeFailure(error)}`),
  })
  return pages
}

function searchPath(given: string, cwd: string, failures: string[]): Omit<PageFile, 'name'>[] {
  const path = resolve(cwd, given)
  // A real name such as [slug].mdx wins over reading it as a glob.
  const isGlob = !existsSync(path) && picomatch.scan(given).isGlob
  if (!isGlob && !statSync(path).isDirectory()) {
    const realPath = statSync(path).isFile() ? realpathSync(path) : path
    return [{ path, realPath, root: dirname(path) }]
  }
  const { root, matches } = isGlob ? parseGlob(given, cwd) : { root: path, matches: () => true }
  const pages = existsSync(root) ? pagesUnder(root, cwd, failures) : []
  const matching = pages.filter((page) => matches(page.path))
  if (matching.length === 0) failures.push(`No ${EXTENSIONS} file matches "${given}".`)
  return matching.map((page) => ({ ...page, root }))
}

/** Finds pages by file, folder and glob. A path that starts with `!` excludes. */
export function findPages(paths: readonly string[], cwd: string): Search {
  const excludes = (given: string): boolean => /^!./.test(given) && !existsSync(resolve(cwd, given))
  const exclusions = paths.filter(excludes).map((given) => parseGlob(given.slice(1), cwd).matches)
  const inclusions = paths.filter((given) => !excludes(given))
  const files = new Map<string, PageFile>()
  const failures: string[] = []
  for (const given of inclusions.length > 0 ? inclusions : ['.']) {
    try {
      for (const page of searchPath(given, cwd, failures)) {
        if (files.has(page.realPath) || exclusions.some((matches) => matches(page.path))) continue
        const name = withForwardSlashes(isAbsolute(given) ? page.path : relative(cwd, page.path))
        files.set(page.realPath, { ...page, name })
      }
    } catch (error) {
      failures.push(`Cannot read ${given}: ${describeFailure(error)}`)
    }
  }
  if (files.size === 0 && failures.length === 0) failures.push('Every file is excluded.')
  return { files: [...files.values()], failures }
}
