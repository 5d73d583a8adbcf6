import { type Doc, present } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import { outline } from '../../../request/value.js'
import { authorityOf } from '../../plan/authority.js'
import type { Plan } from '../../plan/plan.js'
import { braces } from '../../write/syntax.js'
import { lookupSetting, tlsSettings } from '../connection.js'
import type { JavaScriptWriter } from '../language.js'
import { call, milliseconds, object, property } from '../syntax.js'

/** The `timeout` of axios covers the wait for the response too, so it is no substitute. */
const limitConnectTime = (): Doc =>
  braces('function limitConnectTime(agent, ms)', [
    'const connect = agent.createConnection.bind(agent);',
    [
      braces('agent.createConnection = (...args) =>', [
        'const socket = connect(...args);',
        'const error = new axios.AxiosError("Connection timed out", "ETIMEDOUT");',
        'const timer = setTimeout(() => socket.destroy(error), ms).unref();',
        'const connected = socket.encrypted ? "secureConnect" : "connect";',
        'return socket.once(connected, () => clearTimeout(timer));',
      ]),
      ';',
    ],
  ])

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
    js.helper('limitConnectTime', limitConnectTime)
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
