// Two programs read an argument in turn: cmd, for which every quote starts or ends quoting, and
// curl's C runtime, which follows Microsoft's "Parsing C command-line arguments".
import { isPercentEncoding } from '../../shell/foreign/cmd-variable.js'

/** Stands for a variable. */
export const HOLE = '\0'

const NEEDS_NO_QUOTES = /^[\w@+:./-][\w@+:./=-]*$/
const ACTIVE_OUTSIDE_QUOTES = /[\0\n&|<>^]/

/** The offsets of each `%` that cmd could take for the start of a variable. */
export function activePercents(text: string): number[] {
  return [...text.matchAll(/%(?=([A-Za-z_]\w*)[%:\0])/g)]
    .filter(
      ({ index, 1: name = '' }) => /^cd$/i.test(name) || !isPercentEncoding(text, index, name),
    )
    .map(({ index }) => index)
}

/** Backslashes are escapes only before a quote. */
function inQuotes(text: string, quote: '\\"' | '""'): string {
  const escaped = text.replace(/\\+(?:"|$)?|"/g, (run, at: number) => {
    if (run.endsWith('"')) return run.slice(0, -1).repeat(2) + quote
    return at + run.length === text.length ? run.repeat(2) : run
  })
  return `"${escaped}"`
}

/** `text` as one argument. A variable is always inside quotes, where `&` in its value is harmless. */
export function quoteArgument(text: string): string {
  if (NEEDS_NO_QUOTES.test(text)) return text
  const breaks = new Set(activePercents(text))
  // `\"` is the usual form, but cmd takes what follows it for unquoted text.
  const runs = text.split('"')
  const isExposed =
    runs.length % 2 === 0 ||
    breaks.size > 0 ||
    runs.some((run, index) => index % 2 === 1 && ACTIVE_OUTSIDE_QUOTES.test(run))
  const quote = isExposed ? '""' : '\\"'
  let written = text.startsWith('\n') ? '""' : ''
  let start = 0
  const close = (end: number): void => {
    if (end > start) written += inQuotes(text.slice(start, end), quote)
    start = end + 1
  }
  for (const { index, 0: character } of text.matchAll(/[%\n]/g)) {
    if (character === '%' && !breaks.has(index)) continue
    close(index)
    // A quote after `%` spoils the name. After `^` and a line break, a second one is text.
    written += character === '%' ? '%' : '^\n\n'
  }
  close(text.length)
  return written === '' || text.endsWith('\n') ? `${written}""` : written
}
