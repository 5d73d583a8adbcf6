import { basicAuthorization, FORM_TYPE, isHeader } from '../request/headers.js'
import type { Auth, Credentials, Header, RemovableHeader } from '../request/model.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { known, soleExpansion, type Value } from '../request/value.js'
import { spanOf, Word } from '../shell/bash/word.js'
import type { Span } from '../text/diagnostic.js'
import type { Argument, ValueArgument } from './arguments.js'
import { type Context, isStandardInput, obstruct, revealing, withoutBlanks } from './context.js'
import { DATA_OPTIONS } from './data.js'
import { FORM_OPTIONS } from './form.js'
import { readTimeCondition } from './time-condition.js'
import { splitCredentials } from './url.js'

/** What `--header` asks for. `Name:` removes a header, and `Name;` sends it empty. */
export type HeaderLine =
  | { readonly kind: 'set'; readonly name: Word; readonly value: Word }
  | { readonly kind: 'remove'; readonly name: Word }
  | { readonly kind: 'ignored' | 'unknown' }

export interface Headers {
  readonly headers: readonly Header[]
  readonly removed: readonly RemovableHeader[]
  readonly auth: Auth | undefined
}

const REMOVABLE: readonly RemovableHeader[] = ['Accept', 'User-Agent', 'Content-Type']
export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/

export function parseHeaderLine(typed: Word): HeaderLine {
  const word = revealing(typed, /:/)
  const colon = word.text.indexOf(':')
  if (word.text.startsWith('@')) return { kind: 'unknown' }
  if (colon > 0) {
    const name = word.slice(0, colon)
    const value = word.slice(colon + 1).trim()
    return value.text ? { kind: 'set', name, value } : { kind: 'remove', name }
  }
  if (/^[^;:]+;$/.test(word.text)) {
    return { kind: 'set', name: word.slice(0, word.text.length - 1), value: word.slice(0, 0) }
  }
  return { kind: /^\0/.test(word.text) ? 'unknown' : 'ignored' }
}

/** `--cookie` names a file unless its value holds `=`. For a variable, the name has to tell. */
export function namesCookieFile({ value }: ValueArgument): boolean {
  const word = value.withConstants()
  const [first] = word.value
  if (word.text.includes('=')) return false
  if (word.value.length === 1 && typeof first === 'object') {
    return first.kind === 'variable' && /jar|file|path/i.test(first.name)
  }
  return !/^\0+$/.test(fillPlaceholders(word.text, '\0')) || /jar|file|path/i.test(word.text)
}

/** A number without a dash after it starts an open range, and curl drops what follows it. */
function readRange(typed: Word): Value {
  const word = revealing(typed, /^\d+(?![\d\0-])/)
  const start = /^\d+(?![\d\0-])/.exec(word.text)?.[0].replace(/^0+(?=\d)/, '')
  return start
    ? [`bytes=${start}-`]
    : Word.join([Word.of(['bytes='], word), word], word).trim().value
}

function joinCookies(cookies: readonly ValueArgument[], span: Span): Word {
  const words = cookies.flatMap(({ value }, index) =>
    index === 0 ? value : [Word.of([/^[ \t]/.test(value.text) ? ';' : '; '], value), value],
  )
  return Word.join(words, span)
}

function impliedHeaders(context: Context, data: Argument | undefined): Header[] {
  const { args } = context
  const headers: Header[] = []
  const add = (name: string, from: Argument, value: Value): void => {
    headers.push({ name, value, span: spanOf(from) })
  }
  // An empty value sends no header, and one of blanks sends an empty header.
  const addText = (name: string, from: Argument, word: Word): void => {
    if (word.text) add(name, from, withoutBlanks(word).value)
  }
  const json = args.last('json')
  if (json) {
    add('Content-Type', json, ['application/json'])
    add('Accept', json, ['application/json'])
  } else if (data) add('Content-Type', data, [FORM_TYPE])
  const bearer = args.last('oauth2-bearer')
  if (bearer) {
    addText(
      'Authorization',
      bearer,
      Word.join([Word.of(['Bearer '], bearer), bearer.value], bearer),
    )
  }
  const agent = args.last('user-agent')
  if (agent) addText('User-Agent', agent, agent.value)
  const referer = args.last('referer')
  if (referer)
    addText('Referer', referer, referer.value.slice(0, referer.value.text.search(/;auto$|$/)))
  const range = args.last('range')
  if (range) add('Range', range, readRange(range.value))
  const cookies = args
    .all('cookie')
    .filter((cookie) => cookie.value.text && !namesCookieFile(cookie))
  if (cookies[0]) addText('Cookie', cookies[0], joinCookies(cookies, cookies[0]))
  const condition = readTimeCondition(context)
  return condition ? [...headers, condition] : headers
}

function readOwnHeaders(context: Context): { own: Header[]; mentioned: Set<string> } {
  const own: Header[] = []
  const mentioned = new Set<string>()
  for (const argument of context.args.all('header')) {
    const line = parseHeaderLine(argument.value)
    if (line.kind === 'unknown' || ('name' in line && !line.name.withConstants().isLiteral)) {
      obstruct(context, argument, 'the name of this header is not known until the command runs')
    } else if ('name' in line) {
      const name = line.name.withConstants().text
      const key = name.toLowerCase()
      const isSecondHost = key === 'host' && mentioned.has(key)
      mentioned.add(key)
      if (isSecondHost) continue
      const value = line.kind === 'set' ? line.value.value : undefined
      if (value) own.push({ name, value, span: spanOf(argument) })
      if (key === 'host' && !value?.length) {
        obstruct(context, argument, 'clients always name a host in the Host header')
      } else if (key === 'connection' && value?.length === 0) own.pop()
    } else {
      // curl does not send `Accept; x`, and yet leaves out its own `Accept`.
      const key = /^([^;]+);/.exec(argument.value.text)?.[1]?.toLowerCase()
      if (key === 'host')
        obstruct(context, argument, 'clients always name a host in the Host header')
      if (key) mentioned.add(key)
    }
  }
  return { own, mentioned }
}

/** Without either header, a server cannot tell that a body follows. */
function checkFraming(headers: readonly Header[], context: Context): void {
  const { args } = context
  const isFramed = headers.some(
    ({ name, value }) => /^(?:content-length|transfer-encoding)$/i.test(name) && value.length > 0,
  )
  if (isFramed || args.all(...DATA_OPTIONS, ...FORM_OPTIONS, 'upload-file').length === 0) return
  const isStreamed = args.all('upload-file').some(({ value }) => isStandardInput(value))
  const needed = isStreamed ? /^transfer-encoding[:;]/i : /^content-length[:;]/i
  const removal = args.all('header').find(({ value }) => needed.test(value.text))
  if (removal) obstruct(context, removal, 'clients always say where a body ends')
}

function checkSendable({ name, value, span }: Header, context: Context): void {
  if (!TOKEN.test(fillPlaceholders(name, 'x'))) {
    obstruct(context, span, 'clients refuse a header with this name')
  } else if (value.some((part) => typeof part === 'string' && /[\0-\b\n-\x1f\x7f]/.test(part))) {
    obstruct(context, span, 'clients refuse a header that holds a line break or control character')
  } else if (isOptional(value)) {
    obstruct(context, span, 'curl leaves this header out when its variable is empty')
  }
}

/** `${NAME:-}` says that the variable may well be unset. */
function isOptional(value: Value): boolean {
  const sole = soleExpansion(value)
  return sole?.kind === 'variable' && !!sole.fallback && known(sole.fallback.value) === ''
}

/** `--user` wins if it names a user. Nothing is sent for an empty user and password. */
function chooseCredentials(
  typed: Credentials | undefined,
  fromUrl: Credentials | undefined,
): Credentials | undefined {
  if (typed && known(typed.user) !== '') return typed
  const chosen = fromUrl ?? typed
  return chosen && known([...chosen.user, ...chosen.password]) !== '' ? chosen : undefined
}

/** With a choice of schemes, curl sends none until the server says which it takes. */
function noteNegotiation(context: Context): void {
  const [, second] = ['oauth2-bearer', 'basic', 'digest'].flatMap(
    (it) => context.args.flag(it) ?? [],
  )
  if (second)
    obstruct(
      context,
      second,
      'curl lets the server choose among these kinds of authentication, so keep one',
    )
}

/** `data` is an option that makes curl send the form content type. */
export function readHeaders(
  context: Context,
  data: Argument | undefined,
  fromUrl: Credentials | undefined,
): Headers {
  const { args } = context
  const { own, mentioned } = readOwnHeaders(context)
  const implied = impliedHeaders(context, data).filter(
    ({ name }) => !mentioned.has(name.toLowerCase()),
  )
  const headers = [...own, ...implied]
  const isSent = (name: string): boolean => headers.some((header) => isHeader(header, name))
  if (args.last('user-agent')) mentioned.add('user-agent')
  const removed = REMOVABLE.filter((name) => mentioned.has(name.toLowerCase()) && !isSent(name))
  for (const header of headers) checkSendable(header, context)
  if (mentioned.has('content-length') || mentioned.has('transfer-encoding'))
    checkFraming(own, context)

  const user = args.last('user')
  const typed = user && revealing(user.value, /:/)
  const credentials = chooseCredentials(typed && splitCredentials(typed), fromUrl)
  if (!mentioned.has('authorization') && (credentials || isSent('Authorization'))) {
    noteNegotiation(context)
  }
  if (!credentials || mentioned.has('authorization') || isSent('Authorization')) {
    return { headers, removed, auth: undefined }
  }
  const digest = args.flag('digest')
  if (digest) context.features.push({ feature: 'digest', span: spanOf(digest) })
  if (user && typed && !typed.isLiteral && !typed.text.includes(':')) {
    // A variable may hold both parts, or only a key that takes an empty password.
    if (digest) obstruct(context, user, 'digest needs the user and the password apart')
    const header = {
      name: 'Authorization',
      value: basicAuthorization([{ kind: 'with-colon', of: typed.value }]),
      span: spanOf(user),
    }
    return { headers: [header, ...headers], removed, auth: undefined }
  }
  return { headers, removed, auth: { scheme: digest ? 'digest' : 'basic', ...credentials } }
}
