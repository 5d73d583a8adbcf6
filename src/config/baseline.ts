import { createHash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'
import { basename, dirname, relative, resolve } from 'node:path'
import { parse } from 'jsonc-parser'
import { decodeText } from '../files/encoding.js'
import { describeFailure } from '../files/failure.js'
import { realPathOf } from '../files/paths.js'
import { type Fence, sourceOf } from '../page/fence.js'
import type { Baseline } from '../page/project.js'
import { OptionError } from '../pipeline/options.js'
import { isRecord, readJsonFile } from './file.js'

export const BASELINE_FILE_NAME = 'remark-curl.baseline.json'
const VERSION = 1
const REMEDY = 'Restore the file, or write it anew with `remark-curl check --update-baseline`.'

export interface BaselineEntry {
  /** Relative to the baseline file, with forward slashes. */
  readonly page: string
  readonly rule: string
  /** A hash of the block's text, which may hold a secret. */
  readonly block: string
}

/** A baseline that cannot be parsed. Unlike a newer one or another file, it may be written anew. */
export class DamagedBaseline extends OptionError {}

export const keyOf = ({ page, rule, block }: BaselineEntry): string => `${page}\0${rule}\0${block}`

/** The same on Windows, and on file systems that decompose accents. */
const portable = (path: string): string => path.replaceAll('\\', '/').normalize()

/**
 * Without indentation and blank lines at the ends, which Markdown parsers strip differently, and
 * without the blanks that editors trim from a line. After a backslash, those are a mistake.
 */
export function hashBlock(fence: Fence): string {
  const text = sourceOf(fence)
    .replace(/^[ \t]+|(?<![\\ \t])[ \t]+$/gm, '')
    .replace(/^\n+|(?<!\n)\n+$/g, '')
  return createHash('sha256').update(text).digest('hex').slice(0, 16)
}

export class BaselineFile implements Baseline {
  private readonly keys: ReadonlySet<string>
  private readonly folder: string

  constructor(
    readonly path: string,
    readonly entries: readonly BaselineEntry[] = [],
  ) {
    this.keys = new Set(entries.map(keyOf))
    this.folder = realPathOf(dirname(path))
  }

  /** Hosts name a page by its real path, and a shell by the one that was typed. */
  pageKey(page: string): string {
    return portable(relative(this.folder, realPathOf(resolve(page))))
  }

  /** Where the page of an entry is, or was. */
  pathOf(pageKey: string): string {
    return resolve(this.folder, pageKey)
  }

  entryFor(page: string, { rule, fence }: { rule: string; fence: Fence }): BaselineEntry {
    return { page: this.pageKey(page), rule, block: hashBlock(fence) }
  }

  has(page: string | undefined, finding: { rule: string; fence: Fence }): boolean {
    if (page === undefined || this.keys.size === 0) return false
    return this.keys.has(keyOf(this.entryFor(page, finding)))
  }
}

/**
 * The file's text. It is sorted, so that git merges the changes of two branches. Every object is
 * unfolded, which Prettier leaves alone at any line width.
 */
export function formatBaseline(entries: Iterable<BaselineEntry>, indent: string = '  '): string {
  const sorted = [...new Map([...entries].map((entry) => [keyOf(entry), entry]))].sort(
    ([a], [b]) => (a < b ? -1 : 1),
  )
  const pages: Record<string, Omit<BaselineEntry, 'page'>[]> = Object.create(null)
  for (const [, { page, rule, block }] of sorted) {
    pages[page] ??= []
    pages[page].push({ rule, block })
  }
  return `${JSON.stringify({ version: VERSION, pages }, undefined, indent)}\n`
}

const CONFLICT = /^<{7}.*\n([\s\S]*?)^(?:\|{7}.*\n[\s\S]*?)?^={7}\n([\s\S]*?)^>{7}.*\n?/gm

/** The two sides of a file that git could not merge. */
function sidesOf(path: string): string[] | undefined {
  try {
    const text = decodeText(readFileSync(path)).text.replaceAll('\r\n', '\n')
    if (text.search(CONFLICT) < 0) return undefined
    return ['$1', '$2'].map((side) => text.replace(CONFLICT, side))
  } catch {
    return undefined
  }
}

function readContent(path: string): unknown {
  try {
    return readJsonFile(path, 'the baseline')
  } catch (error) {
    const conflict = `${path}: The baseline has a merge conflict. Resolve it with \`remark-curl check --update-baseline\`.`
    throw new DamagedBaseline(sidesOf(path) ? conflict : `${(error as Error).message} ${REMEDY}`)
  }
}

function entriesOf(content: unknown, path: string): BaselineEntry[] {
  const damaged = (fault: string): Error =>
    new DamagedBaseline(`${path}: The baseline is damaged: ${fault}. ${REMEDY}`)
  const { version, pages } = isRecord(content) ? content : { version: undefined, pages: undefined }
  if (typeof version === 'number' && version > VERSION) {
    throw new OptionError(
      `${path}: The baseline has format version ${version}, and this remark-curl reads version ${VERSION}. Upgrade remark-curl.`,
    )
  }
  if (version !== VERSION) throw damaged(`it lacks "version": ${VERSION}`)
  if (!isRecord(pages)) throw damaged('"pages" is not an object')
  return Object.entries(pages).flatMap(([page, list]) => {
    if (!Array.isArray(list)) throw damaged(`${JSON.stringify(page)} is not a list`)
    return list.map((entry: unknown): BaselineEntry => {
      const { rule, block } = isRecord(entry) ? entry : { rule: undefined, block: undefined }
      if (typeof rule === 'string' && typeof block === 'string' && /^[\da-f]{16}$/.test(block)) {
        return { page: portable(page), rule, block }
      }
      throw damaged(`an entry of ${JSON.stringify(page)} lacks its "rule" or its "block" hash`)
    })
  })
}

/** Whether writing a baseline in the place of this file would lose nothing else. */
function isOurs(path: string): boolean {
  if (basename(path) === BASELINE_FILE_NAME) return true
  const start = decodeText(readFileSync(path)).text.replace(/^<{7}.*|\s/gm, '')
  const opening = `{"version":${VERSION},"pages":{`
  return start === '{}' || start.startsWith(opening) || opening.startsWith(start)
}

/** A file that does not exist is an empty baseline. */
export function readBaseline(path: string): BaselineFile {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    if (stats?.isFile() === false) throw new Error('it is not a regular file.')
    return new BaselineFile(path, stats ? entriesOf(readContent(path), path) : [])
  } catch (error) {
    if (error instanceof DamagedBaseline && !isOurs(path)) {
      throw new OptionError(`${path}: This is not a baseline. Name another file for that.`)
    }
    if (error instanceof OptionError) throw error
    throw new OptionError(`${path}: Cannot read the baseline: ${describeFailure(error)}`)
  }
}

/** The entries of both sides of a merge conflict, or undefined for a file without one. */
export function readConflict(path: string): BaselineFile | undefined {
  // The parser gets past a comma that the merge has lost.
  const entries = sidesOf(path)?.flatMap((side) => entriesOf(parse(side), path))
  return entries && new BaselineFile(path, entries)
}
