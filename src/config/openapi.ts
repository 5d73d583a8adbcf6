import { dirname, relative, resolve, sep } from 'node:path'
import picomatch from 'picomatch'
import { describeFailure } from '../files/failure.js'
import { findFault, SpecApi } from '../openapi/api.js'
import type { LoadFile, SourceFile } from '../openapi/references.js'
import { OptionError } from '../pipeline/options.js'
import type { Api } from '../rules/rule.js'
import { errorAt, parseSpec, readSpecText } from './openapi-file.js'

export interface SpecEntry {
  /** Absolute. */
  readonly path: string
  readonly baseUrls: readonly string[]
  /** Globs of pages, relative to the project's root. */
  readonly exclude: readonly string[]
}

export interface LoadedSpecs {
  readonly apis: readonly Api[]
  /** Without the specs that exclude the page. Pages with the same specs get the same array. */
  apisFor(pagePath: string | undefined): readonly Api[]
  /** Every file that was read, those that a `$ref` names included. */
  readonly files: readonly string[]
}

interface ReadFile extends SourceFile {
  readonly text: string
}

class SpecFiles {
  readonly byPath = new Map<string, ReadFile>()
  private readonly unreadable = new Set<string>()

  read(path: string, fail: (reason: string) => OptionError): ReadFile {
    const known = this.byPath.get(path)
    if (known) return known
    let text: string
    try {
      text = readSpecText(path)
    } catch (error) {
      throw fail(describeFailure(error))
    }
    const file = { name: path, text, content: parseSpec(path, text) }
    this.byPath.set(path, file)
    return file
  }

  readonly readReferenced: LoadFile = (reference, { name }, isOptional) => {
    const path = resolve(dirname(name), reference)
    if (isOptional && this.unreadable.has(path)) return undefined
    try {
      return this.read(path, (reason) => {
        const text = this.byPath.get(name)?.text ?? ''
        const message = `Cannot read ${JSON.stringify(reference)}, which this $ref names: ${reason}`
        return errorAt(name, text, text.indexOf(reference), message)
      })
    } catch (error) {
      if (!isOptional || !(error instanceof OptionError)) throw error
      this.unreadable.add(path)
      return undefined
    }
  }
}

function loadApi({ path, baseUrls }: SpecEntry, files: SpecFiles): Api {
  const { text, content } = files.read(path, (reason) => {
    const advice = /[\\/]https?:[\\/]/.test(path)
      ? ' A URL is never fetched: download it first.'
      : ''
    return new OptionError(`${path}: Cannot read the OpenAPI file: ${reason}${advice}`)
  })
  const fault = findFault(content)
  if (fault) {
    const offset = text.search(new RegExp(`^${fault.key}:|"${fault.key}"\\s*:`, 'm'))
    throw errorAt(path, text, offset, fault.reason)
  }
  return new SpecApi(content, path, baseUrls, files.readReferenced)
}

/** For a file that has been parsed already. Undefined if it is no whole spec. */
export function apiOfDocument(path: string, text: string, content: unknown): SpecApi | undefined {
  const files = new SpecFiles()
  files.byPath.set(path, { name: path, text, content })
  return findFault(content) ? undefined : new SpecApi(content, path, [], files.readReferenced)
}

/** A folder's name excludes what is in it. */
function matcherFor(exclude: readonly string[]): (page: string) => boolean {
  const globs = exclude.map((glob) => glob.replace(/^\.?\/|\/$/g, '')).filter(Boolean)
  return picomatch([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true })
}

/** Reads the specs and the local files that they refer to. Nothing is ever fetched. */
export function loadSpecs(entries: readonly SpecEntry[], root: string): LoadedSpecs {
  const files = new SpecFiles()
  const apis = entries.map((entry) => loadApi(entry, files))
  const matchers = entries.map(({ exclude }) => matcherFor(exclude))
  const subsets = new Map<string, readonly Api[]>()
  const apisFor = (pagePath: string | undefined): readonly Api[] => {
    if (pagePath === undefined) return apis
    const page = relative(root, resolve(root, pagePath)).replaceAll(sep, '/')
    const excluded = matchers.map((matches) => matches(page))
    if (!excluded.includes(true)) return apis
    const subset = subsets.get(excluded.join()) ?? apis.filter((_, index) => !excluded[index])
    subsets.set(excluded.join(), subset)
    return subset
  }
  return { apis, apisFor, files: [...files.byPath.keys()] }
}
