import type { Span } from '../../text/diagnostic.js'
import { findCredentials } from './credentials.js'

/** What a reader replaces or the shell fills in. It is no secret, and messages need to show it. */
const STAND_IN =
  /^(?:\$\{?[A-Za-z_]\w*\}?|\$\([\w-]*\)?|\$?\{\{?[A-Za-z_.-]*\}?\}?|<[A-Za-z_ -]*>?|%[A-Z_]+%|YOUR[A-Z_-]+|[A-Z]+(?:_[A-Z]+)+|\.\.\.)$/

/** A long run of letters and digits may be a key whatever stands before it, unless it is in a path. */
const LONG_WORD = /(?<![\w+/%-])[\w+-][\w+/%-]{15,}/g
const MIXES_DIGITS = /\d[A-Za-z]+\d/

/** V8 runs out of stack on a match of a few million characters. */
const LONGEST_SEARCH = 2 ** 21

function findLongWords(text: string): Span[] {
  return [...text.matchAll(LONG_WORD)]
    .filter(({ index, 0: word }) => {
      const startsInHost = /[.:]/.test(text.charAt(index - 1)) && /^[a-z\d]{2,6}\//.test(word)
      return !startsInHost && MIXES_DIGITS.test(word)
    })
    .map(({ index, 0: word }) => ({ start: index, end: index + word.length }))
}

/**
 * Hides whatever may be a credential, keeping every offset and line break. It needs no valid
 * command, and it hides more than `hardcoded-secret` reports: a weak password is still a password.
 */
export function maskSecrets(text: string): string {
  const searched = text.slice(0, LONGEST_SEARCH)
  const credentials = findCredentials(searched).filter(({ value }) => !STAND_IN.test(value))
  const rest = { start: searched.length, end: text.length }
  const spans = [...credentials, ...findLongWords(searched), rest].sort((a, b) => a.start - b.start)
  let masked = ''
  for (const { start, end } of spans) {
    masked += text.slice(masked.length, start)
    masked += text.slice(masked.length, end).replace(/[^\r\n]/g, '*')
  }
  return masked + text.slice(masked.length)
}
