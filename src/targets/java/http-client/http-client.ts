import type { Doc, Maybe } from '../../../print/doc.js'
import { forStreaming } from '../../../request/chunked.js'
import { basicAuthorization, findHeader, headersWithAuth } from '../../../request/headers.js'
import type { Field, Program, Request } from '../../../request/model.js'
import { withRawMultipart } from '../../../request/multipart.js'
import { concat, literal, outline } from '../../../request/value.js'
import { timeLimit } from '../../plan/idioms.js'
import { ESCAPE_NOTE, strictUrl } from '../../plan/strict-url.js'
import { COMMON_FEATURES, type Target } from '../../target.js'
import type { Paragraph } from '../../write/steps.js'
import { JavaWriter } from '../language.js'
import { builder, call, chain, declare, string, wrap } from '../syntax.js'
import { fitsHelpers, publisher } from './body.js'
import { duration, exchange } from './client.js'
import { decline } from './limits.js'
import { bodyHandler, handleResponse } from './response.js'

const ILLEGAL_IN_QUERY = /[^!#-;=?-[\]_a-z~]/gu

/** HttpClient refuses these headers unless a system property allows them. */
const RESTRICTED = ['connection', 'expect', 'host', 'upgrade']

const restrictedHeaders = ({ headers }: Request): string[] =>
  RESTRICTED.filter((name) => findHeader(headers, name))

function properties({ requests }: Program): Paragraph {
  const allowed = [...new Set(requests.flatMap(restrictedHeaders))].join()
  const tunnelsWithLogin = requests.some(
    ({ transfer, url }) =>
      transfer.proxy?.auth && (transfer.followRedirects || !outline(url).startsWith('http://')),
  )
  return [
    allowed !== '' && `System.setProperty("jdk.httpclient.allowRestrictedHeaders", "${allowed}");`,
    tunnelsWithLogin && 'System.setProperty("jdk.http.auth.tunneling.disabledSchemes", "");',
  ]
}

function address({ url, query }: Request, java: JavaWriter): Doc {
  const strict = strictUrl(url, query?.content, ILLEGAL_IN_QUERY)
  const whole = strict.query
    ? concat(strict.url, '?', java.pairs(strict.query, 'query'))
    : strict.url
  if (strict.escapes.length === 0)
    return whole.length > 3 ? java.variable('url', java.text(whole)) : java.text(whole)
  const escapes = strict.escapes.map(([from, to]) => `.replace(${string(from)}, "${to}")`)
  const text = java.receiver(whole)
  java.scope.add(`// ${ESCAPE_NOTE}`)
  return java.variable('url', chain(text, escapes))
}

/** Over plain HTTP, the client would add headers that ask for HTTP/2, which some servers reject. */
function needsHttp1(request: Request): boolean {
  const { httpVersion } = request.transfer
  if (httpVersion) return httpVersion === '1.1'
  return !outline(request.url).startsWith('https://') || restrictedHeaders(request).length > 0
}

function headers(request: Request, java: JavaWriter): Field[] {
  const { body, transfer } = request
  const all: Field[] = [...headersWithAuth(request)]
  if (body?.kind === 'multipart') {
    const value = concat('multipart/form-data; boundary=', java.scope.reference(java.boundary()))
    all.push({ name: 'Content-Type', value })
  }
  if (transfer.compressed && !findHeader(request.headers, 'Accept-Encoding'))
    all.push({ name: 'Accept-Encoding', value: ['gzip'] })
  const login = transfer.proxy?.auth
  if (login) {
    const value = basicAuthorization(concat(login.user, ':', login.password))
    all.push({ name: 'Proxy-Authorization', value })
  }
  return all
}

function method({ method, body }: Request, java: JavaWriter): Maybe<Doc> {
  const name = literal(method)
  if (name === 'GET' && !body) return undefined
  if (name === 'DELETE' && !body) return '.DELETE()'
  if (name === 'POST' || name === 'PUT') return wrap(`.${name}`, publisher(body, java))
  return call('.method', [java.text(method), publisher(body, java)])
}

function send(typed: Request, java: JavaWriter): Paragraph[] {
  const isNative = typed.body?.kind !== 'multipart' || fitsHelpers(typed.body)
  const request = forStreaming(isNative ? typed : withRawMultipart(typed))
  const seconds =
    request.transfer.maxTime === undefined ? timeLimit(request, java.options) : undefined
  const built = builder('HttpRequest.newBuilder()', [
    wrap('.uri', wrap('URI.create', address(request, java))),
    needsHttp1(request) && '.version(HttpClient.Version.HTTP_1_1)',
    seconds !== undefined && `.timeout(${duration(seconds, java)})`,
    ...headers(request, java).map(({ name, value }) =>
      call('.header', [string(name), java.text(value)]),
    ),
    method(request, java),
  ])
  const name = java.scope.fresh('request')
  const prepared = [...java.scope.take(), declare(name, built)]
  const sent = exchange(name, bodyHandler(request, java), request, java)
  return [prepared, handleResponse(sent, request, java)]
}

export const java: Target = {
  id: 'java',
  label: 'Java',
  lang: 'java',
  supports: [...COMMON_FEATURES, 'connect-timeout', 'proxy', 'http2'],
  lacks: {
    cert: 'the JDK does not read a key from a PEM file',
    'unix-socket': 'HttpClient connects only over TCP',
    resolve: 'HttpClient looks up every host itself',
    digest: 'HttpClient has only basic authentication',
    retry: 'HttpClient does not retry after an error status',
    cookie: 'the JDK does not read cookie files',
    'cookie-jar': 'the JDK does not write cookie files',
  },
  decline,
  generate(program, options) {
    const writer = new JavaWriter(options)
    for (const name of ['URI', 'http.HttpClient', 'http.HttpRequest'])
      writer.use(`java.net.${name}`)
    return writer.write(program, properties(program), (request) => send(request, writer))
  },
}
