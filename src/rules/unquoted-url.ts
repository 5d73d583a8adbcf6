import { fillPlaceholders } from '../request/placeholder.js'
import type { Layout } from '../shell/bash/layout.js'
import type { Edit, Span } from '../text/diagnostic.js'
import { type Finding, insert, type Rule, replace, spanAt } from './rule.js'

/** `&` that joins two parameters, as opposed to `&&`, `2>&1` and a job in the background. */
const AMPERSAND = /(?<=[^\s&>|<])&(?=[^\s&>]|[ \t]+(?:-|\\$))|(?<![^ ])&(?=[\w.[\]$-]{1,80}=)/
/** The other operators are often meant, so only text that no command or file starts with counts. */
const OTHER_OPERATOR =
  /(?<=\S);(?=[\w-]{1,80}=)|(?<=[^\s|])\|(?=\d|[\w-]{1,80}[=&,:])|(?<=\w)[<>](?==|\d+(?![\w.]))/
const CUT = new RegExp(`${AMPERSAND.source}|${OTHER_OPERATOR.source}`, 'gm')
const TEXT_OPTION = /\s(?:-[duH]|--(?:data[a-z-]*|user|header))\s+$/
const REST_OF_URL = /\?[^\s'"]+(?: \w+)+$/
const NEEDS_ESCAPES = /["'\\`]|\$\(|[;|](?![\w-]+[=&,:]|\d)|>(?![=\d])/

/** The same text with nothing but the shell's word breaks left as white space. */
function wordOutline({ source, bare, quoted, placeholders }: Layout): string {
  let text = ''
  for (const { start, end } of bare) {
    const gap = source.slice(text.length, start)
    const isBreak = /^(?:\\?\n|#|$)/.test(gap) || gap.slice(gap.trimEnd().length).includes('\n')
    text += (isBreak ? ' ' : 'q').repeat(gap.length) + source.slice(start, end)
  }
  const last = [quoted.at(-1), placeholders.at(-1)].find((span) => span?.start === text.length)
  return text.padEnd(last?.end ?? text.length + (source[text.length] === '$' ? 1 : 0), 'q')
}

function quoteWord(source: string, word: Span, cuts: readonly number[]): Edit[] | undefined {
  if (cuts[0] === word.start) return undefined
  const entities = cuts.filter((offset) => source.startsWith('&amp;', offset))
  // What is left of them is quoted in the next round.
  if (entities.length > 0) return entities.map((offset) => replace(spanAt(offset, 5), '&'))
  const text = source.slice(word.start, word.end)
  if (NEEDS_ESCAPES.test(fillPlaceholders(text, 'x')) || /\S/.test(source.charAt(word.end))) {
    return cuts.map((offset) => insert(offset, '\\'))
  }
  const mark = /[$']/.test(text) ? '"' : "'"
  return [insert(word.start, mark), insert(word.end, mark)]
}

/** Whether the operator stands in a URL or in data, and not between two commands. */
function cutsValue(source: string, outline: string, start: number, cut: number): boolean {
  const before = source.slice(start, cut)
  const earlier = outline.slice(Math.max(start - 20, 0), start)
  if (source[cut] === '&') {
    const after = source.slice(cut, cut + 82)
    if (TEXT_OPTION.test(earlier) && /^&(?!curl\s|wait\b)\S/.test(after)) return true
    return /[?=]/.test(before) || /^&[\w.[\]$-]+=/.test(after)
  }
  if (source[cut] !== ';') return before.includes('?')
  const followsOption = /-\S+\s+$/.test(earlier)
  return /[?=]/.test(before) && (followsOption || !/^\w+=/.test(before))
}

function* findCuts(layout: Layout): Iterable<Finding> {
  const { source } = layout
  const outline = wordOutline(layout)
  for (const { index: start, 0: word } of outline.matchAll(/\S+/g)) {
    const span = { start, end: start + word.length }
    const cuts = [...outline.slice(start, span.end + 4).matchAll(CUT)]
      .map(({ index }) => start + index)
      .filter((offset) => offset < span.end)
    const [first] = cuts
    if (first === undefined || !cutsValue(source, outline, start, first)) continue
    // After a space in a URL, quotes around the rest would make it an argument of its own.
    const isRest = REST_OF_URL.test(source.slice(Math.max(start - 200, 0), first))
    yield {
      span: spanAt(first),
      message: `Outside quotes, \`${source[first]}\` is shell syntax, and the rest is not sent. Write the whole argument in one pair of quotes.`,
      fix: isRest ? undefined : quoteWord(source, span, cuts),
    }
  }
}

export const unquotedUrl: Rule = {
  id: 'unquoted-url',
  severity: 'error',
  fixable: true,
  checkText(layout) {
    const { source, bare } = layout
    const hasOperator = ({ start, end }: Span): boolean =>
      /[&;|<>]\S|\S&/.test(source.slice(Math.max(start - 1, 0), end))
    return bare.some(hasOperator) ? findCuts(layout) : []
  },
}
