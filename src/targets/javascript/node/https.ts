import { type Doc, type Maybe, present } from '../../../print/doc.js'
import { isChunked } from '../../../request/chunked.js'
import { findHeader } from '../../../request/headers.js'
import type { Obstacle, Request } from '../../../request/model.js'
import { needsEncoding, urlWithQuery } from '../../../request/pairs.js'
import { concat, hasNonAscii, literal, outline } from '../../../request/value.js'
import { statusCheck } from '../../plan/idioms.js'
import { encodedDotSegment, recasedMethod, reservedHeader } from '../../plan/limits.js'
import { COMMON_FEATURES, type Target } from '../../target.js'
import type { Paragraph } from '../../write/steps.js'
import {
  encodingObstacle,
  formData,
  headerProperties,
  numericHost,
  printStream,
  saveFile,
  urlArgument,
  withNativeBody,
} from '../common.js'
import { lookupObstacle } from '../connection.js'
import { JavaScriptWriter } from '../language.js'
import { awaited, type RetryDialect } from '../retry.js'
import { braces, call, milliseconds, object, property, statement } from '../syntax.js'
import { connectionOptions } from './connection.js'
import { decompress, HELPER_NAMES, limitConnectTime, sender } from './helpers.js'

/** With these, Node sends no Content-Length unless it is told to. */
const USUALLY_WITHOUT_BODY = /^(?:GET|HEAD|DELETE|OPTIONS|TRACE)$|\0/

const RETRY: RetryDialect = {
  status: 'response.statusCode',
  retryAfter: 'response.headers["retry-after"]',
  discard: 'response.resume();',
  errorCode: 'error.code',
  timeoutCodes: ['ABORT_ERR', 'ETIMEDOUT'],
}

interface Payload {
  /** The variable that holds it. */
  readonly name: string
  /** The Content-Type, where encoding the body decides it. */
  readonly type?: string
}

function url(request: Request, js: JavaScriptWriter): Doc {
  const { query } = request
  if (!query?.fields || !needsEncoding(query.content)) return js.text(urlWithQuery(request))
  const params = js.constant('params', js.searchParams(query.fields))
  return js.text(concat(request.url, '?', js.scope.reference(params)))
}

function payload({ body, headers }: Request, js: JavaScriptWriter): Payload | undefined {
  // Node writes the head in the encoding of a string that follows it.
  const needsBytes = headers.some(({ value }) => hasNonAscii(value))
  const named = (text: Doc): Payload => {
    if (needsBytes) return { name: js.constant('body', call('Buffer.from', [text])) }
    return {
      name: typeof text === 'string' && /^\w+$/.test(text) ? text : js.constant('body', text),
    }
  }
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json':
      return named(call('JSON.stringify', [js.json(body.json)]))
    case 'form':
      return named(`${js.constant('form', js.searchParams(body.fields))}.toString()`)
    case 'raw':
      return named(js.content(body.content, 'body'))
    case 'multipart': {
      const encoded = js.constant('multipart', `new Response(${formData(body, js)})`)
      return {
        name: js.constant('body', `Buffer.from(await ${encoded}.arrayBuffer())`),
        type: `${encoded}.headers.get("Content-Type")`,
      }
    }
  }
}

function statesLength(request: Request): boolean {
  if (isChunked(request) || request.transfer.followRedirects) return false
  // With Expect, the head goes out before Node has seen the body.
  return (
    USUALLY_WITHOUT_BODY.test(outline(request.method)) ||
    findHeader(request.headers, 'Expect') !== undefined
  )
}

function options(request: Request, body: Payload | undefined, js: JavaScriptWriter): Maybe<Doc>[] {
  const { method, auth, transfer } = request
  const headers = present([
    ...headerProperties(request.headers, js),
    body?.type !== undefined && property('Content-Type', body.type),
    body && statesLength(request) && `"Content-Length": Buffer.byteLength(${body.name})`,
    transfer.compressed &&
      !findHeader(request.headers, 'Accept-Encoding') &&
      '"Accept-Encoding": "gzip, deflate, br"',
  ])
  return [
    literal(method) !== 'GET' && property('method', js.text(method)),
    auth && property('auth', js.text(concat(auth.user, ':', auth.password))),
    headers.length > 0 && property('headers', object(headers, headers.length > 1)),
    ...connectionOptions(request, js),
  ]
}

/** The module for the URL's scheme, and the URL to hand to it. */
function client(request: Request, address: Doc, js: JavaScriptWriter): [string, Doc] {
  const scheme = /^https?(?=:)/.exec(outline(request.url))?.[0]
  if (scheme) return [js.useDefault(`node:${scheme}`, scheme), address]
  js.useDefault('node:http', 'http')
  js.useDefault('node:https', 'https')
  const parsed = js.constant('url', call('new URL', [address]))
  return [js.constant('client', `${parsed}.protocol === "https:" ? https : http`), parsed]
}

/** The statements that end in a variable named `response`. */
function exchange(request: Request, response: string, js: JavaScriptWriter): Maybe<Doc>[] {
  const { followRedirects, maxRedirects, connectTimeout, retry } = request.transfer
  const address = url(request, js)
  const body = payload(request, js)
  const entries = options(request, body, js)
  const limit = connectTimeout !== undefined && limitConnectTime(js)
  const connectTime = milliseconds(connectTimeout ?? 0)
  if (followRedirects || retry) {
    const all = present([
      ...entries,
      body && property('body', body.name),
      followRedirects && maxRedirects !== undefined && `maxRedirects: ${maxRedirects}`,
      limit && `connectTimeout: ${connectTime}`,
    ])
    const callee = sender(followRedirects ? 'follow' : 'send', js)
    const attempt = call(callee, [urlArgument(callee, address, js), object(all, true)])
    return [statement([`const ${response} = `, awaited(attempt, request, RETRY, js)])]
  }
  const [module, target] = client(request, address, js)
  const name = js.scope.fresh('request')
  const settings = entries.some(Boolean) && object(entries, true)
  // The line is as long as if it began with `const response = await`.
  const named = settings ? urlArgument(`${module}.`, target, js) : target
  return [
    statement([`const ${name} = `, call(`${module}.request`, [named, settings])]),
    limit && `${limit}(${name}, ${connectTime});`,
    `${name}.end(${body?.name ?? ''});`,
    '',
    `const [${response}] = await ${js.use('node:events', 'once')}(${name}, "response");`,
  ]
}

function handleResponse(response: string, request: Request, js: JavaScriptWriter): Maybe<Doc>[] {
  const { output, transfer } = request
  const content = (): string => (transfer.compressed ? `${decompress(js)}(${response})` : response)
  const text = (): string => `await ${js.use('node:stream/consumers', 'text')}(${content()})`
  const check = statusCheck(request, js.options)
  const detail = check === 'body' ? `: \${${text()}}` : ''
  return [
    check &&
      braces(`if (${response}.statusCode >= 400)`, [
        statement(call('throw new Error', [`\`HTTP \${${response}.statusCode}${detail}\``])),
      ]),
    (output.headers || output.body === 'discard') &&
      `console.log(${response}.statusCode, ${response}.statusMessage);`,
    output.headers && `console.log(${response}.headers);`,
    output.body === 'discard' && `${response}.resume();`,
    output.body === 'print' && (output.stream ? printStream(content()) : `console.log(${text()});`),
    ...(typeof output.body === 'object' ? saveFile(output, content(), js) : []),
  ]
}

function send(typed: Request, js: JavaScriptWriter): Paragraph[] {
  const request = withNativeBody(typed)
  const response = js.scope.fresh('response')
  return [[...exchange(request, response, js), ...handleResponse(response, request, js)]]
}

function headerObstacle(request: Request): Obstacle | undefined {
  const { headers, transfer } = request
  const disposition = findHeader(headers, 'Content-Disposition')
  if (disposition && hasNonAscii(disposition.value)) {
    return { span: disposition.span, reason: 'it re-encodes this header' }
  }
  const framing = findHeader(headers, 'Expect') ?? findHeader(headers, 'Transfer-Encoding')
  if (framing && transfer.followRedirects) {
    return { span: framing.span, reason: `it cannot follow a redirect with ${framing.name} set` }
  }
  const upgrade = findHeader(headers, 'Upgrade')
  if (upgrade) return { span: upgrade.span, reason: 'it gets no response to print from an upgrade' }
  return isChunked(request) ? undefined : reservedHeader(request, ['Transfer-Encoding'])
}

function decline(request: Request): Obstacle | undefined {
  if (outline(request.method) === 'CONNECT') {
    return { span: request.spans.method, reason: 'it gets no response to print from CONNECT' }
  }
  return (
    recasedMethod(request) ??
    headerObstacle(request) ??
    encodedDotSegment(request) ??
    numericHost(request) ??
    lookupObstacle(request) ??
    encodingObstacle(request)
  )
}

export const node: Target = {
  id: 'node',
  label: 'Node.js',
  lang: 'js',
  supports: [...COMMON_FEATURES, 'connect-timeout', 'cert', 'unix-socket', 'resolve', 'retry'],
  lacks: {
    proxy: 'node:http has no proxy setting in Node 20',
    http2: 'node:https speaks only HTTP/1.1',
    digest: 'node:http has no digest authentication',
    cookie: 'node:http keeps no cookies',
    'cookie-jar': 'node:http keeps no cookies',
  },
  decline,
  generate(program, options) {
    const js = new JavaScriptWriter(options)
    for (const name of HELPER_NAMES) js.scope.fresh(name)
    return js.write(program, (request) => send(request, js))
  },
}
