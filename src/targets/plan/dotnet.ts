// What .NET's HttpClient does to a request. C# and PowerShell both send through it.
import { findHeader, isHeader } from '../../request/headers.js'
import type { Header, MultipartBody } from '../../request/model.js'
import { known, outline, soleExpansion, type Value } from '../../request/value.js'
import { bearerToken } from './credentials.js'
import { declines, type Limit } from './limits.js'
import type { Plan } from './plan.js'

const CONTENT_HEADER =
  /^(?:allow|expires|last-modified|content-(?:disposition|encoding|language|length|location|md5|range|type))$/i

/** Headers whose values it parses, rejects if they are odd, and writes again in its own way. */
const PARSED_HEADER =
  /^(?:accept(?:-charset|-encoding|-language)?|(?:proxy-)?authorization|cache-control|connection|date|expect|from|host|if-(?:match|none-match|range|(?:un)?modified-since)|max-forwards|pragma|range|referer|te|trailer|transfer-encoding|upgrade|user-agent|via|warning)$/i

const BARE_MEDIA_TYPE = /^[\w.+*-]+\/[\w.+*-]+$/

/** Values that come through its parsers unchanged. */
const PLAIN_VALUES: Readonly<Record<string, RegExp>> = {
  accept: /^[\w.+*-]+\/[\w.+*-]+(?:; \w+=[\w.-]+|, [\w.+*-]+\/[\w.+*-]+)*$/,
  'accept-encoding': /^\w+(?:, \w+)*$/,
  'accept-language': /^[\w-]+$/,
  authorization: /^[\w-]+ [^\s,"]+(?: [^\s,"]+)*$/,
  'cache-control': /^no-(?:cache|store)$/,
  'content-encoding': /^\w+$/,
  'content-type': /^[\w.+-]+\/[\w.+-]+(?:; \w+=[\w.-]+)*$/,
  host: /^[a-z\d-]+(?:\.[a-z\d-]+)*(?::\d{1,4})?$/,
  'transfer-encoding': /^chunked$/,
  'user-agent': /^[\w.-]+(?:\/[\w.-]+)?$/,
}

/** Whether the header belongs to the content, and not to the request. */
export const isContentHeader = ({ name }: Header): boolean => CONTENT_HEADER.test(name)

export const isBareMediaType = (value: Value): boolean => BARE_MEDIA_TYPE.test(outline(value))

/** A variable that is a whole bearer token is taken to hold only the characters of a token. */
function isTokenVariable(header: Pick<Header, 'name' | 'value'>): boolean {
  const token = soleExpansion(bearerToken(header) ?? [])
  if (!token || known([token]) !== undefined) return false
  const given =
    token.kind === 'variable' ? token.fallback?.value : token.kind === 'constant' ? token.value : []
  return !/[\s,"]/.test(outline(given ?? []))
}

/** Whether the header is sent as it is even if .NET validates it. */
export function survivesValidation({ name, value }: Pick<Header, 'name' | 'value'>): boolean {
  if (!PARSED_HEADER.test(name) && !CONTENT_HEADER.test(name)) return true
  if (isTokenVariable({ name, value })) return true
  // Any other expansion might hold what the patterns rule out.
  const isEncoded = value.every((part) => typeof part === 'string' || part.kind === 'base64')
  const text = outline(value, isEncoded ? 'a' : ',')
  return PLAIN_VALUES[name.toLowerCase()]?.test(text) ?? false
}

/** A part's headers are parsed and written again. */
export const fitsFormData = ({ parts }: MultipartBody): boolean =>
  parts.length > 0 &&
  parts.every(
    ({ name, filename = [], mediaType = ['a/b'] }) =>
      !/[\0-\x1f\x7f]/.test(name + outline(filename, '_')) &&
      survivesValidation({ name: 'Content-Type', value: [outline(mediaType, 'a/b')] }),
  )

/** A part's headers go out as Latin-1, where curl sends UTF-8. */
export const mayNeedUtf8 = ({ parts }: MultipartBody): boolean =>
  parts.some(({ name, filename = [] }) => /[^ -~]/.test(name + outline(filename)))

/** The headers to write. Without a body, a `Content-Type` has nowhere to go and means nothing. */
export const headersToSend = ({ headers, body }: Plan): readonly Header[] =>
  body ? headers : headers.filter((it) => !isHeader(it, 'Content-Type'))

export const tunnelWithoutHost: Limit = declines(
  'method',
  'it uses CONNECT only to open a tunnel',
  ({ method, headers }) => outline(method) === 'CONNECT' && !findHeader(headers, 'Host'),
)
