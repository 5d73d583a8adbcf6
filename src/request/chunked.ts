import { isHeader, withoutHeader } from './headers.js'
import type { Request } from './model.js'
import { withRawMultipart } from './multipart.js'
import { literal } from './value.js'

/** Whether the command asks for chunks with the one header that a streaming client would send. */
export function isChunked({ headers, body }: Request): boolean {
  const [header, second] = body ? headers.filter((it) => isHeader(it, 'Transfer-Encoding')) : []
  return header !== undefined && !second && literal(header.value) === 'chunked'
}

/**
 * For clients that set `Transfer-Encoding` themselves when they are given a stream: the request
 * without that header, and with a raw body to make the stream of.
 */
export function forStreaming(typed: Request): Request {
  if (!isChunked(typed)) return typed
  const request = withRawMultipart(typed)
  const content = request.body && 'content' in request.body ? request.body.content : []
  const headers = withoutHeader(request.headers, 'Transfer-Encoding')
  return { ...request, headers, body: { kind: 'raw', content, isStreamed: true } }
}
