import { forStreaming } from '../../../request/chunked.js'
import { headersWithAuth } from '../../../request/headers.js'
import type { Obstacle, Request } from '../../../request/model.js'
import { withRawMultipart } from '../../../request/multipart.js'
import { urlWithQuery } from '../../../request/pairs.js'
import { fillPlaceholders } from '../../../request/placeholder.js'
import { hasNonAscii, literal, outline, type Value } from '../../../request/value.js'
import { binaryFileAsText, reservedHeader } from '../../plan/limits.js'
import { jsonText } from '../json-text.js'
import { followsByHand } from './client.js'

/** A class file holds no string of more than 65,535 bytes. */
const LONGEST_STRING = 65_535

/** At most this many bytes: up to three for NUL, a doubled `%` and each unit beyond ASCII. */
function size(value: Value): number {
  let bytes = 0
  for (const part of value) {
    if (typeof part === 'string')
      bytes += part.length + 2 * part.replace(/[\x01-$&-\x7f]/g, '').length
    else bytes += 'of' in part ? size(part.of) : size([outline([part], '%s')])
  }
  return bytes
}

function longText(typed: Request): Obstacle | undefined {
  const request = withRawMultipart(typed)
  const { body, spans } = request
  const content =
    body?.kind === 'json' ? jsonText(body.json) : body && 'content' in body ? body.content : []
  const texts = [
    { value: content, span: spans.body },
    { value: urlWithQuery(request), span: spans.url },
    ...headersWithAuth(request),
  ]
  const long = texts.find(({ value }) => size(value) > LONGEST_STRING)
  return long && { span: long.span, reason: 'a Java string holds at most 64 KB, so use a file' }
}

function unsendableHeader(request: Request): Obstacle | undefined {
  const { headers, removedHeaders, transfer, spans } = request
  const beyondAscii = headers.find(({ value }) => hasNonAscii(value))
  if (beyondAscii) return { span: beyondAscii.span, reason: 'it sends only ASCII in a header' }
  const forProxy = !transfer.proxy && headers.find(({ name }) => /^proxy-/i.test(name))
  if (forProxy) return { span: forProxy.span, reason: 'it sends this header only to a proxy' }
  if (removedHeaders.includes('User-Agent'))
    return { span: spans.command, reason: 'it always sends a User-Agent' }
  return reservedHeader(forStreaming(request), ['Transfer-Encoding'])
}

function unreachableHost({ url, spans }: Request): Obstacle | undefined {
  const host = /^\w+:\/\/([^/:]*)/.exec(fillPlaceholders(outline(url), 'X'))?.[1] ?? ''
  // A name in capitals, or one that starts with "your", is there to be replaced.
  const isRefused = host.includes('_') && !/^[Yy]our|[A-Z]{2}/.test(host)
  return isRefused
    ? { span: spans.url, reason: 'it refuses a host name with an underscore' }
    : undefined
}

/** Under a time limit, a stream is printed before the program sees its status and headers. */
function limitedStream(request: Request): Obstacle | undefined {
  const { output, transfer, spans } = request
  const needsHead =
    output.headers || output.fail === 'before-body' || transfer.compressed || followsByHand(request)
  return output.stream && transfer.maxTime !== undefined && needsHead
    ? { span: spans.command, reason: 'it cannot check a response that it streams under --max-time' }
    : undefined
}

export function decline(request: Request): Obstacle | undefined {
  if (literal(request.method) === 'CONNECT')
    return { span: request.spans.method, reason: 'it refuses the CONNECT method' }
  return (
    unsendableHeader(request) ??
    unreachableHost(request) ??
    limitedStream(request) ??
    binaryFileAsText(request) ??
    longText(request)
  )
}
