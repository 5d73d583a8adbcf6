// Quotes that the shell takes for its own, although they were typed for the server or for curl.
import type { ValueArgument } from '../../curl/arguments.js'
import type { Word } from '../../shell/bash/word.js'
import { type Finding, insert, replace, spanAt } from '../rule.js'
import { safeIf } from './rewrite.js'

/** A URL, a header or JSON, none of which is a command. */
const IN_BACKTICKS = /^`(?:https?:\/\/|[A-Za-z][\w-]*: |\[?\{\s*")[^`]*`$/
/** What stands before a quoted parameter or ETag. `"Bearer "TOKEN""` loses nothing that it needs. */
const WANTS_QUOTES = /^(?:if-(?:none-)?match|if-range|soapaction): *(?:W\/)?$|^[\w-]+:.*[\w*]=$/i
const OPENS_JSON = /^[\w.-]+(?:: ?|=)\[?\{ ?$/

/** Backticks around a whole argument, as JavaScript and Markdown have them. */
export function findBackticks(word: Word, source: string): Finding | undefined {
  const typed = source[word.start] === '`' ? source.slice(word.start, word.end) : ''
  if (!IN_BACKTICKS.test(typed)) return undefined
  const mark = typed.includes('$') ? '"' : "'"
  const ends = [spanAt(word.start), spanAt(word.end - 1)]
  return {
    span: spanAt(word.start),
    message: 'The shell runs what stands in backticks as a command. Write quotes in their place.',
    fix: typed.includes(mark) ? undefined : ends.map((end) => replace(end, mark)),
    // `$filter` is for the server, and `$id` for the shell.
    fixKind: safeIf(!/\$[a-z]/.test(typed)),
  }
}

/** Double quotes inside the double quotes of a header or a field. */
export function findNestedQuotes(
  { name, value }: ValueArgument,
  source: string,
): Finding | undefined {
  const [first, inner] = value.pieces
  if (first?.quoting !== 'double' || inner?.quoting !== 'none') return undefined
  const typed = source.slice(value.start, value.end)
  const quotes = [...typed.matchAll(/\\.|"/g)].filter(([found]) => found === '"')
  const isNested = typed.startsWith('"') && typed.endsWith('"') && quotes.length >= 4
  const isWanted =
    OPENS_JSON.test(first.text) || (name === 'header' && WANTS_QUOTES.test(first.text))
  if (!isNested || !isWanted || /['`]|\$\(/.test(typed)) return undefined
  const span = spanAt(first.end)
  const message = 'The shell removes these inner quotes. Escape each as `\\"` to send it.'
  // Many people close the quotes before a variable, and open them again after it.
  if (inner.expansion) return { span, message, severity: 'info' }
  const fix = quotes.slice(1, -1).map(({ index }) => insert(value.start + index, '\\'))
  return { span, message, fix }
}
