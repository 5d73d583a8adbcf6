import { type Doc, type Maybe, present } from '../../print/doc.js'
import type { Transfer } from '../../request/model.js'
import type { Value } from '../../request/value.js'
import { authorityOf } from '../plan/authority.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import type { Plan } from '../plan/plan.js'
import { braces } from '../write/syntax.js'
import type { GoWriter } from './language.js'
import { call, duration, type Keyed, keyedComposite, string } from './syntax.js'

const field = (key: string, value: Maybe<Doc>): Maybe<Keyed> => (value ? { key, value } : undefined)

function authorities(path: Value, go: GoWriter): string {
  const pem = go.checkedVariable('ca cert', `${go.use('os')}.ReadFile(${go.text(path)})`)
  const pool = go.variable('roots', `${go.use('crypto/x509')}.NewCertPool()`)
  const failure = go.failSaying('the CA file holds no certificate')
  go.scope.add(braces(`if !${pool}.AppendCertsFromPEM(${pem})`, [failure]))
  return pool
}

function tlsConfig({ insecure, caFile, clientCertificate }: Transfer, go: GoWriter): Maybe<Doc> {
  if (!insecure && !caFile && !clientCertificate) return undefined
  const fields = [
    field('InsecureSkipVerify', insecure && 'true'),
    field('RootCAs', caFile && authorities(caFile, go)),
  ]
  if (clientCertificate) {
    const { file, key = file } = clientCertificate
    const pair = call('tls.LoadX509KeyPair', [go.text(file, 'tight'), go.text(key, 'tight')])
    fields.push(field('Certificates', `[]tls.Certificate{${go.checkedVariable('cert', pair)}}`))
  }
  return keyedComposite(`&${go.use('crypto/tls')}.Config`, present(fields))
}

function proxyFunction({ proxy, unixSocket }: Transfer, go: GoWriter): Maybe<Doc> {
  if (!proxy) return !unixSocket && 'http.ProxyFromEnvironment'
  const name = go.checkedVariable('proxy', `${go.use('net/url')}.Parse(${go.text(proxy.url)})`)
  if (proxy.auth) {
    const credentials = [proxy.auth.user, proxy.auth.password].map((it) => go.text(it, 'tight'))
    go.scope.add([`${name}.User = `, call('url.UserPassword', credentials)])
  }
  return `http.ProxyURL(${name})`
}

function dialFunction({ url, transfer }: Plan, go: GoWriter): Maybe<Doc> {
  const { connectTimeout, unixSocket, address } = transfer
  if (!connectTimeout && !unixSocket && !address) return undefined
  const limit = connectTimeout ? `Timeout: ${duration(connectTimeout)}` : ''
  const dialer = go.variable('dialer', `&${go.use('net')}.Dialer{${limit}}`)
  const dial = (parameters: string, body: readonly Doc[]): Doc =>
    braces(`func(ctx ${go.use('context')}.Context, ${parameters} string) (net.Conn, error)`, body)
  if (unixSocket) {
    const path = go.text(unixSocket, 'tight')
    return dial('_, _', [`return ${dialer}.DialContext(ctx, "unix", ${path})`])
  }
  const authority = authorityOf(url)
  if (!address || !authority) return `${dialer}.DialContext`
  const withPort = (host: string): string => string(`${host}:${authority.port}`)
  return dial('network, addr', [
    braces(`if addr == ${withPort(authority.typedHost)}`, [
      `addr = ${withPort(address.includes(':') ? `[${address}]` : address)}`,
    ]),
    `return ${dialer}.DialContext(ctx, network, addr)`,
  ])
}

/** A transport of the request's own, or undefined if the default one serves. */
function writeTransport(request: Plan, go: GoWriter): string | undefined {
  const { transfer } = request
  const { connectTimeout, httpVersion } = transfer
  const dial = dialFunction(request, go)
  const tls = tlsConfig(transfer, go)
  if (!dial && !tls && !transfer.proxy && httpVersion !== '1.1') return undefined
  if (connectTimeout) go.use('time')
  const fields = present([
    field('Proxy', proxyFunction(transfer, go)),
    field('TLSClientConfig', tls),
    field('TLSHandshakeTimeout', connectTimeout !== undefined && duration(connectTimeout)),
    // Only the default transport offers HTTP/2 without being asked.
    field('ForceAttemptHTTP2', httpVersion === '2' && 'true'),
    field('DialContext', dial),
  ])
  if (transfer.insecure) go.scope.add(`// ${INSECURE_NOTE}`)
  const name = go.variable('transport', keyedComposite('&http.Transport', fields))
  if (httpVersion === '1.1') {
    const none = `map[string]func(string, *${go.use('crypto/tls')}.Conn) http.RoundTripper{}`
    go.scope.add('// An empty map turns HTTP/2 off.')
    go.scope.add(`${name}.TLSNextProto = ${none}`)
  }
  return name
}

function checkRedirect(request: Plan, go: GoWriter): Doc | undefined {
  const { maxRedirects } = request.transfer
  if (request.redirects === 'stay') {
    return braces('func(*http.Request, []*http.Request) error', ['return http.ErrUseLastResponse'])
  }
  if (maxRedirects === undefined) return undefined
  return braces('func(_ *http.Request, via []*http.Request) error', [
    braces(`if len(via) > ${maxRedirects}`, [
      `return ${go.use('errors')}.New("too many redirects")`,
    ]),
    'return nil',
  ])
}

/** A client of the request's own, or undefined if the default one serves. */
export function writeClient(request: Plan, go: GoWriter): string | undefined {
  const seconds = request.timeLimit
  const roundTripper = writeTransport(request, go)
  const redirect = checkRedirect(request, go)
  if (seconds !== undefined) go.use('time')
  const fields = present<Keyed>([
    roundTripper !== undefined && { key: 'Transport', value: roundTripper },
    seconds !== undefined && { key: 'Timeout', value: duration(seconds) },
    redirect !== undefined && { key: 'CheckRedirect', value: redirect },
  ])
  return fields.length > 0
    ? go.variable('client', keyedComposite('&http.Client', fields))
    : undefined
}
