import type { Line } from '../../page/lines.js'

/** Regions that readers never see as Markdown. A fence in one is not an example. */
const regions = [
  { opening: /^<!--/, closing: /-->/ },
  { opening: /^\{\s*\/\*/, closing: /\*\// },
  { opening: /^\{%-?\s*comment\s*-?%\}/, closing: /endcomment/ },
  {
    opening: /^<(?:pre|script|style|textarea)(?=[\s>]|$)(?!.*\/>)/,
    closing: /<\/(?:pre|script|style|textarea)>/,
  },
]

export class HiddenRegions {
  private readonly lines: readonly Line[]
  private readonly lastClosings = new Map<RegExp, number>()

  constructor(lines: readonly Line[]) {
    this.lines = lines
  }

  /** What ends the region that `text` leaves open. One that never ends hides nothing. */
  closingFor(text: string, lineIndex: number): RegExp | undefined {
    const closing = regions.find(({ opening }) => opening.test(text))?.closing
    if (!closing || closing.test(text)) return undefined
    const last =
      this.lastClosings.get(closing) ?? this.lines.findLastIndex((line) => closing.test(line.text))
    this.lastClosings.set(closing, last)
    return last > lineIndex ? closing : undefined
  }
}

/** The number of lines that YAML or TOML front matter takes, delimiters included. */
export function frontMatterLength(lines: readonly Line[]): number {
  const delimiter = lines[0]?.text.trimEnd()
  if (delimiter !== '---' && delimiter !== '+++') return 0
  const closings = delimiter === '---' ? ['---', '...'] : ['+++']
  const end = lines.findIndex(({ text }, index) => index > 0 && closings.includes(text.trimEnd()))
  if (end < 0) return 0
  // A page may also start with a horizontal rule. Front matter starts with a key.
  const first = lines.slice(1, end).find(({ text }) => /^\s*[^\s#]/.test(text))
  return !first || /^\s*(?:[\w$"'][^:=]*[:=]|[[{])/.test(first.text) ? end + 1 : 0
}
