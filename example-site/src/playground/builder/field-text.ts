// A field shows `$NAME` both for a variable and for plain text. While a command is read and
// written, each variable is sealed, so that nothing splits, decodes or encodes it.
import { fillPlaceholders } from '../../../../src/request/placeholder.js'
import { type Quotable, quotePieces } from '../../../../src/shell/bash/quote.js'
import type { Word } from '../../../../src/shell/bash/word.js'

/** Unicode keeps these two characters for a program's own use. */
const SEALED = /\ufdd0([\d.]+)\ufdd1/g

export function seal(typed: string): string {
  return `\ufdd0${Array.from(typed, (character) => character.codePointAt(0)).join('.')}\ufdd1`
}

export function unseal(text: string): string {
  return text.replace(SEALED, (_, codes: string) =>
    codes.replace(/(\d+)\.?/g, (_, code: string) => String.fromCodePoint(Number(code))),
  )
}

export function sealedText({ pieces }: Word): string {
  return pieces.map(({ text, typed }) => (typed ? seal(typed) : text)).join('')
}

/**
 * A sealed text as one bash word. The names in `escaped` get a backslash, which tells
 * `unexpanded-variable` that they are meant as text.
 */
export function quoteField(text: string, escaped: readonly string[]): string {
  const pieces = text.split(/(\ufdd0[\d.]+\ufdd1|\$\w+)/).map((part): Quotable => {
    if (part.startsWith('\ufdd0')) return { text: '', typed: unseal(part) }
    return escaped.includes(part) ? { text: '', typed: `\\${part}` } : { text: part }
  })
  return quotePieces(pieces.filter((piece) => piece.text || piece.typed))
}

/** The text with its variables and placeholders blanked out, and every offset kept. */
export function masked(text: string): string {
  return fillPlaceholders(
    text.replace(SEALED, (token) => '\0'.repeat(token.length)),
    '\0',
  )
}

/** The text before and after the first `separator` that is not inside a variable or placeholder. */
export function cut(text: string, separator: string): [string, string | undefined] {
  const at = masked(text).indexOf(separator)
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)]
}
