import { existsSync, readFileSync } from 'node:fs'

export interface RequestCase {
  readonly id: string
  readonly source: string
  readonly note?: string
  /** Variables to leave unset. Every other one gets an awkward value of its own. */
  readonly unset?: readonly string[]
  /** Values for variables, where the usual one would not do. */
  readonly env?: Readonly<Record<string, string>>
  /** Contents by file name, where the usual sample would not do. */
  readonly files?: Readonly<Record<string, string>>
}

export interface LintCase {
  readonly id: string
  readonly source: string
  /** Null when the command must give no warning or error. */
  readonly rule: string | null
  readonly line?: number
  readonly fixable?: boolean
}

export interface CorpusRow {
  readonly id: string
  readonly repo: string
  readonly path: string
  readonly line: number
  readonly lang: string
  /** Only `single` rows may be handed to a shell. */
  readonly shape: string
  readonly source: string
}

const fixtures = new URL('../../fixtures/cases/', import.meta.url)
const corpusFile = new URL('../../../shared/corpus/docs.jsonl', import.meta.url)

function readRows<Row>(file: URL): Row[] {
  const lines = readFileSync(file, 'utf8').split('\n')
  return lines.filter((line) => line !== '').map((line) => JSON.parse(line))
}

export const requestCases = (): RequestCase[] => readRows(new URL('requests.jsonl', fixtures))

export const moreRequestCases = (): RequestCase[] =>
  readRows(new URL('more-requests.jsonl', fixtures))

export const requestGaps = (): RequestCase[] => readRows(new URL('request-gaps.jsonl', fixtures))

export const lintCases = (): LintCase[] => readRows(new URL('lint.jsonl', fixtures))

/** For `describe.skipIf(lacksCorpus())`. The corpus is other people's text, kept outside. */
export function lacksCorpus(): boolean {
  if (existsSync(corpusFile)) return false
  process.stderr.write('Skipping the tests that need the corpus of real documentation.\n')
  return true
}

/** Every row of the corpus, or none when it is absent. */
export const corpus = (): CorpusRow[] => (existsSync(corpusFile) ? readRows(corpusFile) : [])

export const runnableCorpus = (): CorpusRow[] => corpus().filter((row) => row.shape === 'single')
