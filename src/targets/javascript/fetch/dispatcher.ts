import { type Doc, type Maybe, present } from '../../../print/doc.js'
import { basicAuthorization } from '../../../request/headers.js'
import type { Transfer } from '../../../request/model.js'
import { concat, outline } from '../../../request/value.js'
import type { Plan } from '../../plan/plan.js'
import { lookupSetting, tlsSettings } from '../connection.js'
import type { JavaScriptWriter } from '../language.js'
import { call, milliseconds, object, property } from '../syntax.js'

/** fetch gives up by itself after this many. */
const MOST_REDIRECTS = 20

/** undici's own `redirect` interceptor cannot send the body of a fetch twice. */
const LIMIT_REDIRECTS = `function limitRedirects(limit) {
  let count = 0;
  return (dispatch) => (options, handler) => {
    if (count++ > limit) throw new Error("Too many redirects");
    return dispatch(options, handler);
  };
}`

function redirectLimit(request: Plan): number | undefined {
  const { maxRedirects = 0 } = request.transfer
  const isCounted = maxRedirects > 0 && maxRedirects < MOST_REDIRECTS
  return isCounted && request.redirects !== 'stay' ? maxRedirects : undefined
}

export function needsDispatcher(request: Plan): boolean {
  const { transfer } = request
  return [
    transfer.insecure,
    transfer.caFile,
    transfer.clientCertificate,
    transfer.connectTimeout,
    transfer.proxy,
    transfer.unixSocket,
    transfer.address,
    transfer.httpVersion === '2',
    redirectLimit(request),
  ].some(Boolean)
}

function section(name: string, settings: readonly Maybe<Doc>[]): Maybe<Doc> {
  return settings.some(Boolean) && property(name, object(settings))
}

const timeout = ({ connectTimeout }: Transfer): Maybe<Doc> =>
  connectTimeout !== undefined && property('timeout', milliseconds(connectTimeout))

const allowH2 = ({ httpVersion }: Transfer): Maybe<Doc> =>
  httpVersion && `allowH2: ${httpVersion === '2'}`

function agent(request: Plan, js: JavaScriptWriter): Doc {
  const { transfer } = request
  const { proxy, unixSocket } = transfer
  if (!proxy) {
    const settings = present([
      allowH2(transfer),
      section('connect', [
        unixSocket && property('socketPath', js.text(unixSocket)),
        lookupSetting(request, js),
        timeout(transfer),
        ...tlsSettings(request, js),
      ]),
    ])
    return call(`new ${js.use('undici', 'Agent')}`, [settings.length > 0 && object(settings)])
  }
  const token = proxy.auth && basicAuthorization(concat(proxy.auth.user, ':', proxy.auth.password))
  return call(`new ${js.use('undici', 'ProxyAgent')}`, [
    object([
      property('uri', js.text(proxy.url)),
      token && property('token', js.text(token)),
      // curl opens a tunnel for TLS only.
      !outline(request.url).startsWith('https://') && 'proxyTunnel: false',
      section('proxyTls', [timeout(transfer)]),
      section('requestTls', [allowH2(transfer), timeout(transfer), ...tlsSettings(request, js)]),
    ]),
  ])
}

/** fetch leaves connections to undici, so their settings go into one of its dispatchers. */
export function dispatcher(request: Plan, js: JavaScriptWriter): Doc | undefined {
  if (!needsDispatcher(request)) return undefined
  const limit = redirectLimit(request)
  const name = js.variable(limit ? 'agent' : 'dispatcher', agent(request, js))
  if (!limit) return name
  return [name, `.compose(${js.helper('limitRedirects', LIMIT_REDIRECTS)}(${limit}))`]
}
