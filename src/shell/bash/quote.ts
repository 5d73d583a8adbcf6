import type { Piece } from './word.js'

export type Quotable = Pick<Piece, 'text' | 'typed'>

const NEEDS_NO_QUOTES = /^[\w@%+:,./-][\w@%+=:,./-]*$/
/** Characters that would not survive a web page and a paste into a terminal. */
const INVISIBLE = /[\0-\t\v-\x1f\x7f]/
/** Characters that double quotes do not protect; `!` expands history in a terminal. */
const ACTIVE_IN_DOUBLE_QUOTES = /["$`\\!]/

export function ansiC(text: string): string {
  const named: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\\': '\\', "'": "'" }
  const escaped = text.replace(
    /[\0-\x1f\x7f\\']/g,
    (character) =>
      `\\${named[character] ?? `x${character.charCodeAt(0).toString(16).padStart(2, '0')}`}`,
  )
  return `$'${escaped}'`
}

/** `text` as one bash word, with the least quoting that is safe. */
export function quoteText(text: string): string {
  if (NEEDS_NO_QUOTES.test(text)) return text
  return alwaysQuote(text)
}

function alwaysQuote(text: string): string {
  if (INVISIBLE.test(text)) return ansiC(text)
  if (!text.includes("'")) return `'${text}'`
  if (!ACTIVE_IN_DOUBLE_QUOTES.test(text)) return `"${text}"`
  return `'${text.replaceAll("'", "'\\''")}'`
}

function mergeText(pieces: readonly Quotable[]): Quotable[] {
  const merged: Quotable[] = []
  for (const piece of pieces) {
    const last = merged.at(-1)
    if (last && !last.typed && !piece.typed)
      merged[merged.length - 1] = { text: last.text + piece.text }
    else merged.push(piece)
  }
  return merged
}

/** Text and expansions as one bash word. Expansions stay as typed, inside double quotes. */
export function quotePieces(pieces: readonly Quotable[]): string {
  const merged = mergeText(pieces)
  if (!merged.some(({ typed }) => typed)) return quoteText(merged[0]?.text ?? '')
  const fitsDoubleQuotes = ({ text, typed }: Quotable): boolean =>
    typed !== undefined || !(ACTIVE_IN_DOUBLE_QUOTES.test(text) || INVISIBLE.test(text))
  let word = ''
  let isOpen = false
  for (const [index, piece] of merged.entries()) {
    const fits = fitsDoubleQuotes(piece)
    if (fits !== isOpen) word += '"'
    isOpen = fits
    const next = merged[index + 1]
    const runsOn = next && !next.typed && fitsDoubleQuotes(next) && /^\w/.test(next.text)
    if (piece.typed) word += runsOn ? piece.typed.replace(/^\$(\w+)$/, '${$1}') : piece.typed
    else word += fits ? piece.text : alwaysQuote(piece.text)
  }
  return isOpen ? `${word}"` : word
}
