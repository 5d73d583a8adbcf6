import { findHeader } from '../../../request/headers.js'
import type { Obstacle } from '../../../request/model.js'
import { outline } from '../../../request/value.js'
import type { Abilities } from '../../plan/abilities.js'
import { declines, type Limit, recasedMethod, reservedHeader } from '../../plan/limits.js'
import { type Plan, whenEncoded } from '../../plan/plan.js'
import { wordSet } from '../../write/scope.js'
import { NATIVE_BODIES, numericHost } from '../common.js'
import { LOOKUP_LIMITS } from '../connection.js'

/** https://fetch.spec.whatwg.org/#port-blocking */
const BLOCKED_PORTS = wordSet(`
  1 7 9 11 13 15 17 19 20 21 22 23 25 37 42 43 53 69 77 79 87 95 101 102 103 104 109 110 111 113 115
  117 119 123 135 137 139 143 161 179 389 427 465 512 513 514 515 526 530 531 532 540 548 554 556 563
  587 601 636 989 990 993 995 1719 1720 1723 2049 3659 4045 4190 5060 5061 6000 6566 6665 6666 6667
  6668 6669 6679 6697 10080`)

const RESERVED_HEADERS = ['Host', 'Keep-Alive', 'Upgrade', 'Expect']

function headerObstacle(request: Plan): Obstacle | undefined {
  const { headers } = request
  const allows = (name: string, values: RegExp): boolean => {
    const header = findHeader(headers, name)
    return !header || values.test(outline(header.value))
  }
  const reserved = [...RESERVED_HEADERS]
  if (!allows('Connection', /^(?:close|keep-alive)$/)) reserved.push('Connection')
  if (!allows('Sec-Fetch-Mode', /^cors$/)) reserved.push('Sec-Fetch-Mode')
  if (request.transfer.proxy) reserved.push('Proxy-Authorization')
  // With a range, it appends `identity` to this header.
  if (findHeader(headers, 'Range')) reserved.push('Accept-Encoding')
  return reservedHeader(request, reserved)
}

function portObstacle({ url, spans }: Plan): Obstacle | undefined {
  const port = /^https?:\/\/[^/]*:(\d+)(?:\/|$)/.exec(outline(url))?.[1]
  return port && BLOCKED_PORTS.has(port)
    ? { span: spans.url, reason: `it refuses to connect to port ${port}` }
    : undefined
}

export const FETCH_ABILITIES: Abilities = {
  cannot: [
    'body-on-get',
    'encoded-dots',
    'remove-accept',
    'remove-user-agent',
    'binary-as-text',
    'exact-encoding',
    'cleartext-http2',
  ],
  ...NATIVE_BODIES,
  params: whenEncoded,
  implies: ['form'],
  chunks: 'stream',
}

export const FETCH_LIMITS: readonly Limit<Plan>[] = [
  declines('method', 'it refuses the {method} method', ({ method }) =>
    /^(?:CONNECT|TRACE|TRACK)$/i.test(outline(method)),
  ),
  recasedMethod(/^(?:delete|get|head|options|post|put)$/i),
  headerObstacle,
  portObstacle,
  numericHost,
  ...LOOKUP_LIMITS,
]
