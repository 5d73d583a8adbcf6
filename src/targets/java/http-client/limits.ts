import type { Obstacle } from '../../../request/model.js'
import { withRawMultipart } from '../../../request/multipart.js'
import { urlWithQuery } from '../../../request/pairs.js'
import { fillPlaceholders } from '../../../request/placeholder.js'
import { literal, outline, type Value } from '../../../request/value.js'
import { declines, type Limit } from '../../plan/limits.js'
import type { Plan } from '../../plan/plan.js'
import { jsonText } from '../../write/json-text.js'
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

export function longText(typed: Plan): Obstacle | undefined {
  const request = withRawMultipart(typed)
  const { body, spans } = request
  const content =
    body?.kind === 'json'
      ? jsonText(body.json, 'text-block')
      : body && 'content' in body
        ? body.content
        : []
  const texts = [
    { value: content, span: spans.body },
    { value: urlWithQuery(request), span: spans.url },
    ...request.headers,
  ]
  const long = texts.find(({ value }) => size(value) > LONGEST_STRING)
  return long && { span: long.span, reason: 'a Java string holds at most 64 KB, so use a file' }
}

function proxyHeader({ headers, transfer }: Plan): Obstacle | undefined {
  const header = transfer.proxy ? undefined : headers.find(({ name }) => /^proxy-/i.test(name))
  return header && { span: header.span, reason: 'it sends this header only to a proxy' }
}

function hasUnderscore({ url }: Plan): boolean {
  const host = /^\w+:\/\/([^/:]*)/.exec(fillPlaceholders(outline(url), 'X'))?.[1] ?? ''
  // A name in capitals, or one that starts with "your", is there to be replaced.
  return host.includes('_') && !/^[Yy]our|[A-Z]{2}/.test(host)
}

/** Under a time limit, a stream is printed before the program sees its status and headers. */
function checksLimitedStream(request: Plan): boolean {
  const { output, transfer } = request
  const needsHead =
    output.headers || output.fail === 'before-body' || transfer.compressed || followsByHand(request)
  return output.stream && transfer.maxTime !== undefined && needsHead
}

export const LIMITS: readonly Limit<Plan>[] = [
  declines('method', 'it refuses the CONNECT method', (it) => literal(it.method) === 'CONNECT'),
  proxyHeader,
  declines('url', 'it refuses a host name with an underscore', hasUnderscore),
  declines(
    'command',
    'it cannot check a response that it streams under --max-time',
    checksLimitedStream,
  ),
  longText,
]
