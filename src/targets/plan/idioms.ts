import { FORM_TYPE, isHeader, withoutHeader } from '../../request/headers.js'
import type { Header, MultipartBody, Part, Request } from '../../request/model.js'
import { formEncode, percentEncode } from '../../request/pairs.js'
import { hasPlaceholder } from '../../request/placeholder.js'
import { concat, isBinary, literal, type Value } from '../../request/value.js'
import type { TargetOptions } from '../target.js'

const PRODUCTION_TIMEOUT = 30

/** The headers without a `Content-Type` that the client sets by itself for this kind of body. */
export function withoutImpliedType(
  headers: readonly Header[],
  kind: 'json' | 'form',
): readonly Header[] {
  const [header, repeated] = headers.filter((it) => isHeader(it, 'Content-Type'))
  const stated = header && !repeated ? literal(header.value) : undefined
  const implied = kind === 'json' ? 'application/json' : FORM_TYPE
  return stated === implied ? withoutHeader(headers, 'Content-Type') : headers
}

/** Seconds for the whole transfer. Production style sets a limit, except on a stream. */
export function timeLimit(
  { transfer, output }: Request,
  { style }: TargetOptions,
): number | undefined {
  return (
    transfer.maxTime ?? (style === 'production' && !output.stream ? PRODUCTION_TIMEOUT : undefined)
  )
}

/** How the code treats a status of 400 or more: not at all, without the body, or showing it. */
export function statusCheck(
  { output }: Request,
  { style }: TargetOptions,
): 'status' | 'body' | undefined {
  if (style === 'production' || output.fail === 'after-body') return 'body'
  return output.fail && 'status'
}

/** Whether the code has to say what happens on a redirect, or can leave it to the client. */
export function redirectPolicy(
  { transfer }: Request,
  options: TargetOptions,
): 'follow' | 'stay' | 'default' {
  if (transfer.followRedirects) return 'follow'
  return options.redirects === 'curl' || transfer.maxRedirects === 0 ? 'stay' : 'default'
}

export const INSECURE_NOTE =
  'Skips certificate checks, like curl --insecure. Do not use in production.'

export const streamsBody = ({ body }: Request): boolean =>
  body?.kind === 'raw' && Boolean(body.isStreamed)

/** Whether each part is a plain field or a file with a media type. */
export function hasOnlyFieldsAndFiles({ parts }: MultipartBody): boolean {
  const fits = ({ filename, mediaType, content }: Part): boolean =>
    filename ? mediaType !== undefined : !mediaType && !isBinary(content)
  return parts.every(fits)
}

export const STANDARD_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']

/** The methods for which most clients have a call of their own. */
export const SHORTCUTS = STANDARD_METHODS.filter((method) => method !== 'OPTIONS')

/** `Post`, for `POST`. */
export const capitalized = (method: string): string =>
  method.charAt(0) + method.slice(1).toLowerCase()

/** Text that a reader is to replace, or a whole document, is of no use to them once it is encoded. */
const staysReadable = (text: string): boolean =>
  hasPlaceholder(text) || /[Yy]our|YOUR|[A-Z]_[A-Z]|\n/.test(text)

/** The value with its fixed text percent-encoded already, so that the program need not do that. */
export function preEncoded(value: Value): Value {
  const parts = value.map((part) => {
    if (typeof part === 'string' || part.kind !== 'urlencode') return part
    const text = literal(part.of)
    if (text === undefined || staysReadable(text)) return part
    return part.inPath ? percentEncode(text) : formEncode(text)
  })
  return concat(parts)
}
