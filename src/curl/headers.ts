import { basicAuthorization, FORM_TYPE, isHeader } from '../request/headers.js'
import type { Auth, Credentials, Header, RemovableHeader } from '../request/model.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { concat, joinValues, type Value } from '../request/value.js'
import { spanOf, type Word } from '../shell/bash/word.js'
import type { Argument, Arguments, ValueArgument } from './arguments.js'
import { type Context, obstruct, revealing } from './context.js'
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

function impliedHeaders(args: Arguments, data: Argument | undefined): Header[] {
  const headers: Header[] = []
  const add = (name: string, from: Argument | undefined, value: Value | undefined): void => {
    if (from && value?.length) headers.push({ name, value, span: spanOf(from) })
  }
  const json = args.last('json')
  add('Content-Type', json ?? data, [json ? 'application/json' : FORM_TYPE])
  add('Accept', json, ['application/json'])
  const bearer = args.last('oauth2-bearer')
  add('Authorization', bearer, bearer && concat('Bearer ', bearer.value.value))
  const agent = args.last('user-agent')
  add('User-Agent', agent, agent?.value.trim().value)
  const referer = args.last('referer')
  add(
    'Referer',
    referer,
    referer?.value.slice(0, referer.value.text.search(/;auto|$/)).trim().value,
  )
  const range = args.last('range')
  add(
    'Range',
    range,
    range && concat('bytes=', range.value.value, /^\d+$/.test(range.value.text) ? '-' : ''),
  )
  const cookies = args.all('cookie').filter((cookie) => !namesCookieFile(cookie))
  add(
    'Cookie',
    cookies[0],
    joinValues(
      cookies.map(({ value }) => value.trim().value),
      ';',
    ),
  )
  return headers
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
      if (line.kind === 'set' && !isSecondHost)
        own.push({ name, value: line.value.value, span: spanOf(argument) })
      else if (key === 'host' && !isSecondHost)
        obstruct(context, argument, 'clients always send a Host header')
    }
  }
  return { own, mentioned }
}

function checkSendable({ name, value, span }: Header, context: Context): void {
  if (!TOKEN.test(fillPlaceholders(name, 'x'))) {
    obstruct(context, span, 'clients refuse a header with this name')
  } else if (value.some((part) => typeof part === 'string' && /[\0-\b\n-\x1f\x7f]/.test(part))) {
    obstruct(context, span, 'clients refuse a header that holds a line break or control character')
  }
}

/** `data` is an option that makes curl send the form content type. */
export function readHeaders(
  context: Context,
  data: Argument | undefined,
  fromUrl: Credentials | undefined,
): Headers {
  const { args } = context
  const { own, mentioned } = readOwnHeaders(context)
  const implied = impliedHeaders(args, data).filter(
    ({ name }) => !mentioned.has(name.toLowerCase()),
  )
  const headers = [...own, ...implied]
  const isSent = (name: string): boolean => headers.some((header) => isHeader(header, name))
  if (args.last('user-agent')) mentioned.add('user-agent')
  const removed = REMOVABLE.filter((name) => mentioned.has(name.toLowerCase()) && !isSent(name))
  for (const header of headers) checkSendable(header, context)

  const user = args.last('user')
  const typed = user && revealing(user.value, /:/)
  const credentials = typed ? splitCredentials(typed) : fromUrl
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
