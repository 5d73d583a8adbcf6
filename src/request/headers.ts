import type { Header, Request } from './model.js'
import { concat, joinValues, outline, type Value } from './value.js'

export const FORM_TYPE = 'application/x-www-form-urlencoded'

export const isHeader = (header: { readonly name: string }, name: string): boolean =>
  header.name === name ||
  (header.name.length === name.length && header.name.toLowerCase() === name.toLowerCase())

export function findHeader(headers: readonly Header[], name: string): Header | undefined {
  return headers.find((header) => isHeader(header, name))
}

export function withoutHeader(headers: readonly Header[], name: string): Header[] {
  return headers.filter((header) => !isHeader(header, name))
}

/** The `Content-Type` in lower case and without parameters, or `''`. */
export function mediaTypeOf(headers: readonly Header[]): string {
  const header = findHeader(headers, 'Content-Type')
  if (!header) return ''
  const text = outline(header.value)
  const end = text.indexOf(';')
  return (end < 0 ? text : text.slice(0, end)).trim().toLowerCase()
}

export function isJsonType(mediaType: string): boolean {
  return /^(?:application|text)\/(?:[\w.+-]+\+)?json$/.test(mediaType)
}

/** One header for each name, for clients that take a map. HTTP allows this join. */
export function joinRepeated(headers: readonly Header[]): readonly Header[] {
  if (headers.length < 2) return headers
  const byName = new Map<string, { first: Header; values: Value[] }>()
  for (const header of headers) {
    const key = header.name.toLowerCase()
    const entry = byName.get(key)
    if (entry) entry.values.push(header.value)
    else byName.set(key, { first: header, values: [header.value] })
  }
  if (byName.size === headers.length) return headers
  return [...byName].map(([key, { first, values }]) => ({
    ...first,
    value: joinValues(values, key === 'cookie' ? '; ' : ', '),
  }))
}

export function basicAuthorization(credentials: Value): Value {
  return ['Basic ', { kind: 'base64', of: credentials }]
}

/** The headers with basic authentication among them, for clients that have no idiom for it. */
export function headersWithAuth({ headers, auth, spans }: Request): readonly Header[] {
  if (auth?.scheme !== 'basic') return headers
  const value = basicAuthorization(concat(auth.user, ':', auth.password))
  return [{ name: 'Authorization', value, span: spans.command }, ...headers]
}

/** Headers whose value depends on the exact bytes of the body. */
const PINS_BYTES = /^(?:content-(?:md5|digest|encoding|range)|digest)$|signature|sha256|hmac/i

/** Whether the body may be written differently as long as it means the same. */
export function isReformattable(headers: readonly { readonly name: string }[]): boolean {
  return !headers.some(({ name }) => PINS_BYTES.test(name))
}
