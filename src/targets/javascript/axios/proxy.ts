import type { Doc, Maybe } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import type { Credentials } from '../../../request/model.js'
import { concat, literal, type Value } from '../../../request/value.js'
import { authorityOf } from '../../plan/authority.js'
import { declinesOption, type Limit } from '../../plan/limits.js'
import type { Plan } from '../../plan/plan.js'
import type { JavaScriptWriter } from '../language.js'
import { call, object, property } from '../syntax.js'

/** Undefined where a variable hides the place of the colon. */
function hostAndPort([first, ...rest]: Value): { host: Value; port: Value } | undefined {
  if (typeof first !== 'string') return undefined
  const parts = [first.slice('http://'.length), ...rest]
  const index = parts.findLastIndex((part) => typeof part === 'string' && part.includes(':'))
  const text = parts[index]
  if (typeof text !== 'string') return undefined
  const colon = text.lastIndexOf(':')
  return {
    host: concat(parts.slice(0, index), text.slice(0, colon).replace(/^\[(.*)\]$/, '$1')),
    port: concat(text.slice(colon + 1), parts.slice(index + 1)),
  }
}

export function authSetting({ user, password }: Credentials, js: JavaScriptWriter): Doc {
  const fields = [property('username', js.text(user)), property('password', js.text(password))]
  return property('auth', object(fields))
}

export function proxySetting({ transfer: { proxy } }: Plan, js: JavaScriptWriter): Maybe<Doc> {
  const address = proxy && hostAndPort(proxy.url)
  if (!address) return undefined
  const digits = /^[1-9]\d*$/.exec(literal(address.port) ?? '')?.[0]
  return property(
    'proxy',
    object([
      'protocol: "http"',
      property('host', js.text(address.host)),
      property('port', digits ?? call('Number', [js.text(address.port)])),
      proxy.auth && authSetting(proxy.auth, js),
    ]),
  )
}

export const CONNECTION_LIMITS: readonly Limit<Plan>[] = [
  declinesOption(
    'proxy',
    'it takes the host and the port of a proxy apart, as in $HOST:$PORT',
    ({ transfer: { proxy } }) => proxy && !hostAndPort(proxy.url),
  ),
  declinesOption(
    'connect-timeout',
    'it cannot limit the time to connect through a proxy',
    ({ transfer }) => transfer.proxy,
  ),
  declinesOption(
    'unix-socket',
    'over a socket it needs the host written out in the URL',
    ({ url, headers }) => !authorityOf(url) && !findHeader(headers, 'Host'),
  ),
]
