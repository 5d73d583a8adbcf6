// Values that are written in several pieces.
import { needsEncoding } from '../../request/pairs.js'
import { type Expansion, isBinary, outline, type Value } from '../../request/value.js'
import { spansLines } from './escape.js'

function split(value: Value, separator: string): Value[] {
  let current: (string | Expansion)[] = []
  const found = [current]
  for (const part of value) {
    const pieces = typeof part === 'string' ? part.split(separator) : [part]
    for (const [index, piece] of pieces.entries()) {
      if (index > 0) {
        current = []
        found.push(current)
      }
      if (piece !== '') current.push(piece)
    }
  }
  return found
}

export const splitLines = (value: Value, ending: '\n' | '\r\n'): Value[] => split(value, ending)

/** The pairs of a query or form, still encoded. */
export const splitPairs = (content: Value): Value[] => split(content, '&')

/** The pairs of a query or form that is partly encoded when the program runs, if it has many. */
export function manyPairs(content: Value): Value[] | undefined {
  const pairs = needsEncoding(content) && !isBinary(content) ? splitPairs(content) : []
  return pairs.length > 2 ? pairs : undefined
}

/** Whether the text is laid out like a multipart body, and reads best as a list of its lines. */
export const hasCrlfLines = (value: Value): boolean =>
  value.some((part) => typeof part === 'string' && part.includes('\r\n\r\n'))

/** The word that ends a heredoc of this text, if a heredoc suits it. */
export function heredocMarker(value: Value): string | undefined {
  const text = outline(value, '_')
  const marker = /^\s*[[{]/.test(text) ? 'JSON' : 'TEXT'
  const holds = (character: string): boolean =>
    value.some((part) => typeof part === 'string' && part.includes(character))
  // Quotes between variables would need escapes in a string.
  const isQuotedTemplate = marker === 'JSON' && value.length > 1 && holds('"') && !holds('\r')
  const readsBetter = isQuotedTemplate || (holds('\n') && spansLines(text))
  // The printer drops blanks at the end of a line, as many editors do.
  return readsBetter && !text.includes(marker) && !/[ \t](?:\n|$)/.test(text) ? marker : undefined
}

/** Runs of text, and between them each source of bytes by itself. */
export function splitAtBytes(content: Value): Value[] {
  const runs: (string | Expansion)[][] = [[]]
  for (const part of content) {
    if (isBinary([part])) runs.push([part], [])
    else runs.at(-1)?.push(part)
  }
  return runs.filter((run) => run.length > 0)
}
