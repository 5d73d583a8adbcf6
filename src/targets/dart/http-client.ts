import {
  block,
  type Doc,
  list,
  type Maybe,
  type Paragraph,
  paragraphs,
  present,
} from '../../print/doc.js'
import { print } from '../../print/print.js'
import { isChunked } from '../../request/chunked.js'
import type { Field, MultipartBody } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { concat, literal, outline } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { hasOnlyFieldsAndFiles, INSECURE_NOTE, SHORTCUTS } from '../plan/idioms.js'
import { fitsIntegers } from '../plan/json-shape.js'
import { declines, otherEncodings } from '../plan/limits.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import { withoutBackslashes } from '../plan/strict-url.js'
import { bodyContent } from '../write/json-text.js'
import { braces, call } from '../write/syntax.js'
import { DartWriter } from './language.js'
import { assign, duration, PAGE, statement } from './syntax.js'

/** `Uri` takes a map, and writes an empty value without its `=`. */
const fitsUri = ({ fields }: { readonly fields: readonly Field[] }): boolean =>
  hasUniqueNames(fields) && fields.every(({ value }) => outline(value) !== '')

function address({ href, params }: Plan, dart: DartWriter): string {
  const parsed = call('Uri.parse', [dart.text(withoutBackslashes(href))])
  if (!params) return dart.variable('url', parsed)
  const query = dart.variable('parameters', dart.fields(params))
  const endpoint = dart.variable('endpoint', parsed)
  return dart.variable('url', `${endpoint}.replace(queryParameters: ${query})`)
}

function multipart({ parts }: MultipartBody, dart: DartWriter): Doc {
  const end = dart.converting(`...utf8.encode('--$${dart.useHelper('boundary')}--\\r\\n')`)
  const written = parts.map(({ name, content, filename, mediaType }) =>
    filename && mediaType
      ? call(`...${dart.useHelper('filePart')}`, [
          dart.string(name),
          dart.text(filename),
          dart.text(mediaType),
          dart.namedBytes(content, name),
        ])
      : call(`...${dart.useHelper('textPart')}`, [dart.string(name), dart.content(content, name)]),
  )
  return list('[', [...written, end], ']')
}

function bytes(request: Plan, dart: DartWriter): Doc | undefined {
  const { body } = request
  const encode = (text: Doc): Doc => call(dart.converting('utf8.encode'), [text])
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json':
      return encode(`jsonEncode(${dart.variable('payload', dart.json(body.json))})`)
    case 'form':
      return encode(
        `Uri(queryParameters: ${dart.variable('form', dart.fields(body.fields))}).query`,
      )
    case 'multipart':
      return multipart(body, dart)
    case 'raw':
      return dart.bytes(bodyContent(request), 'payload')
  }
}

/** Requests share a client with the same settings, unless a time limit has to close it. */
function client({ transfer, timeLimit }: Plan, dart: DartWriter): string {
  const { caFile, clientCertificate: own, connectTimeout } = transfer
  const context =
    (caFile || own) &&
    dart.variable('context', `SecurityContext(${caFile ? '' : 'withTrustedRoots: true'})`)
  const files = present([
    caFile && statement(`${context}.setTrustedCertificates`, dart.text(caFile)),
    own && statement(`${context}.useCertificateChain`, dart.text(own.file)),
    own && statement(`${context}.usePrivateKey`, dart.text(own.key ?? own.file)),
  ])
  for (const it of files) dart.scope.add(it)
  const create = (name: string): Doc =>
    paragraphs([
      [
        dart.declare(name, `HttpClient(${context ? `context: ${context}` : ''})`),
        connectTimeout !== undefined && `${name}.connectionTimeout = ${duration(connectTimeout)};`,
        transfer.insecure && `// ${INSECURE_NOTE}`,
        transfer.insecure && `${name}.badCertificateCallback = (certificate, host, port) => true;`,
      ],
    ])
  if (timeLimit !== undefined) return dart.scope.hoist('client', create)
  const name = dart.scope.once(print(create('client'), PAGE), 'client', create)
  dart.cleanup.add(`${name}.close();`)
  return name
}

function headerCalls({ headers, body, removedHeaders }: Plan, dart: DartWriter): Doc[] {
  const all: Field[] = [...headers]
  if (body?.kind === 'multipart') {
    const value = concat('multipart/form-data; boundary=', dart.scope.reference('boundary'))
    all.push({ name: 'Content-Type', value })
  }
  return present([
    ...all.map(({ name, value }) => call('set', [dart.string(name), dart.text(value)])),
    removedHeaders.includes('User-Agent') && "removeAll('User-Agent')",
  ])
}

const onHeaders = (request: string, calls: readonly Doc[]): Maybe<Doc> =>
  calls.length > 1
    ? [
        block(
          `${request}.headers`,
          calls.map((it) => ['..', it]),
        ),
        ';',
      ]
    : calls.length > 0 && [`${request}.headers.`, calls, ';']

function useResponse(response: string, request: Plan, dart: DartWriter): Paragraph {
  const { statusCheck, timeLimit } = request
  const status = `${response}.statusCode`
  const text = (): string => `await ${dart.converting('utf8.decodeStream')}(${response})`
  const check =
    statusCheck &&
    braces(`if (${status} >= 400)`, [
      statusCheck === 'body' && `final details = ${text()};`,
      `throw HttpException('HTTP \${${status}}${statusCheck === 'body' ? ': $details' : ''}');`,
    ])
  const used = dart.respond(request, {
    status: `print(${status});`,
    headers: `print(${response}.headers);`,
    text,
    json: () => dart.variable('data', call(dart.converting('jsonDecode'), [text()])),
    print: (value) => statement('print', value),
    // Under a time limit the exchange is a function, which returns what is kept.
    keep: (name, value) =>
      timeLimit === undefined ? dart.declare(name, value) : ['return ', value, ';'],
    stream: `await stdout.addStream(${response});`,
    discard: `await ${response}.drain<void>();`,
    save: ({ file, makeFolders }) => {
      const name = dart.variable('file', call('File', [dart.text(file)]))
      return [
        makeFolders && `await ${name}.parent.create(recursive: true);`,
        `await ${response}.pipe(${name}.openWrite());`,
      ]
    },
  })
  return [...dart.scope.take(), check, ...used]
}

function send(request: Plan, dart: DartWriter): Paragraph[] {
  const { redirects, timeLimit, transfer } = request
  const headers = headerCalls(request, dart)
  const url = address(request, dart)
  const content = bytes(request, dart)
  const body = content && dart.variable('body', content)
  const method = literal(request.method) ?? ''
  const verb = SHORTCUTS.includes(method) ? undefined : dart.text(request.method)
  const values = dart.scope.take()
  const sender = client(request, dart)
  const [name, response] = [dart.scope.fresh('request'), dart.scope.fresh('response')]
  const opened = call(`await ${sender}.${verb ? 'open' : method.toLowerCase()}Url`, [verb, url])
  const isSafe = method === 'GET' || method === 'HEAD'
  const limit = redirects === 'follow' ? transfer.maxRedirects : undefined
  const start = [dart.declare(name, opened), onHeaders(name, headers)]
  if (redirects === 'follow' && !isSafe) {
    const args = [sender, name, body ?? '[]', limit !== undefined && `limit: ${limit}`]
    start.push(dart.declare(response, call(`await ${dart.useHelper('follow')}`, args)))
  } else {
    // Without a length, the request goes out in chunks.
    const length = body ? !isChunked(request) && `${body}.length` : !isSafe && '0'
    start.push(
      redirects === 'stay' && `${name}.followRedirects = false;`,
      limit !== undefined && `${name}.maxRedirects = ${limit};`,
      length && assign(`${name}.contentLength`, length),
      body && `${name}.add(${body});`,
      dart.declare(response, `await ${name}.close()`),
    )
  }
  const setup = dart.scope.take()
  const end = useResponse(response, request, dart)
  if (timeLimit === undefined) return [values, [...setup, ...start], end]
  const exchange = dart.scope.fresh('send')
  const constant = request.selection?.constant
  const kept = constant && dart.scope.nameOf(constant)
  const result = call(`await ${exchange}().timeout`, [duration(timeLimit)])
  const limited = [
    braces('try', [kept ? assign(kept, result) : [result, ';']]),
    braces(' finally', [`${sender}.close(force: true);`]),
  ]
  const declared = braces(`Future<${kept ? 'String' : 'void'}> ${exchange}() async`, [
    paragraphs([start, end]),
  ])
  return [values, setup, [declared], [kept && `final String ${kept};`, limited]]
}

export const dart = clientTarget({
  id: 'dart',
  label: 'Dart',
  lang: 'dart',
  language: DartWriter,
  supports: [...COMMON_FEATURES, 'variable', 'connect-timeout', 'cert'],
  lacks: { http2: 'HttpClient speaks only HTTP/1.1' },
  cannot: [
    'lower-case-method',
    'encoded-dots',
    'non-ascii-header',
    'binary-as-text',
    'exact-encoding',
  ],
  json: ({ json }) => fitsIntegers(json),
  form: fitsUri,
  params: (pairs) => whenEncoded(pairs) && fitsUri(pairs),
  multipart: hasOnlyFieldsAndFiles,
  chunks: 'header',
  limits: [
    otherEncodings,
    declines(
      'body',
      'it cannot send chunks again after a redirect',
      (it) => isChunked(it) && it.redirects === 'follow',
    ),
  ],
  send,
})
