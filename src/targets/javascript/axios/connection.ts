import { type Doc, type Maybe, present } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import type { Credentials } from '../../../request/model.js'
import { concat, literal, outline, type Value } from '../../../request/value.js'
import { authorityOf } from '../../plan/authority.js'
import { declinesOption, type Limit } from '../../plan/limits.js'
import type { Plan } from '../../plan/plan.js'
import { lookupSetting, tlsSettings } from '../connection.js'
import type { JavaScriptWriter } from '../language.js'
import { call, milliseconds, object, property } from '../syntax.js'

/** The `timeout` of axios covers the wait for the response too, so it is no substitute. */
const LIMIT_CONNECT_TIME = `function limitConnectTime(agent, ms) {
  const connect = agent.createConnection.bind(agent);
  agent.createConnection = (...args) => {
    const socket = connect(...args);
    const error = new axios.AxiosError("Connection timed out", "ETIMEDOUT");
    const timer = setTimeout(() => socket.destroy(error), ms).unref();
    const connected = socket.encrypted ? "secureConnect" : "connect";
    return socket.once(connected, () => clearTimeout(timer));
  };
}`

function agent(scheme: 'http' | 'https', request: Plan, js: JavaScriptWriter): Doc | undefined {
  const { transfer } = request
  const settings = present([
    lookupSetting(request, js),
    ...(scheme === 'https' ? tlsSettings(request, js) : []),
  ])
  if (settings.length === 0 && transfer.connectTimeout === undefined) return undefined
  const module = js.useDefault(`node:${scheme}`, scheme)
  const name = js.variable(
    `${scheme} agent`,
    call(`new ${module}.Agent`, [settings.length > 0 && object(settings)]),
  )
  if (transfer.connectTimeout !== undefined) {
    js.helper('limitConnectTime', LIMIT_CONNECT_TIME)
    js.scope.add(`limitConnectTime(${name}, ${milliseconds(transfer.connectTimeout)});`)
  }
  return property(`${scheme}Agent`, name)
}

/** The config entries for how connections are made. */
export function agents(request: Plan, js: JavaScriptWriter): Doc[] {
  const url = outline(request.url)
  const mayUseTls = !url.startsWith('http://') || request.transfer.followRedirects
  return present([
    !url.startsWith('https://') && agent('http', request, js),
    mayUseTls && agent('https', request, js),
  ])
}

/** Over a socket, axios sends `Host: localhost` whatever the URL says. */
export function withSocketHost(request: Plan): Plan {
  const { transfer, headers, url, spans } = request
  const host = transfer.unixSocket && !findHeader(headers, 'Host') && authorityOf(url)?.header
  if (!host || host === 'localhost') return request
  return { ...request, headers: [{ name: 'Host', value: [host], span: spans.url }, ...headers] }
}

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
