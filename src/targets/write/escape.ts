const INVISIBLE_SET =
  '\\0-\\x1f\\x7f-\\xa0\\xad\\u200b\\u200e\\u200f\\u2028-\\u202e\\u2060-\\u2069\\ufeff'
const INVISIBLE = new RegExp(`[${INVISIBLE_SET}]`, 'g')
const NAMED: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

const escapeCharacter = (character: string): string =>
  NAMED[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/**
 * Writes characters that a web page would hide or change as `\n` or `\u0000`, which JavaScript,
 * Python and Go all read. In a string that spans lines, line feeds stay.
 */
export function escapeInvisible(text: string, keepsLines: boolean = false): string {
  return text.replace(INVISIBLE, (character) =>
    keepsLines && character === '\n' ? character : escapeCharacter(character),
  )
}

/** Whether text reads better over several lines than with `\n` in it. */
export const spansLines = (text: string): boolean => /.\n./s.test(text) && !text.includes('\r')

function count(text: string, character: string): number {
  let found = 0
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++
  return found
}

/** Double quotes, unless single ones need fewer escapes. Prettier and Black choose the same way. */
export function preferredQuote(text: string): '"' | "'" {
  return text.includes('"') && count(text, '"') > count(text, "'") ? "'" : '"'
}

const NEEDS_ESCAPE = new RegExp(`["'\\\\${INVISIBLE_SET}]`)

/** The inside of a one-line string literal. */
export function escapeQuoted(text: string, quote: '"' | "'"): string {
  if (!NEEDS_ESCAPE.test(text)) return text
  return escapeInvisible(text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`))
}

/** A one-line string literal, as JavaScript and Python write it. */
export function quoted(text: string): string {
  const quote = preferredQuote(text)
  return quote + escapeQuoted(text, quote) + quote
}

/** Rewrites each `\uXXXX` in a literal as its bytes in UTF-8, for a language whose strings are bytes. */
export function asByteEscapes(escaped: string, write: (byte: number) => string): string {
  return escaped.replace(/\\(?:u(....)|.)/g, (all, code?: string) => {
    const character = code && String.fromCharCode(Number.parseInt(code, 16))
    return character ? Array.from(new TextEncoder().encode(character), write).join('') : all
  })
}
