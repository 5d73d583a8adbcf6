// Reads the pages of a run, and the set-up pages that the config names for them.
import { realpathSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import picomatch from 'picomatch'
import { readPage, type TextPage } from '../../adapters/text/read.js'
import { dialectOf } from '../../adapters/text/scanner.js'
import type { ProjectOnDisk } from '../../config/project.js'
import type { DecodedText } from '../../files/encoding.js'
import { withForwardSlashes } from '../../files/paths.js'
import { readExampleOptions } from '../../page/example-options.js'
import { languageOf } from '../../page/fence.js'
import { holdsRequest } from '../../page/shown-response.js'
import { type Example, isExample, readExamples, type Steps } from '../../run/examples.js'
import { settingsOfPage, type TestSettings } from '../../run/options.js'
import type { TestPage } from '../../run/order.js'
import type { Outcome } from '../../run/outcome.js'
import { forEachInput } from '../files/batch.js'
import { type Input, type Inputs, readInput } from '../files/inputs.js'
import type { Io } from '../io.js'
import { SkippedFences } from '../pages/skipped.js'

type Source = Pick<Input, 'name' | 'path' | 'piped'>

interface ReadPage {
  readonly input: Source
  readonly content: DecodedText
  readonly page: TextPage
}

export class PageUnderTest {
  readonly input: Source
  readonly content: DecodedText
  readonly page: TextPage
  readonly name: string
  private readonly byExample = new Map<Example, Outcome>()

  constructor(
    { input, content, page }: ReadPage,
    readonly blocks: readonly Steps[],
    readonly isSetUp: boolean,
    private readonly onProgress: () => void,
  ) {
    this.input = input
    this.content = content
    this.page = page
    this.name = input.name
  }

  get examples(): Example[] {
    return this.blocks.flat().filter(isExample)
  }

  /** In the order in which they were first sent. */
  get outcomes(): Outcome[] {
    return [...this.byExample.values()]
  }

  readonly record = (outcome: Outcome): void => {
    const earlier = this.byExample.get(outcome.example)
    // A set-up page runs many times, and one failure counts.
    if (this.isSetUp && earlier && earlier.findings.length > 0) return
    if (!earlier && !this.isSetUp) this.onProgress()
    this.byExample.set(outcome.example, outcome)
  }
}

export interface Suite {
  /** With the set-up pages first. */
  readonly pages: readonly PageUnderTest[]
  readonly runs: readonly TestPage[]
  /** The fence languages that were taken because nothing else had an example. */
  readonly guessedLanguages: readonly string[] | undefined
  /** Says which examples go untested because of their fence's language. */
  readonly skippedAdvice: string | undefined
  /** Entries of `pages` that match none. */
  readonly unmatched: readonly string[]
  readonly failures: readonly string[]
}

function languagesWithCurl(pages: readonly ReadPage[]): string[] {
  const blocks = pages.flatMap(({ page }) => page.fences.filter(holdsRequest))
  return [...new Set(blocks.map(languageOf))].sort()
}

function adviseOnSkipped(
  pages: readonly ReadPage[],
  languages: readonly string[],
): string | undefined {
  const skipped = new SkippedFences(languages)
  for (const { page } of pages) {
    skipped.add({ fences: page.fences.filter((block) => !readExampleOptions(block).noRun) })
  }
  return skipped.advice()
}

function read(input: Source, io: Io): ReadPage {
  const content = readInput(input, io)
  return { input, content, page: readPage(content.text, dialectOf(input.path)) }
}

/** A folder's name matches what is in it. */
function matches(globs: readonly string[], page: string): boolean {
  const plain = globs.map((glob) => glob.replace(/^\.\/|\/$/g, ''))
  return picomatch([...plain, ...plain.map((glob) => `${glob}/**`)], { dot: true })(page)
}

export function readSuite(
  inputs: Inputs,
  project: ProjectOnDisk,
  settings: TestSettings,
  { io, onProgress }: { readonly io: Io; readonly onProgress: () => void },
): Suite {
  const { root } = project
  const setUpPages = new Map<string, PageUnderTest>()
  for (const path of settings.pages.flatMap(({ before = [], after = [] }) =>
    [before, after].flat(),
  )) {
    const file = resolve(root, path)
    if (setUpPages.has(file)) continue
    const source = read({ name: withForwardSlashes(relative(io.cwd, file)), path: file }, io)
    const blocks = readExamples(source.page, {
      ...project.settings,
      languages: languagesWithCurl([source]),
    })
    setUpPages.set(file, new PageUnderTest(source, blocks, true, onProgress))
  }
  const setUpPaths = new Set([...setUpPages.keys()].map((path) => realpathSync(path)))

  const sources: ReadPage[] = []
  const failures = forEachInput(inputs, io, (input) => {
    if (!setUpPaths.has(input.realPath)) sources.push(read(input, io))
  })
  const found = project.options.languages ? [] : languagesWithCurl(sources)
  const guessedLanguages = found.length > 0 && !found.includes('curl') ? found : undefined
  const languages = guessedLanguages ?? project.settings.languages

  const pages = [...setUpPages.values()]
  const setUp = (paths: readonly string[]): PageUnderTest[] =>
    paths.flatMap((path) => setUpPages.get(resolve(root, path)) ?? [])
  const keyOf = ({ input }: ReadPage): string => withForwardSlashes(relative(root, input.path))
  const runs = sources.flatMap((source): TestPage[] => {
    const blocks = readExamples(source.page, { ...project.settings, languages })
    const page = new PageUnderTest(source, blocks, false, onProgress)
    pages.push(page)
    if (page.examples.length === 0) return []
    const own = settingsOfPage(settings, (globs) => matches(globs, keyOf(source)))
    return [
      {
        blocks,
        settings: own,
        before: setUp(own.before),
        after: setUp(own.after),
        record: page.record,
      },
    ]
  })
  const unmatched = settings.pages
    .map(({ match }) => [match].flat())
    .filter((globs) => !sources.some((source) => matches(globs, keyOf(source))))
    .map((globs) => globs.join(', '))
  const skippedAdvice = adviseOnSkipped(sources, languages)
  return { pages, runs, guessedLanguages, skippedAdvice, unmatched, failures }
}
