// OkHttp 4 and 5, for Java and Kotlin alike.
import { type Doc, type Maybe, type Paragraph, present } from '../../print/doc.js'
import { print } from '../../print/print.js'
import { findHeader, isHeader, withoutHeader } from '../../request/headers.js'
import type { Field, Header, Part, Transfer } from '../../request/model.js'
import { hasNonAscii, isBinary, known, literal, type Value } from '../../request/value.js'
import type { Client } from '../client.js'
import { STANDARD_METHODS } from '../plan/idioms.js'
import { declines, otherEncodings } from '../plan/limits.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import { withoutBackslashes } from '../plan/strict-url.js'
import { bodyContent, bodyFile, type JsonLayout } from '../write/json-text.js'
import { amount, builder, type JvmWriter, PAGE } from './jvm.js'

/** What Java and Kotlin write differently when they call OkHttp. */
export interface Dialect {
  readonly writer: JvmWriter
  /** What stands before a constructor. */
  readonly creates: 'new ' | ''
  readonly jsonLayout: JsonLayout
  call(callee: Doc, args: readonly Maybe<Doc>[]): Doc
  utf8(): string
  listOf(item: string): string
  /** An `HttpUrl`. */
  httpUrl(url: Value): Doc
  /** A `RequestBody`. Text goes as bytes where `changesType` holds. */
  requestBody(content: Value, type: Value | undefined, wanted: string): Doc
  /** An `OkHttpClient.Builder` for a transfer that does not trust the usual authorities. */
  trusting(transfer: Transfer): Doc | undefined
  /** The statement that calls `execute` and uses its `response`. */
  respond(execute: string, request: Plan): Doc
}

const NEEDS_BODY = ['POST', 'PUT', 'PATCH', 'PROPPATCH', 'QUERY', 'REPORT']

/** In seconds. OkHttp refuses more milliseconds than an int holds. */
const LONGEST_TIMEOUT = 2_147_483
const USUAL_READ_TIMEOUT = 10

/** Whether `MediaType` is sure to parse it. */
const isMediaType = (type: Value): boolean =>
  /^[\w.+-]+\/[\w.+-]+(?:; ?[\w.+-]+=(?:[\w.+-]+|"[ !#-~]*"))*$/.test(known(type) ?? '')

/** OkHttp adds a charset to the type of a string, unless the type names one. */
export const changesType = (type: Value | undefined): boolean =>
  type !== undefined && !/; ?charset=utf-8$/i.test(known(type) ?? '')

function timeout(name: string, seconds: number, { writer }: Dialect): string {
  const { count, isMillis } = amount(Math.min(seconds, LONGEST_TIMEOUT))
  const unit = `${writer.use('java.util.concurrent.TimeUnit')}.${isMillis ? 'MILLI' : ''}SECONDS`
  return `.${name}Timeout(${count}, ${unit})`
}

/** The variable of a client. Requests that need the same settings share one. */
function client({ timeLimit, transfer, output, redirects }: Plan, dialect: Dialect): string {
  const { writer, creates } = dialect
  const type = writer.use('okhttp3.OkHttpClient')
  const waitsLong = timeLimit === undefined ? output.stream : timeLimit > USUAL_READ_TIMEOUT
  const settings = present<Doc>([
    timeLimit !== undefined && timeout('call', timeLimit, dialect),
    waitsLong && timeout('read', timeLimit ?? 0, dialect),
    redirects === 'stay' && '.followRedirects(false)',
    transfer.httpVersion === '1.1' &&
      `.protocols(${dialect.listOf(`${writer.use('okhttp3.Protocol')}.HTTP_1_1`)})`,
  ])
  const start = dialect.trusting(transfer)
  const created =
    start || settings.length > 0
      ? builder(start ?? `${creates}${type}.Builder()`, settings)
      : `${creates}${type}()`
  return writer.scope.once(print(created, PAGE), 'client', (name) => writer.declare(name, created))
}

const pairs = (method: string, fields: readonly Field[], { call, writer }: Dialect): Doc[] =>
  fields.map(({ name, value }) => call(method, [writer.string(name), writer.text(value)]))

function address({ href, params }: Plan, dialect: Dialect): Doc {
  const url = withoutBackslashes(href)
  if (!params) return dialect.writer.text(url)
  const start = [dialect.httpUrl(url), '.newBuilder()']
  const calls = pairs('.addQueryParameter', params, dialect)
  return dialect.writer.variable('url', builder(start, calls))
}

function formPart({ name, content, filename, mediaType }: Part, dialect: Dialect): Doc {
  const { writer, call } = dialect
  const isText = !filename && !mediaType && !isBinary(content)
  return call('.addFormDataPart', [
    writer.string(name),
    !isText && (filename ? writer.text(filename) : 'null'),
    isText
      ? writer.content(content, name)
      : writer.variable(name, dialect.requestBody(content, mediaType, 'text')),
  ])
}

/** The `Content-Type`, if the body is to carry it. Text leaves it among the headers. */
function carriedType(request: Plan): Value | undefined {
  const [stated, repeated] = request.headers.filter((it) => isHeader(it, 'Content-Type'))
  return bodyFile(request) && stated && !repeated && isMediaType(stated.value)
    ? stated.value
    : undefined
}

function payload(request: Plan, type: Value | undefined, dialect: Dialect): Doc | undefined {
  const { writer, creates } = dialect
  const { body, headers } = request
  const method = known(request.method) ?? ''
  if (!body || method === 'GET' || method === 'HEAD')
    return NEEDS_BODY.includes(method) ? dialect.requestBody([], undefined, 'body') : undefined
  if (body.kind === 'multipart') {
    const form = writer.use('okhttp3.MultipartBody')
    const calls = [`.setType(${form}.FORM)`, ...body.parts.map((it) => formPart(it, dialect))]
    return writer.variable('form', builder(`${creates}${form}.Builder()`, calls))
  }
  if (body.kind === 'form' && !findHeader(headers, 'Content-Type')) {
    const start = `${creates}${writer.use('okhttp3.FormBody')}.Builder()`
    return writer.variable('form', builder(start, pairs('.add', body.fields, dialect)))
  }
  const wanted = body.kind === 'json' ? 'json' : 'payload'
  const written = dialect.requestBody(bodyContent(request, dialect.jsonLayout), type, wanted)
  return type ? writer.variable('body', written) : written
}

function headerCalls({ auth, transfer }: Plan, all: readonly Header[], dialect: Dialect): Doc[] {
  const { writer, call } = dialect
  const seen = new Set<string>()
  // OkHttp asks for gzip by itself, and decompresses only if it did.
  const headers = transfer.compressed ? withoutHeader(all, 'Accept-Encoding') : all
  const calls = headers.map(({ name, value }) => {
    const method = seen.has(name.toLowerCase()) ? '.addHeader' : '.header'
    seen.add(name.toLowerCase())
    return call(method, [writer.string(name), writer.text(value)])
  })
  if (!auth) return calls
  const login = [auth.user, auth.password]
  const isAscii = login.every((it) => known(it) !== undefined && !hasNonAscii(it))
  const basic = call(`${writer.use('okhttp3.Credentials')}.basic`, [
    ...login.map((it) => writer.text(it)),
    !isAscii && dialect.utf8(),
  ])
  return [`.header("Authorization", ${writer.variable('credentials', basic)})`, ...calls]
}

function methodCall({ method }: Plan, body: Doc | undefined, dialect: Dialect): Maybe<Doc> {
  const name = literal(method) ?? ''
  if (name === 'OPTIONS' || !STANDARD_METHODS.includes(name))
    return dialect.call('.method', [dialect.writer.text(method), body ?? 'null'])
  return name !== 'GET' && [`.${name.toLowerCase()}(`, body ?? '', ')']
}

export function send(request: Plan, dialect: Dialect): Paragraph[] {
  const { writer, creates } = dialect
  const sender = client(request, dialect)
  const setup = writer.scope.take()
  const url = address(request, dialect)
  const type = carriedType(request)
  const headers = type ? withoutHeader(request.headers, 'Content-Type') : request.headers
  const built = builder(`${creates}${writer.use('okhttp3.Request')}.Builder()`, [
    ['.url(', url, ')'],
    ...headerCalls(request, headers, dialect),
    methodCall(request, payload(request, type, dialect), dialect),
  ])
  const values = writer.scope.take()
  const name = writer.scope.fresh('request')
  const response = dialect.respond(`${sender}.newCall(${name}).execute()`, request)
  return [setup, values, [writer.declare(name, built)], [...writer.scope.take(), response]]
}

export const OKHTTP = {
  install: ({ scope }) =>
    scope.imports.has('com.google.gson.JsonParser')
      ? 'Needs com.squareup.okhttp3:okhttp:4.12.0 and com.google.code.gson:gson:2.13.1, or later.'
      : 'Needs com.squareup.okhttp3:okhttp:4.12.0 or later.',
  supports: ['max-time', 'insecure', 'cacert', 'http1.1', 'http2'],
  lacks: {
    'max-redirs': 'OkHttp has a fixed limit on redirects',
    'connect-timeout': "OkHttp's connect timeout leaves out the TLS handshake",
  },
  cannot: [
    'body-on-get',
    'encoded-dots',
    'non-ascii-header',
    'remove-user-agent',
    'binary-as-text',
    'exact-encoding',
    'cleartext-http2',
  ],
  json: true,
  form: true,
  multipart: ({ parts }) =>
    parts.length > 0 &&
    parts.every(({ mediaType: type }) => !type || known(type) === undefined || isMediaType(type)),
  params: whenEncoded,
  implies: ['form'],
  basicAuth: true,
  repeatsHeaders: true,
  limits: [
    declines(
      'method',
      'it has to know whether the method needs a body',
      ({ method, body }) => !body && known(method) === undefined,
    ),
    otherEncodings,
  ],
  prepare(writer) {
    // Each request has it in a block of its own.
    writer.scope.fresh('response')
  },
} satisfies Partial<Client<JvmWriter>>
