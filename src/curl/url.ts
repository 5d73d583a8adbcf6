import type { Credentials } from '../request/model.js'
import { percentDecode } from '../request/pairs.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { concat, mapText, outline, type Value } from '../request/value.js'
import { HOLE, Word } from '../shell/bash/word.js'
import { type Context, obstruct, revealing } from './context.js'

/** A URL in the parts that curl sees. */
export interface UrlParts {
  /** As written, with its `://`. Empty when there is none. */
  readonly scheme: Word
  readonly userInfo: Word | undefined
  /** With its port. */
  readonly host: Word
  readonly path: Word
  readonly query: Word | undefined
}

export interface Url {
  readonly endpoint: Value
  readonly query: Value | undefined
  readonly credentials: Credentials | undefined
  /** Without dot segments. */
  readonly path: Word
  readonly parts: UrlParts
}

const URL_PARTS = /^([A-Za-z\0][\w+.\0-]*:\/{1,3})?(?:([^/?#@]*)@)?([^/?#]*)([^?#]*)(?:\?([^#]*))?/
const DOT_SEGMENT = /\/(?:\.|%2e){1,2}(?:\/|$)/i
/** Hosts for which curl guesses a protocol other than HTTP. */
export const OTHER_PROTOCOL_HOST = /^(?:ftp|dict|ldap|imap|smtp|pop3)\./i

export function splitUrl(word: Word): UrlParts {
  const match = URL_PARTS.exec(fillPlaceholders(word.text, 'x')) ?? []
  let position = 0
  // The regular expression's own indices take longer than all the rest.
  const next = (group: number, before: number, after: number): Word | undefined => {
    const length = match[group]?.length
    if (length === undefined) return undefined
    const start = position + before
    position = start + length + after
    return word.slice(start, start + length)
  }
  return {
    scheme: next(1, 0, 0) ?? word.slice(0, 0),
    userInfo: next(2, 0, '@'.length),
    host: next(3, 0, 0) ?? word,
    path: next(4, 0, 0) ?? word,
    query: next(5, '?'.length, 0),
  }
}

/** The URL with everything blanked out that curl does not take for a glob. */
export function globSyntax(text: string): string {
  if (!/[[\]{}<]/.test(text)) return text
  const blank = (match: string): string => 'x'.repeat(match.length)
  return fillPlaceholders(text, 'x')
    .replace(/\\[[\]{}]|\[\]/g, blank)
    .replace(/\[[\da-f.]*:[\da-f.]*:[\da-f:.]*(?:%\w+)?\]/gi, blank)
}

/** Whether the host is a variable or placeholder that stands for the scheme too. */
function standsForBaseUrl(host: Word): boolean {
  const [first] = host.value
  if (typeof first === 'object') {
    const sample = outline(first.kind === 'variable' ? (first.fallback?.value ?? [first]) : [first])
    return sample.startsWith(HOLE) ? !host.text.includes(':') : sample.includes('://')
  }
  const isPlaceholder =
    /^[A-Z][A-Z\d_]+$/.test(host.text) || /^\0+$/.test(fillPlaceholders(host.text, HOLE))
  return isPlaceholder && /ur[li]|base|endpoint|origin|server|addr/i.test(host.text)
}

function readScheme({ scheme, host, userInfo }: UrlParts, context: Context): Value {
  if (scheme.text === '') {
    if (OTHER_PROTOCOL_HOST.test(host.text)) {
      obstruct(context, host, 'without a scheme, curl does not use HTTP for this host')
    }
    return !userInfo && standsForBaseUrl(host) ? [] : ['http://']
  }
  if (scheme.text === 'https://' || scheme.text === 'http://') return [scheme.text]
  const name = scheme.text.replace(/:\/+$/, '').toLowerCase()
  if (name === 'http' || name === 'https') return [`${name}://`]
  if (/^\w+$/.test(name)) obstruct(context, scheme, `it speaks HTTP, and this URL is ${name}`)
  return scheme.value
}

function withoutDotSegments(path: Word, context: Context): Word {
  if (!DOT_SEGMENT.test(path.text)) return path
  if (context.args.isOn('path-as-is')) {
    obstruct(context, path, 'clients resolve the dot segments that --path-as-is keeps')
  }
  const segments: Word[] = []
  for (const { index, 0: typed } of path.text.matchAll(/\/[^/]*/g)) {
    const segment = typed.replace(/%2e/gi, '.')
    const end = index + typed.length
    if (segment === '/..') segments.pop()
    if (segment !== '/..' && segment !== '/.') segments.push(path.slice(index, end))
    else if (end === path.text.length) segments.push(path.slice(index, index + 1))
  }
  return Word.join(segments, path)
}

/** curl sends a stray `%` as it is, but clients reject it or encode the whole URL again. */
export function escapeStrayPercents(value: Value): Value {
  return mapText(value, (text) => text.replace(/%(?![\da-f]{2})/gi, '%25'))
}

function readPath({ text, value }: Word): Value {
  if (!/[%\\]/.test(text)) return value
  // Browsers' URL parser, which Node uses too, turns a backslash into a slash.
  return mapText(escapeStrayPercents(value), (text) => text.replaceAll('\\', '%5C'))
}

/** Splits `user:password` at the first colon. */
export function splitCredentials(word: Word): Credentials {
  const colon = fillPlaceholders(word.text, 'x').indexOf(':')
  if (colon < 0) return { user: word.value, password: [] }
  return { user: word.slice(0, colon).value, password: word.slice(colon + 1).value }
}

export function readUserInfo(userInfo: Word): Credentials {
  const decode = (value: Value): Value => mapText(value, (text) => percentDecode(text) ?? text)
  const { user, password } = splitCredentials(userInfo)
  return { user: decode(user), password: decode(password) }
}

function withoutGlobEscapes(word: Word): Word {
  if (!word.text.includes('\\')) return word
  return Word.of(
    mapText(word.value, (text) => text.replace(/\\([[\]{}])/g, '$1')),
    word,
  )
}

export function readUrl(typed: Word, extendsQuery: boolean, context: Context): Url {
  let word = revealing(typed, extendsQuery ? /[?#]|\/\/[^/]*@|\/$/ : /#|\/\/[^/]*@/)
  const globs = !context.args.isOn('globoff')
  if (typed.oddity === 'split' || (globs && /[[{]/.test(globSyntax(word.text)))) {
    obstruct(context, typed, 'this argument stands for several, so write each one out')
  }
  if (word.text.startsWith('@')) {
    obstruct(
      context,
      typed,
      'curl reads the URLs from this file, so they are not known until it runs',
    )
  }
  if (globs) word = withoutGlobEscapes(word)
  const parts = splitUrl(word)
  const { host, query, userInfo } = parts
  const path = withoutDotSegments(parts.path, context)
  return {
    endpoint: concat(readScheme(parts, context), host.value, readPath(path)),
    query: query?.text ? query.value : undefined,
    credentials: userInfo && readUserInfo(userInfo),
    path,
    parts,
  }
}
