// Repairs of quotes and heredocs, where the layout of the command leaves only one.
import { type Layout, readLayout } from '../../shell/bash/layout.js'
import { lineEnd, lineStart, matchAt } from '../../shell/bash/offsets.js'
import type { Edit, Span } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import { insert, replace, spanAt } from '../rule.js'
import { ESCAPED_APOSTROPHE } from './quoted-json.js'

const LONGEST_LINE = 2000
/** A value that lacks its opening quote, up to the closing one. */
const UNOPENED =
  /(?<=\s(?:-H|--header) +)[\w-]+: [^"'\n]*$|(?<=\s)(?:https?:\/\/|\$\{?\w+\}?\/)[^\s"']*$|(?<=\s(?:-d|--data[\w-]*|--json) +)[{[][^']*[}\]]$/
/** A URL or a plain header, with the next argument behind it. */
const BEFORE_ARGUMENT =
  /^(?:https?:\/\/|\$\{?\w+\}?\/|localhost\b|[\w-]+: (?:Bearer |Basic )?)[^\s"'`´’”]+(?= +(?:-[A-Za-z-]|[|>] |&(?:&| \\|$)|["']?https?:|\$?\{?[A-Z_]{3,}\}?\/))|^[\w-]+: [\w ]+?(?= +(?:-[dHFu]|--[a-z-]+) ["'])/
const BEFORE_OTHER_QUOTE = /^[^"'`´’”]*[^\s"'`´’”:](?=["'`´’”](?:$| +[-\\|]| +https?:))/
const NEXT_ARGUMENT = /^ *\\\n\s*(?:--?[A-Za-z]|["']?https?:)/
const BEFORE_VALUE = /(?:[\s=@]|\s-\w)$/
/** What is left of `'\''` after a slip. Escaping it again would send several apostrophes. */
const DAMAGED_ESCAPE = /['\\]{3}/

function lineAt(source: string, at: number): string {
  const start = Math.max(lineStart(source, at), at - LONGEST_LINE)
  return source.slice(start, Math.min(lineEnd(source, at), at + LONGEST_LINE))
}

const startsValue = (source: string, at: number): boolean =>
  BEFORE_VALUE.test(source.slice(Math.max(at - 3, 0), at))

/** Whether some other mark in the text lacks its partner, and may have been typed for the quote. */
function hasLoneMark(text: string): boolean {
  const marks = text.replace(/\\.|(?<=\p{L})['’](?=\p{L})/gu, '')
  return [/"/, /'/, /[`´]/, /[‘’]/, /[“”]/].some((mark) => marks.split(mark).length % 2 === 0)
}

function addOpener(source: string, at: number): Edit | undefined {
  if (/["']/.test(source.charAt(at - 1))) {
    // In a word with more quotes, any of them may be the extra one.
    const string = readLayout(source).quoted.find(({ end }) => end === at)
    const isWhole = string && startsValue(source, string.start)
    return isWhole && !hasLoneMark(source.slice(string.start + 1, at - 1))
      ? replace(spanAt(at), '')
      : undefined
  }
  const value = UNOPENED.exec(source.slice(Math.max(at - LONGEST_LINE, 0), at))?.[0]
  return value === undefined || hasLoneMark(value)
    ? undefined
    : insert(at - value.length, source.charAt(at))
}

/** Makes a pair of two different quotes. Which of them is kept matters only for a `$`. */
function matchQuotes(source: string, at: number, end: number): Edit | undefined {
  const [opener, closer] = [source.charAt(at), source.charAt(end)]
  const text = source.slice(at + 1, end)
  if (!text.includes('$') || !/["']/.test(closer)) return replace(spanAt(end), opener)
  if (/\$(?!\{?[A-Z_]{2})/.test(text)) return undefined
  return replace(spanAt(opener === '"' ? end : at), '"')
}

/** Closes a value that fills the rest of its line, or that ends in another kind of quote. */
function addCloser(source: string, at: number): Edit | undefined {
  if (!startsValue(source, at)) return undefined
  const mark = source.charAt(at)
  const line = source.slice(at + 1, Math.min(lineEnd(source, at), at + LONGEST_LINE))
  const whole = BEFORE_ARGUMENT.exec(line)?.[0]
  if (whole) return insert(at + 1 + whole.length, mark)
  const mismatched = BEFORE_OTHER_QUOTE.exec(line)?.[0]
  const text = mismatched ?? line.replace(/\\$/, '').trimEnd()
  if (!text || /\s(?:--?[A-Za-z]|[|&>;])|(?<!:) https?:|[{[,]$/.test(text)) return undefined
  const end = at + 1 + text.length
  if (mismatched) return source[end] === mark ? undefined : matchQuotes(source, at, end)
  const rest = source.slice(end, end + 80)
  // Any other text may have been meant to go on below.
  const isWhole = NEXT_ARGUMENT.test(rest) || /^\s*$/.test(rest) || /^[\w-]+: |^https?:/.test(text)
  return isWhole && !hasLoneMark(text) ? insert(end, mark) : undefined
}

/** The edits that escape apostrophes, unless one of those is a part of a damaged escape. */
export function unlessDamaged(edits: Edit[] | undefined, source: string): Edit[] | undefined {
  const isDamaged = ({ start, end }: Span): boolean =>
    DAMAGED_ESCAPE.test(source.slice(Math.max(start - 2, 0), end + 2)) ||
    // On a line where a `\"` lacks its partner, `\'` was typed for that.
    (source[start] === '\\' && lineAt(source, start).split('\\"').length % 2 === 0)
  return edits?.some(isDamaged) ? undefined : edits
}

/** The repair for the quote at `at`, which has no partner. */
export function repairQuote(source: string, at: number): Edit[] | undefined {
  const endsWord = /^\S["'](?:\s|$)/.test(source.slice(at - 1, at + 2))
  const edit = (endsWord ? addOpener : addCloser)(source, at)
  if (!edit) return undefined
  // Where the next line is plainly another argument, a quote that is missing there is its own mistake.
  const end = lineEnd(source, at)
  const isSure =
    NEXT_ARGUMENT.test(source.slice(end - 1, end + 80)) ||
    !readLayout(applyEdits(source, [edit])).unclosed
  return isSure ? [edit] : undefined
}

/** Escapes the apostrophes from `at` up to the quote that ends the word. */
export function escapeApostrophes(source: string, at: number): Edit[] | undefined {
  const [text] = matchAt(/(?:\\?'\p{L}[^'\n]*?)+(?=(?<!\\)'(?!\S))/uy, source, at) ?? []
  if (!text || /\s--?[A-Za-z]/.test(text)) return undefined
  return [replace(spanAt(at, text.length), text.replace(/\\?'/g, ESCAPED_APOSTROPHE))]
}

/** Takes the blanks from around a delimiter, which is why it does not end its heredoc. */
export function repairHeredoc(source: string, opener: Span): Edit[] | undefined {
  const [delimiter] = /\w+/.exec(source.slice(opener.start, opener.end)) ?? []
  const found =
    delimiter && matchAt(new RegExp(`^[ \\t]*${delimiter}[ \\t]*$`, 'gm'), source, opener.end)
  return found && found[0] !== delimiter
    ? [replace(spanAt(found.index, found[0].length), delimiter)]
    : undefined
}

/** Quotes the URL that holds the parenthesis at `at`, or takes it out of its Markdown link. */
export function repairParenthesis({ source }: Layout, at: number): Edit[] | undefined {
  const start = Math.max(source.lastIndexOf(' ', at) + 1, lineStart(source, at))
  const [word = ''] = matchAt(/\S{1,2000}/y, source, start) ?? []
  const span = spanAt(start, word.length)
  const link = /^\[(.+)\]\(\1\)$/.exec(word)?.[1]
  if (link) return [replace(span, link)]
  const isUrl =
    /^https?:\/\/[^"'`$\\|;]+$/.test(word) && word.lastIndexOf(')') > word.lastIndexOf('(')
  return isUrl ? [replace(span, `'${word}'`)] : undefined
}
