// What the tabs of a hand-made group already offer, judged by their labels and their fences.
import type { Settings } from '../../pipeline/options.js'
import { type Fence, languageOf } from '../fence.js'

type Targets = Settings['targets']

export interface Offer {
  /** What readers see, then the value that identifies the tab. Either may be missing. */
  readonly names: readonly string[]
  readonly fences: readonly Fence[]
}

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
const CLIENT = /\b(?:fetch|axios|httpie|wget|https?)\b/i
const SHELL = /\b(?:curl|shell|bash|sh|zsh|console|terminal|command line|cli|https?|rest|api)\b/i
const SYSTEM = /\b(?:windows|mac|macos|linux|unix|wsl|ubuntu|debian|powershell|pwsh|cmd)\b/i

function languagesIn(text: string): string[] {
  const words = text.toLowerCase().replace('.net', ' dotnet').replace('objective-c', 'objc')
  return words.split(/[^a-z\d#+]+/).flatMap((word) => LANGUAGES.get(word) ?? [])
}

const isNamed = ({ names }: Offer, { id, label }: Targets[number]): boolean =>
  names.some((name) => [id, label].some((own) => own.toLowerCase() === name.trim().toLowerCase()))

/** A label such as "SDK" leaves it to the fences. One such as "fetch" claims only that client. */
function languagesOf(offer: Offer, targets: Targets): string[] {
  const named = languagesIn(offer.names[0] ?? '')
  if (named.length > 0 || targets.some((target) => isNamed(offer, target))) return named
  return [...offer.names, ...offer.fences.map(languageOf)].flatMap(languagesIn)
}

/** Whether the tab is labelled as the command line, and not as a system, a plan or a step. */
export function isShellTab({ names: [label = ''] }: Offer): boolean {
  return SHELL.test(label) && !SYSTEM.test(label)
}

/** Whether the tab stands for another way to send the request. */
export function isLanguageTab(offer: Offer): boolean {
  const [label = ''] = offer.names
  if (SYSTEM.test(label) || /\b(?:response|output|result)\b/i.test(label)) return false
  return CLIENT.test(label) || languagesOf(offer, []).some((names) => !SYSTEM.test(names))
}

/** The targets that would repeat no tab. */
export function lackingTargets(offers: readonly Offer[], targets: Targets): Targets {
  const offered = new Set(offers.flatMap((offer) => languagesOf(offer, targets)))
  const isOffered = (target: Targets[number]): boolean =>
    offers.some((offer) => isNamed(offer, target)) ||
    languagesIn(target.lang).some((language) => offered.has(language)) ||
    // Clients without a language of their own, as in "HTTP request".
    (CLIENT.test(target.id) &&
      offers.some(({ names }) => names.join(' ').toLowerCase().split(/\W/).includes(target.id)))
  return targets.filter((target) => target.id !== 'curl' && !isOffered(target))
}
