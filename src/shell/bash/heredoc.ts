import type { Span } from '../../text/diagnostic.js'
import { lineEnd, matchAt } from './offsets.js'

/** The span is that of `<<EOF`. */
export interface Heredoc extends Span {
  readonly delimiter: string
  readonly stripsTabs: boolean
  /** Whether the shell fills in its body, which it does unless the delimiter is quoted. */
  readonly expands: boolean
}

const OPENER = /<<(-?)[ \t]*((?:'[^'\n]*'|"[^"\n]*"|[^\s'"|&;<>()]){1,200})/y

export function readHeredocOpener(source: string, start: number): Heredoc | undefined {
  const [text, dash, word = ''] = matchAt(OPENER, source, start) ?? []
  if (text === undefined) return undefined
  const delimiter = word.replace(/['"\\]/g, '')
  return {
    start,
    end: start + text.length,
    delimiter,
    stripsTabs: dash === '-',
    expands: delimiter === word,
  }
}

/** From the end of a line, finds the end of the line that closes the heredoc. */
export function findHeredocEnd(
  source: string,
  from: number,
  { delimiter, stripsTabs }: Heredoc,
): number | undefined {
  for (let end = from; end < source.length; ) {
    const start = end + 1
    end = lineEnd(source, start)
    const line = source.slice(start, end)
    if ((stripsTabs ? line.replace(/^\t+/, '') : line) === delimiter) return end
  }
  return undefined
}
