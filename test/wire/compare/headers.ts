import { headerValues, type WireRequest } from '../http.js'
import { type Difference, differ } from './difference.js'
import { boundaryParameter } from './multipart.js'

/** By lower-case name, the values that a client sends without being asked. */
export type DefaultHeaders = Readonly<Record<string, RegExp>>

export interface HeaderRules {
  /** Names that the command gives to -H. These count even when they look like a default. */
  readonly typed: ReadonlySet<string>
  readonly clientDefaults: DefaultHeaders
}

export const curlDefaults: DefaultHeaders = {
  'user-agent': /^curl\/[\d.]+$/,
  accept: /^\*\/\*$/,
  // Which encodings --compressed offers depends on how curl was built.
  'accept-encoding': /^deflate, gzip/,
}

const framing = ['connection', 'transfer-encoding', 'expect', 'upgrade', 'http2-settings']

export const isForm = (type: string): boolean => /^application\/x-www-form-urlencoded\b/i.test(type)

function isDefault(defaults: DefaultHeaders, name: string, values: readonly string[]): boolean {
  const pattern = Object.hasOwn(defaults, name) ? defaults[name] : undefined
  return values.every((value) => pattern?.test(value))
}

function join(name: string, values: readonly string[]): string | undefined {
  return values.length === 0 ? undefined : values.join(name === 'cookie' ? '; ' : ', ')
}

function compareContentType(curl?: string, tab?: string): Difference[] {
  const withoutCharset = tab?.replace(/;\s*charset=utf-8$/i, '')
  if (curl !== undefined && isForm(curl) && withoutCharset === curl) return []
  const withoutBoundary = (type?: string) =>
    type?.replace(boundaryParameter, '; boundary').replace(/\s+(?=; boundary)/, '')
  return differ('header content-type', withoutBoundary(curl), withoutBoundary(tab))
}

export function compareHeaders(
  curl: WireRequest,
  tab: WireRequest,
  { typed, clientDefaults }: HeaderRules,
): Difference[] {
  const names = new Set([...curl.headers, ...tab.headers].map(([name]) => name))
  // The recorder has already held each length to its own body.
  names.delete('content-length')
  if (curl.body === '') names.delete('content-type')
  return [...names].flatMap((name) => {
    const wanted = headerValues(curl.headers, name)
    const sent = headerValues(tab.headers, name)
    const isSet = wanted.length > 0 && (typed.has(name) || !isDefault(curlDefaults, name, wanted))
    if (framing.includes(name) && !(isSet && typed.has(name))) return []
    if (!isSet && isDefault(clientDefaults, name, sent)) return []
    if (name === 'content-type') return compareContentType(join(name, wanted), join(name, sent))
    if (name !== 'cookie' && wanted.length > 1 && wanted.join(',') === join(name, sent)) return []
    return differ(`header ${name}`, join(name, wanted), join(name, sent))
  })
}
