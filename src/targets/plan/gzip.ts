import { findHeader } from '../../request/headers.js'
import type { Obstacle, Request } from '../../request/model.js'
import { literal } from '../../request/value.js'

/** For a client that decompresses gzip and nothing else. */
export function otherEncodings({ headers, transfer }: Request): Obstacle | undefined {
  const header = transfer.compressed ? findHeader(headers, 'Accept-Encoding') : undefined
  return header && literal(header.value) !== 'gzip'
    ? { span: header.span, reason: 'it decompresses only gzip' }
    : undefined
}
