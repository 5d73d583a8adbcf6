import { type Doc, type Maybe, present } from '../../../print/doc.js'
import { print } from '../../../print/print.js'
import { findHeader } from '../../../request/headers.js'
import type { Transfer } from '../../../request/model.js'
import { literal } from '../../../request/value.js'
import type { Plan } from '../../plan/plan.js'
import { amount, builder, PAGE } from '../../shared/jvm.js'
import { chain, wrap } from '../../write/syntax.js'
import type { JavaWriter } from '../language.js'
import { call, declare, string } from '../syntax.js'

/** curl's own limit. */
const MOST_REDIRECTS = 50

export function duration(seconds: number, java: JavaWriter): string {
  const { count, isMillis } = amount(seconds)
  return `${java.use('java.time.Duration')}.of${isMillis ? 'Millis' : 'Seconds'}(${count})`
}

/** Whether the `follow` helper has to stand in for the client's own redirects. */
export function followsByHand({ transfer, headers, auth }: Plan): boolean {
  const isPrivate = ['Authorization', 'Cookie', 'Host'].some((name) => findHeader(headers, name))
  return (
    transfer.followRedirects &&
    (transfer.maxRedirects !== undefined || auth !== undefined || isPrivate)
  )
}

function proxySelector({ proxy }: Transfer, java: JavaWriter): Maybe<Doc> {
  if (!proxy) return undefined
  const [, host, port] = /^http:\/\/(.+):(\d{1,5})$/.exec(literal(proxy.url) ?? '') ?? []
  const uri = host ? '' : java.variable('proxy', wrap('URI.create', java.text(proxy.url)))
  const address = call(
    `new ${java.use('java.net.InetSocketAddress')}`,
    host ? [string(host), String(Number(port))] : [`${uri}.getHost()`, `${uri}.getPort()`],
  )
  return wrap('.proxy', wrap(`${java.use('java.net.ProxySelector')}.of`, address))
}

/** The variable of a client. Requests that need the same settings share one. */
function client(request: Plan, java: JavaWriter): string {
  const { transfer } = request
  const { connectTimeout, caFile } = transfer
  const settings = present<Doc>([
    transfer.followRedirects &&
      !followsByHand(request) &&
      '.followRedirects(HttpClient.Redirect.ALWAYS)',
    connectTimeout !== undefined && `.connectTimeout(${duration(connectTimeout, java)})`,
    proxySelector(transfer, java),
    transfer.insecure && `.sslContext(${java.useHelper('trustAll')}())`,
    caFile && wrap('.sslContext', wrap(java.useHelper('trustOnly'), java.path(caFile))),
  ])
  const created =
    settings.length > 0
      ? builder('HttpClient.newBuilder()', settings)
      : 'HttpClient.newHttpClient()'
  return java.scope.once(print(created, PAGE), 'client', (name) => declare(name, created))
}

/** The expression that sends the request in the variable `name`, and gives the response. */
export function exchange(name: string, handler: Doc, request: Plan, java: JavaWriter): Doc {
  const { maxTime, maxRedirects = MOST_REDIRECTS } = request.transfer
  const sender = client(request, java)
  const isByHand = followsByHand(request)
  if (!isByHand && maxTime === undefined) return call(`${sender}.send`, [name, handler])
  const future = isByHand
    ? call(java.useHelper('follow'), [sender, name, handler, String(maxRedirects)])
    : [`${sender}.sendAsync(${name}, `, handler, ')']
  if (maxTime === undefined) return [future, '.get()']
  // A request's own timeout ends when the headers arrive.
  const { count, isMillis } = amount(maxTime)
  const unit = `${java.use('java.util.concurrent.TimeUnit')}.${isMillis ? 'MILLI' : ''}SECONDS`
  return chain(future, [`.get(${count}, ${unit})`])
}
