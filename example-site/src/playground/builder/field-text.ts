import { fillPlaceholders } from '../../../../src/request/placeholder.js'
import { type Quotable, quotePieces } from '../../../../src/shell/bash/quote.js'
import type { Word } from '../../../../src/shell/bash/word.js'

const EXPANSION = /\$\w+|\$\{\w+(?::?-[\w ./:@-]*)?\}|\$\([\w ./@%+=:-]+\)/g
/** `$id` and `$ref` are far more often GraphQL's or JSON's own. */
const MEANT_FOR_THE_SHELL = /^\$(?:[A-Z_][A-Z\d_]*$|[{(])/

const escapeForPattern = (text: string): string => text.replace(/[^\w\s]/g, '\\$&')

export function textOf({ pieces }: Word): string {
  return pieces.map(({ text, typed }) => typed ?? text).join('')
}

/** The first word that holds the token decides, so that an edit does not change what it means. */
function expands(token: string, words: readonly Word[]): boolean {
  for (const { pieces, text } of words) {
    if (pieces.some(({ typed }) => typed === token)) return true
    if (text.match(EXPANSION)?.includes(token)) return false
  }
  return MEANT_FOR_THE_SHELL.test(token)
}

/** A field's text as one bash word. `words` are what the field's section held before. */
export function quoteField(text: string, words: readonly Word[]): string {
  const elaborate = words
    .flatMap(({ pieces }) => pieces.flatMap(({ typed }) => typed ?? []))
    .filter((typed) => !/^\$\w+$/.test(typed))
  const token = new RegExp(`(${[...elaborate.map(escapeForPattern), EXPANSION.source].join('|')})`)
  const pieces = text.split(token).map((part, index): Quotable => {
    const isToken = index % 2 === 1
    return isToken && expands(part, words) ? { text: '', typed: part } : { text: part }
  })
  return quotePieces(pieces.filter((piece) => piece.text || piece.typed))
}

/** Whether a field can show the word, and give the same word back. */
export function fitsField(word: Word): boolean {
  if (word.oddity && word.oddity !== 'inlined') return false
  if (word.pieces.some(({ expansion, typed }) => expansion && !typed)) return false
  return quoteField(textOf(word), [word]) === quotePieces(word.pieces)
}

/** The text with its variables and placeholders blanked out, and every offset kept. */
export function masked(text: string): string {
  return fillPlaceholders(
    text.replace(EXPANSION, (token) => '\0'.repeat(token.length)),
    '\0',
  )
}

/** The text before and after the first `separator` that is not inside a variable or placeholder. */
export function cut(text: string, separator: string): [string, string | undefined] {
  const at = masked(text).indexOf(separator)
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)]
}
