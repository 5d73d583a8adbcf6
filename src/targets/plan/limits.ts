// Requests that several clients cannot send as curl does.

import { isChunked } from '../../request/chunked.js'
import { FORM_TYPE, findHeader, isHeader, mediaTypeOf } from '../../request/headers.js'
import type { Feature, Obstacle, RemovableHeader, Request } from '../../request/model.js'
import { BINARY_FILE } from '../../request/multipart.js'
import { needsEncoding } from '../../request/pairs.js'
import { hasNonAscii, outline, soleExpansion, type Value } from '../../request/value.js'
import type { Abilities, Skill } from './abilities.js'

export const STANDARD_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']

/** An obstacle at the option, if the request uses it. */
export function against(
  { features }: Request,
  feature: Feature,
  reason: string,
): Obstacle | undefined {
  const use = features.find((candidate) => candidate.feature === feature)
  return use && { span: use.span, reason }
}

/** Without TLS, curl asks for HTTP/2 with an `Upgrade` header. */
export function cleartextHttp2(request: Request): Obstacle | undefined {
  return request.transfer.httpVersion !== '2' || outline(request.url).startsWith('https://')
    ? undefined
    : against(request, 'http2', 'it honours --http2 only for a URL that starts with https://')
}

/** For a client that writes every method, or those that `changes` matches, in capitals. */
export function recasedMethod(
  { method, spans }: Request,
  changes: RegExp = /./,
): Obstacle | undefined {
  const name = outline(method)
  if (name === name.toUpperCase() || !changes.test(name) || /[<{]/.test(name)) return undefined
  return { span: spans.method, reason: `it would send the method as ${name.toUpperCase()}` }
}

export function encodedDotSegment({ url, spans }: Request): Obstacle | undefined {
  if (!/\/(?:%2e|\.%2e|%2e\.|%2e%2e)(?:\/|$)/i.test(outline(url))) return undefined
  return {
    span: spans.url,
    reason: 'it resolves encoded dot segments, which curl sends as they are',
  }
}

/** For a client that has to decode a file before it can strip or encode it. */
export function binaryFileAsText({ body, spans }: Request): Obstacle | undefined {
  const isDecoded = (body && 'content' in body ? body.content : []).some((part) => {
    const source =
      typeof part === 'object' && 'of' in part && part.kind !== 'base64'
        ? soleExpansion(part.of)
        : undefined
    return source?.kind === 'file' && BINARY_FILE.test(outline(source.path))
  })
  return isDecoded
    ? { span: spans.body, reason: 'it would have to read a binary file as text' }
    : undefined
}

/** For headers that the client keeps to itself. */
export function reservedHeader(
  { headers }: Request,
  names: readonly string[],
): Obstacle | undefined {
  for (const header of headers) {
    const name = names.find((candidate) => isHeader(header, candidate))
    if (name)
      return { span: header.span, reason: `it does not let a program set the ${name} header` }
  }
  return undefined
}

/** `encodeURIComponent` and its like differ from curl in a few characters. */
function encodingOutsideForm({ body, headers, spans }: Request): Obstacle | undefined {
  return body?.kind === 'raw' && needsEncoding(body.content) && mediaTypeOf(headers) !== FORM_TYPE
    ? { span: spans.body, reason: 'it percent-encodes differently, and this body is not a form' }
    : undefined
}

function bodyOnGet({ method, body, spans }: Request): Obstacle | undefined {
  if (!body || (body.kind === 'raw' && body.content.length === 0)) return undefined
  const name = outline(method).toUpperCase()
  return name === 'GET' || name === 'HEAD'
    ? { span: spans.method, reason: `it cannot send a body with ${name}` }
    : undefined
}

type Limit = (request: Request, redirects: string) => Obstacle | undefined

const unless =
  (isFine: (request: Request, redirects: string) => boolean, reason: string): Limit =>
  (request, redirects) =>
    isFine(request, redirects) ? undefined : { span: request.spans.command, reason }

const inHeader =
  (isOdd: (value: Value) => boolean, reason: string): Limit =>
  ({ headers }) => {
    const header = headers.find(({ value }) => isOdd(value))
    return header && { span: header.span, reason }
  }

const alwaysSent = (name: RemovableHeader): Limit =>
  unless(
    ({ removedHeaders }) => !removedHeaders.includes(name),
    `it always sends the ${name} header`,
  )

/** What a client cannot send if it lacks the skill. */
const WITHOUT: Readonly<Record<Exclude<Skill, 'any-framing'>, Limit>> = {
  'any-method': ({ method, spans }) =>
    STANDARD_METHODS.includes(outline(method))
      ? undefined
      : { span: spans.method, reason: 'it sends only the standard methods' },
  'body-on-get': bodyOnGet,
  'lower-case-method': (request) => recasedMethod(request),
  'untyped-body': unless(
    ({ body, headers }) =>
      body?.kind !== 'raw' || findHeader(headers, 'Content-Type') !== undefined,
    'it gives every body a Content-Type',
  ),
  'empty-header': inHeader((value) => value.length === 0, 'it leaves an empty header out'),
  'non-ascii-header': inHeader(hasNonAscii, 'it sends only ASCII in a header'),
  'remove-accept': alwaysSent('Accept'),
  'remove-user-agent': alwaysSent('User-Agent'),
  'cleartext-http2': cleartextHttp2,
  'encoded-dots': encodedDotSegment,
  'exact-encoding': encodingOutsideForm,
  'binary-as-text': binaryFileAsText,
  'follow-redirects': unless((_, redirects) => redirects !== 'follow', 'it follows no redirects'),
  'stay-on-redirect': unless((_, redirects) => redirects !== 'stay', 'it follows every redirect'),
  decompress: unless(({ transfer }) => !transfer.compressed, 'it cannot honour --compressed'),
  'show-headers': unless(({ output }) => !output.headers, "it cannot show the response's headers"),
  stream: unless(({ output }) => !output.stream, 'it cannot print a response as it arrives'),
  save: unless(({ output }) => typeof output.body === 'string', 'it cannot save the response'),
}

const limitsByClient = new WeakMap<Abilities, readonly Limit[]>()

function limitsOf({ can, chunks, reservedHeaders }: Abilities): Limit[] {
  const limits = Object.entries(WITHOUT)
    .filter(([skill]) => !can.some((it) => it === skill))
    .map(([, limit]) => limit)
  if (!can.includes('any-framing')) {
    limits.push((request) =>
      chunks === 'header' && isChunked(request)
        ? undefined
        : reservedHeader(request, ['Transfer-Encoding']),
    )
  }
  if (reservedHeaders) limits.push((request) => reservedHeader(request, reservedHeaders))
  return limits
}

/** Why a client with these abilities cannot send the request. */
export function missingSkill(
  request: Request,
  abilities: Abilities,
  redirects: string,
): Obstacle | undefined {
  let limits = limitsByClient.get(abilities)
  if (!limits) {
    limits = limitsOf(abilities)
    limitsByClient.set(abilities, limits)
  }
  let obstacle: Obstacle | undefined
  for (const limit of limits) obstacle ??= limit(request, redirects)
  return obstacle
}
