// Requests that several clients cannot send as curl does.
import { isHeader } from '../../request/headers.js'
import type { Feature, Obstacle, Request } from '../../request/model.js'
import { outline, soleExpansion } from '../../request/value.js'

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

const BINARY_FILE = /\.(?:png|jpe?g|gif|webp|pdf|zip|gz|tgz|bin|wav|mp[34]|ogg|flac|docx|xlsx)$/i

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
