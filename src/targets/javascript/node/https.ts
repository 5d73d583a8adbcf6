import { type Doc, type Maybe, type Paragraph, present } from '../../../print/doc.js'
import { isChunked } from '../../../request/chunked.js'
import { findHeader } from '../../../request/headers.js'
import type { Obstacle } from '../../../request/model.js'
import { concat, hasNonAscii, literal, outline } from '../../../request/value.js'
import { clientTarget } from '../../client.js'
import { supportsAllBut } from '../../plan/abilities.js'
import { authorityOf, isAddress } from '../../plan/authority.js'
import { declines, declinesHeader } from '../../plan/limits.js'
import { type Plan, whenEncoded } from '../../plan/plan.js'
import { quoted } from '../../write/escape.js'
import { braces } from '../../write/syntax.js'
import {
  address,
  formData,
  headerProperties,
  log,
  NATIVE_BODIES,
  numericHost,
  printStream,
  saveFile,
  urlArgument,
} from '../common.js'
import { LOOKUP_LIMITS, lookupSetting, tlsSettings } from '../connection.js'
import { JavaScriptWriter } from '../language.js'
import { awaited, type RetryDialect } from '../retry.js'
import { call, milliseconds, object, property, statement, throwError } from '../syntax.js'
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

function payload({ body, headers }: Plan, js: JavaScriptWriter): Payload | undefined {
  // Node writes the head in the encoding of a string that follows it.
  const needsBytes = headers.some(({ value }) => hasNonAscii(value))
  const named = (text: Doc): Payload => ({
    name: js.asVariable('body', needsBytes ? call('Buffer.from', [text]) : text),
  })
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json':
      return named(call('JSON.stringify', [js.json(body.json)]))
    case 'form':
      return named(`${js.variable('form', js.searchParams(body.fields))}.toString()`)
    case 'raw':
      return named(js.content(body.content, 'body'))
    case 'multipart': {
      const encoded = js.variable('multipart', `new Response(${formData(body, js)})`)
      return {
        name: js.variable('body', `Buffer.from(await ${encoded}.arrayBuffer())`),
        type: `${encoded}.headers.get("Content-Type")`,
      }
    }
  }
}

function statesLength(request: Plan): boolean {
  if (isChunked(request) || request.transfer.followRedirects) return false
  // With Expect, the head goes out before Node has seen the body.
  return (
    USUALLY_WITHOUT_BODY.test(outline(request.method)) ||
    findHeader(request.headers, 'Expect') !== undefined
  )
}

/** Node checks the certificate against the Host header, and curl against the URL. */
function serverName({ url, headers }: Plan): Maybe<Doc> {
  const host = authorityOf(url)?.host
  if (!host || !outline(url).startsWith('https:') || !findHeader(headers, 'Host')) return undefined
  // An address is no server name, and an empty one makes Node check the address.
  return property('servername', quoted(isAddress(host) ? '' : host))
}

/** The request's options for how its connection is made. */
function connectionOptions(request: Plan, js: JavaScriptWriter): Maybe<Doc>[] {
  const { unixSocket } = request.transfer
  const seconds = request.timeLimit
  return [
    unixSocket && property('socketPath', js.text(unixSocket)),
    lookupSetting(request, js),
    serverName(request),
    ...tlsSettings(request, js),
    seconds !== undefined && `signal: AbortSignal.timeout(${milliseconds(seconds)})`,
  ]
}

function options(request: Plan, body: Payload | undefined, js: JavaScriptWriter): Maybe<Doc>[] {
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
function client(request: Plan, address: Doc, js: JavaScriptWriter): [string, Doc] {
  const scheme = /^https?(?=:)/.exec(outline(request.url))?.[0]
  if (scheme) return [js.useDefault(`node:${scheme}`, scheme), address]
  js.useDefault('node:http', 'http')
  js.useDefault('node:https', 'https')
  const parsed = js.variable('url', call('new URL', [address]))
  return [js.variable('client', `${parsed}.protocol === "https:" ? https : http`), parsed]
}

/** The statements that end in a variable named `response`. */
function exchange(request: Plan, response: string, js: JavaScriptWriter): Maybe<Doc>[] {
  const { followRedirects, maxRedirects, connectTimeout, retry } = request.transfer
  const url = address(request, js)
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
    const attempt = call(callee, [urlArgument(callee, url, js), object(all, true)])
    return [statement([`const ${response} = `, awaited(attempt, request, RETRY, js)])]
  }
  const [module, target] = client(request, url, js)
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

function useResponse(response: string, request: Plan, js: JavaScriptWriter): Paragraph {
  const { statusCheck, transfer } = request
  const content = (): string => (transfer.compressed ? `${decompress(js)}(${response})` : response)
  const text = (): string => `await ${js.use('node:stream/consumers', 'text')}(${content()})`
  const detail = statusCheck === 'body' ? `: \${${text()}}` : ''
  const failure = throwError(`HTTP \${${response}.statusCode}${detail}`)
  const used = js.respond(request, {
    status: `console.log(${response}.statusCode, ${response}.statusMessage);`,
    headers: `console.log(${response}.headers);`,
    text,
    json: () => js.variable('data', `JSON.parse(${text()})`),
    print: log,
    stream: () => printStream(content()),
    discard: `${response}.resume();`,
    save: (saved) => saveFile(saved, content(), js),
  })
  return [statusCheck && braces(`if (${response}.statusCode >= 400)`, [failure]), ...used]
}

function send(request: Plan, js: JavaScriptWriter): Paragraph[] {
  const response = js.scope.fresh('response')
  return [[...exchange(request, response, js), ...useResponse(response, request, js)]]
}

function redirectedFraming({ headers, transfer }: Plan): Obstacle | undefined {
  const header = findHeader(headers, 'Expect') ?? findHeader(headers, 'Transfer-Encoding')
  if (!header || !transfer.followRedirects) return undefined
  return { span: header.span, reason: `it cannot follow a redirect with ${header.name} set` }
}

export const node = clientTarget({
  id: 'node',
  label: 'Node.js',
  lang: 'js',
  language: JavaScriptWriter,
  ...supportsAllBut({
    proxy: 'node:http has no proxy setting in Node 20',
    http2: 'node:https speaks only HTTP/1.1',
    digest: 'node:http has no digest authentication',
    cookie: 'node:http keeps no cookies',
    'cookie-jar': 'node:http keeps no cookies',
  }),
  cannot: ['lower-case-method', 'encoded-dots', 'binary-as-text', 'exact-encoding'],
  ...NATIVE_BODIES,
  params: whenEncoded,
  basicAuth: true,
  chunks: 'header',
  limits: [
    declines(
      'method',
      'it gets no response to print from CONNECT',
      ({ method }) => outline(method) === 'CONNECT',
    ),
    declinesHeader('Content-Disposition', 'it re-encodes this header', hasNonAscii),
    redirectedFraming,
    declinesHeader('Upgrade', 'it gets no response to print from an upgrade'),
    numericHost,
    ...LOOKUP_LIMITS,
  ],
  prepare(js) {
    for (const name of HELPER_NAMES) js.scope.fresh(name)
  },
  send,
})
