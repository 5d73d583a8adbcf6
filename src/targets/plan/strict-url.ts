import { percentEncode } from '../../request/pairs.js'
import { encodeAround, hasPlaceholder } from '../../request/placeholder.js'
import { encodeUnsafe } from '../../request/url.js'
import { concat, mapText, type Value } from '../../request/value.js'

export const ESCAPE_NOTE = 'Escapes what a URI cannot hold, such as the brackets of a placeholder.'

export interface StrictUrl {
  readonly url: Value
  readonly query: Value | undefined
  /** The two together. */
  readonly href: Value
  /** Characters of placeholders and constants, which the program has to replace by their escapes. */
  readonly escapes: readonly (readonly [character: string, escape: string])[]
}

const ORIGIN = /^(?:\w+:\/\/)?[^/]*/
const ILLEGAL_IN_PATH = /[^!#-;=?-Z_a-z~]/gu

/** All the text that is known to get into the value, fallbacks included. */
function writtenText(value: Value): string {
  const texts = value.map((part) => {
    if (typeof part === 'string') return part
    if (part.kind === 'constant') return part.known ?? part.value.filter(isText).join('')
    return part.kind === 'variable' && part.fallback ? writtenText(part.fallback.value) : '_'
  })
  return texts.join('')
}

const isText = (part: unknown): part is string => typeof part === 'string'

/** An international host name as curl looks it up. */
function asciiOrigin(origin: string): string {
  const isInternational = /[^\0-\x7f]/.test(origin) && !hasPlaceholder(origin)
  try {
    return isInternational ? new URL(origin).origin : origin
  } catch {
    return origin
  }
}

export const encodeBrackets = (value: Value): Value =>
  mapText(value, (text) => encodeAround(text, (run) => run.replace(/[[\]]/g, percentEncode)))

/** Square brackets are legal around an IPv6 address, but not in a path. */
function encodePath(url: Value): Value {
  const [first, ...rest] = url
  const head = typeof first === 'string' ? first : ''
  const origin = ORIGIN.exec(head)?.[0] ?? ''
  const path = head ? concat(head.slice(origin.length), rest) : url
  return concat(asciiOrigin(origin), encodeBrackets(encodeUnsafe(path)))
}

/** For a parser that follows RFC 3986. Some let a query hold more than `illegalInQuery`. */
export function strictUrl(url: Value, query: Value | undefined, illegalInQuery: RegExp): StrictUrl {
  const path = encodePath(url)
  const isLegal = !query || writtenText(query).search(illegalInQuery) < 0
  const pairs = isLegal ? query : encodeUnsafe(query)
  const illegal = new Set([
    ...(writtenText(path).replace(ORIGIN, '').match(ILLEGAL_IN_PATH) ?? []),
    ...(writtenText(pairs ?? []).match(illegalInQuery) ?? []),
  ])
  return {
    url: path,
    query: pairs,
    href: pairs ? concat(path, '?', pairs) : path,
    escapes: [...illegal].map((it) => [it, percentEncode(it)]),
  }
}

/** For a parser that would turn a backslash into a slash, as browsers do. */
export const withoutBackslashes = (href: Value): Value =>
  mapText(href, (text) => text.replaceAll('\\', '%5C'))
