import { relative } from 'node:path'
import { mayHoldCurl, readPage } from '../../adapters/text/read.js'
import { dialectOf } from '../../adapters/text/scanner.js'
import type { ProjectOnDisk } from '../../config/project.js'
import { filesUnder } from '../../files/find.js'
import { isInside, withForwardSlashes } from '../../files/paths.js'
import type { Ledger } from '../check/ledger.js'
import { checkPage } from '../check/page.js'
import { forEachInput } from '../files/batch.js'
import { type Input, type Inputs, readInput } from '../files/inputs.js'
import type { Io } from '../io.js'
import { SkippedFences } from '../pages/skipped.js'
import { pageFoldersOf, peek, type Site } from './find-site.js'
import { LeftAlone } from './left-alone.js'

export interface Tally {
  blocks: number
  findings: number
  fixable: number
  /** Findings that this run enters in the baseline. */
  recorded: number
  /** Findings that stay outside it. */
  unrecorded: number
  /** The pages that have curl blocks. */
  readonly pages: string[]
  readonly leftAlone: LeftAlone
}

/** What a bare `check` reads, and what the build reads besides: generated pages, or `../docs`. */
export function findAllPages(folder: string, site: Site | undefined, { cwd }: Io): Inputs<Input[]> {
  const failures: string[] = []
  const inputs = new Map<string, Input>()
  const add = (root: string, withIgnored: boolean): void => {
    for (const page of filesUnder(root, { cwd, failures, withIgnored })) {
      const name = withForwardSlashes(relative(cwd, page.path))
      if (!inputs.has(page.realPath)) inputs.set(page.realPath, { ...page, root, name })
    }
  }
  add(folder, false)
  for (const root of site ? pageFoldersOf(site) : []) add(root, true)
  return { inputs: [...inputs.values()], failures }
}

/** The languages, beyond `known`, whose fences hold curl commands. */
export function findLanguages(pages: readonly Input[], known: readonly string[]): string[] {
  const others = new SkippedFences(known)
  for (const { path } of pages) {
    const text = peek(path)
    if (mayHoldCurl(text)) others.add(readPage(text, dialectOf(path)))
  }
  return others.languages
}

export function hasExamples(site: Site, io: Io): boolean {
  const { inputs } = findAllPages(site.folder, site, io)
  return inputs.some(({ path }) => /^[\s>$]*curl\s/m.test(peek(path)))
}

interface Recording {
  readonly project: ProjectOnDisk
  readonly ledger: Ledger | undefined
  mayRecord(page: string): boolean
}

/** Checks every page, and enters its findings in the ledger. */
export function recordPages(
  pages: Inputs,
  { project, ledger, mayRecord }: Recording,
  io: Io,
): { tally: Tally; failures: string[] } {
  const tally: Tally = {
    blocks: 0,
    findings: 0,
    fixable: 0,
    recorded: 0,
    unrecorded: 0,
    pages: [],
    leftAlone: new LeftAlone(project.settings),
  }
  const failures = forEachInput(pages, io, (input) => {
    const { path } = input
    const { page, blocks, problems } = checkPage(
      path,
      readInput(input, io).text,
      project.settingsFor(path),
    )
    if (blocks > 0) tally.pages.push(path)
    if (page) tally.leftAlone.add(page)
    tally.blocks += blocks
    tally.findings += problems.length
    tally.fixable += problems.filter(({ fixKind }) => fixKind === 'safe').length
    const { length } = ledger?.unrecorded(path, problems) ?? problems
    if (ledger && mayRecord(path)) {
      ledger.record(path, problems)
      tally.recorded += length
    } else tally.unrecorded += length
  })
  return { tally, failures }
}

/** The folders of the site that hold curl blocks, but that a search of `folder` does not reach. */
export function foldersOutside(folder: string, site: Site | undefined, { pages }: Tally): string[] {
  const outside = pages.filter((page) => !isInside(folder, page))
  const roots = site ? pageFoldersOf(site) : []
  return roots.filter((root) => outside.some((page) => isInside(root, page)))
}
