// What the label of a tab says: a language, curl, or something else.
import { type Fence, languageOf } from '../fence.js'
import { isTitleWord, metaOf, splitMeta } from '../meta.js'

/** The names of one language, as labels and fences spell them. */
const SPELLINGS = [
  'javascript js mjs cjs jsx typescript ts tsx node nodejs deno bun',
  'python py python3',
  'go golang',
  'ruby rb',
  'csharp cs c# dotnet',
  'rust rs',
  'kotlin kt',
  'objc objectivec',
  'cpp c++',
  'powershell pwsh ps1',
  ...'php java dart swift r elixir c perl julia lua clojure ocaml cfml matlab scala haskell'.split(
    ' ',
  ),
]
const LANGUAGES = new Map(
  SPELLINGS.flatMap((names) => names.split(' ').map((name) => [name, names] as const)),
)
/** Words that stand beside a language in a label, and leave it the label of that language. */
const FILLER =
  /^(?:sdk|api|rest|https?|client|library|server|web|browser|example|sample|request|code|command|line|cli|shell|bash|using|with|via|in|and|or|programming|language|lang|tab|v?\d+)$/
const CLIENT = /^(?:fetch|axios|httpie|wget)$/

export const RESPONSE_LABEL = /\b(?:responses?|output|results?)\b/i

function wordsOf(label: string): string[] {
  const text = label.toLowerCase().replace('.net', ' dotnet').replace('objective-c', 'objc')
  return text.split(/[^\p{L}\d#+]+/u).filter((word) => word !== '')
}

/** Each language that a text names, as the list of its spellings. */
export function languagesIn(text: string): string[] {
  return wordsOf(text).flatMap((word) => LANGUAGES.get(word) ?? [])
}

const namesLanguage = (word: string): boolean => LANGUAGES.has(word) || CLIENT.test(word)

function saysOnly(label: string, isMeant: (word: string) => boolean): boolean {
  const words = wordsOf(label)
  const outside = wordsOf(label.replace(/\([^()]*\)/g, ''))
  return words.some(isMeant) && outside.every((word) => isMeant(word) || FILLER.test(word))
}

/** As in "Python", "Node.js SDK" and "Go (v2)". */
export const isLanguageLabel = (label: string): boolean => saysOnly(label, namesLanguage)

/** As in "cURL" and "Command line (curl)". */
export const isCurlLabel = (label: string): boolean => saysOnly(label, (word) => word === 'curl')

/** As in "Install it for Python". Among other words, "C", "R" and "go" are mostly no language. */
export function mentionsLanguage(label: string): boolean {
  const others = label.replace(/\b(?:[CRcr](?![#+])|go|Go(?= (?:to|back|live)\b))\b/g, '')
  return isLanguageLabel(label) || wordsOf(others).some(namesLanguage)
}

/** Whether a fence holds a program, and not data, a response or a bash command. */
export function holdsProgram(fence: Fence): boolean {
  return languagesIn(languageOf(fence)).length > 0 || /^(?:cmd|bat|batch)$/.test(languageOf(fence))
}

export const holdsData = (fence: Fence): boolean =>
  /^(?:json\w*|ya?ml|xml|te?xt)$/.test(languageOf(fence))

export interface FenceLabel {
  readonly style: 'tab' | 'brackets' | 'title' | 'words'
  readonly text: string
}

/** How a fence names itself, as a title or as a tab. */
export function fenceLabel(fence: Fence): FenceLabel | undefined {
  const meta = metaOf(fence)
  const items = splitMeta(meta)
  const named = (name: string): string | undefined =>
    items.find((item) => item.name === name)?.value
  const words = items.filter(isTitleWord).map(({ text }) => text)
  const labels = [
    ['tab', named('tab')],
    ['brackets', /(?:^|\s)\[(.*)\]/.exec(meta)?.[1]],
    ['title', named('title') ?? named('label') ?? named('filename')],
    ['words', words.join(' ')],
  ] as const
  const [style, text] = labels.find(([, label]) => label) ?? []
  return style && text ? { style, text } : undefined
}
