import {
  type CorpusRow,
  moreRequestCases,
  type RequestCase,
  requestCases,
  requestGaps,
  runnableCorpus,
} from '../support/cases.js'
import { seed } from './awkward-command.js'
import { generatedCommands } from './generated/command.js'

export const allCases = (): RequestCase[] => [
  ...requestCases(),
  ...moreRequestCases(),
  ...requestGaps(),
]

// biome-ignore format: grouped by topic
const SAMPLED_CASES = [
  'custom-method', 'head', 'method-post-without-body', 'method-delete-with-json', 'fetch-get-with-body',
  'repeated-query-key-lost', 'query-key-without-value', 'url-encoded-slash', 'url-non-ascii', 'get-variable',
  'duplicate-headers', 'header-awkward-characters', 'header-empty-value', 'cookies', 'compressed',
  'user-non-ascii', 'basic-auth-variables',
  'repeated-form-key', 'urlencode-variable', 'data-file-not-read', 'data-binary-image', 'upload',
  'json-big-number', 'json-escapes', 'json-literals', 'json-non-ascii', 'json-variable-in-string',
  'json-variable-as-number', 'json-proto-key', 'template-syntax-in-body', 'ndjson',
  'multipart-part-options', 'multipart-png', 'form-repeated-and-ordered', 'form-variables',
  'base-url-variable', 'variable-default', 'fallback-unused', 'assignment-chain', 'constants-named-like-keywords',
  'base64-file-in-json', 'command-substitution', 'placeholder-unquoted', 'placeholder-in-json',
  'download', 'include-head', 'several-commands',
]

export function sampledCases(): RequestCase[] {
  const rows = allCases()
  return SAMPLED_CASES.map((id) => {
    const row = rows.find((it) => it.id === id)
    if (!row) throw new Error(`The sample names "${id}", which is no case.`)
    return row
  })
}

const TRAIT =
  /(?<=\s)--?[a-zA-Z][\w-]*|\b[A-Z]{3,6}(?= )|\$[({]?|<<|[@|?%]|\\["n]|\[\s*\{|[^\0-\x7f]/g

/** Takes, one after another, the command whose options and syntax the sample has seen least. */
export function sampledCorpus(size = 40): CorpusRow[] {
  const seen = new Map<string, number>()
  const traitsOf = ({ repo, source }: CorpusRow) => [
    ...new Set([repo, ...(source.match(TRAIT) ?? [])]),
  ]
  const left = runnableCorpus().map((row) => ({ row, traits: traitsOf(row) }))
  const novelty = (traits: readonly string[]): number =>
    traits.reduce((sum, trait) => sum + 4 ** -(seen.get(trait) ?? 0), 0)
  const sample: CorpusRow[] = []
  while (sample.length < size) {
    const next = left.sort((a, b) => novelty(b.traits) - novelty(a.traits)).shift()
    if (!next) break
    sample.push(next.row)
    for (const trait of next.traits) seen.set(trait, (seen.get(trait) ?? 0) + 1)
  }
  return sample
}

export const generated = (): RequestCase[] =>
  generatedCommands(seed, Number(process.env.WIRE_RUNS ?? 200))

/** The commands that `run.ts --set` can name. */
export const sets = new Map<string, () => RequestCase[]>([
  ['cases', allCases],
  ['corpus', runnableCorpus],
  ['case-sample', sampledCases],
  ['corpus-sample', sampledCorpus],
  ['generated', generated],
])
