import { type Doc, type Maybe, type Paragraph, present } from '../../../print/doc.js'
import { basicAuthorization, findHeader } from '../../../request/headers.js'
import type { Body, Field, MultipartBody } from '../../../request/model.js'
import {
  concat,
  isBinary,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../../request/value.js'
import { clientTarget } from '../../client.js'
import { COMMON_FEATURES } from '../../plan/abilities.js'
import { hasOnlyFieldsAndFiles } from '../../plan/idioms.js'
import type { Plan } from '../../plan/plan.js'
import { ESCAPE_NOTE, strictUrl } from '../../plan/strict-url.js'
import { builder } from '../../shared/jvm.js'
import { jsonText } from '../../write/json-text.js'
import { splitAtBytes } from '../../write/pieces.js'
import { chain, wrap } from '../../write/syntax.js'
import { JavaWriter } from '../language.js'
import { call, declare, string } from '../syntax.js'
import { duration, exchange } from './client.js'
import { LIMITS } from './limits.js'
import { bodyHandler, useResponse } from './response.js'

const ILLEGAL_IN_QUERY = /[^!#-;=?-[\]_a-z~]/gu

/** HttpClient refuses these headers unless a system property allows them. */
const RESTRICTED = ['connection', 'expect', 'host', 'upgrade']

const restrictedHeaders = ({ headers }: Plan): string[] =>
  RESTRICTED.filter((name) => findHeader(headers, name))

function properties(requests: readonly Plan[]): Paragraph {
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

function address({ url, query }: Plan, java: JavaWriter): Doc {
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
function needsHttp1(request: Plan): boolean {
  const { httpVersion } = request.transfer
  if (httpVersion) return httpVersion === '1.1'
  return !outline(request.url).startsWith('https://') || restrictedHeaders(request).length > 0
}

function headers(request: Plan, java: JavaWriter): Field[] {
  const { body, transfer } = request
  const all: Field[] = [...request.headers]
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

const publishers = (java: JavaWriter): string =>
  java.use('java.net.http.HttpRequest.BodyPublishers')

function multipart({ parts }: MultipartBody, java: JavaWriter): string {
  const written = parts.map(({ name, content, filename, mediaType }) =>
    filename && mediaType
      ? call(java.useHelper('file'), [
          string(name),
          java.text(filename),
          java.text(mediaType),
          isBinary(content)
            ? java.variable(name, java.bytes(content, name))
            : java.bytes(content, name),
        ])
      : call(java.useHelper('field'), [string(name), java.content(content, name)]),
  )
  const end = `${publishers(java)}.ofString("--" + ${java.boundary()} + "--\\r\\n")`
  return java.variable('form', call(`${publishers(java)}.concat`, [...written, end]))
}

function raw(content: Value, java: JavaWriter): Doc {
  const factory = publishers(java)
  const source = soleExpansion(content)
  if (source?.kind === 'file') return wrap(`${factory}.ofFile`, java.path(source.path))
  if (!isBinary(content)) return wrap(`${factory}.ofString`, java.content(content, 'body'))
  if (source) return wrap(`${factory}.ofByteArray`, java.bytes(content, 'body'))
  const pieces = splitAtBytes(content).map((run) => raw(run, java))
  return java.variable('body', call(`${factory}.concat`, pieces))
}

function publisher(body: Body | undefined, java: JavaWriter): Doc {
  switch (body?.kind) {
    case undefined:
      return `${publishers(java)}.noBody()`
    case 'multipart':
      return multipart(body, java)
    case 'json':
      return raw(jsonText(body.json, 'text-block'), java)
    case 'form':
      return raw(java.pairs(body.content, 'form'), java)
    case 'raw': {
      const whole = raw(body.content, java)
      // This one does not tell its length, so the body goes out in chunks.
      return body.isStreamed ? wrap(`${publishers(java)}.fromPublisher`, whole) : whole
    }
  }
}

function method({ method, body }: Plan, java: JavaWriter): Maybe<Doc> {
  const name = literal(method)
  if (name === 'GET' && !body) return undefined
  if (name === 'DELETE' && !body) return '.DELETE()'
  if (name === 'POST' || name === 'PUT') return wrap(`.${name}`, publisher(body, java))
  return call('.method', [java.text(method), publisher(body, java)])
}

function send(request: Plan, java: JavaWriter): Paragraph[] {
  const seconds = request.transfer.maxTime === undefined ? request.timeLimit : undefined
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
  return [prepared, useResponse(sent, request, java)]
}

export const java = clientTarget({
  id: 'java',
  label: 'Java',
  lang: 'java',
  language: JavaWriter,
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
  cannot: ['non-ascii-header', 'remove-user-agent', 'binary-as-text'],
  json: true,
  form: true,
  multipart: hasOnlyFieldsAndFiles,
  repeatsHeaders: true,
  preEncodes: true,
  chunks: 'stream',
  limits: LIMITS,
  prepare(writer, requests) {
    for (const name of ['URI', 'http.HttpClient', 'http.HttpRequest'])
      writer.use(`java.net.${name}`)
    for (const statement of present(properties(requests))) writer.scope.add(statement)
  },
  send,
})
