import { type Doc, hardline, type Maybe, present } from '../../../print/doc.js'
import { forStreaming } from '../../../request/chunked.js'
import { findHeader, headersWithAuth } from '../../../request/headers.js'
import type { Request } from '../../../request/model.js'
import { needsEncoding, urlWithQuery } from '../../../request/pairs.js'
import { concat, literal, outline } from '../../../request/value.js'
import { statusCheck, timeLimit, withoutImpliedType } from '../../plan/idioms.js'
import { COMMON_FEATURES, redirectPolicy, type Target } from '../../target.js'
import type { Paragraph } from '../../write/steps.js'
import {
  formData,
  headerProperties,
  printStream,
  saveFile,
  urlArgument,
  withNativeBody,
} from '../common.js'
import { JavaScriptWriter } from '../language.js'
import { awaited, type RetryDialect, readOnce } from '../retry.js'
import { array, braces, call, declare, milliseconds, object, property } from '../syntax.js'
import { dispatcher, needsDispatcher } from './dispatcher.js'
import { declineFetch } from './limits.js'

const CONDITIONAL_HEADER = /^if-(?:match|none-match|modified-since|unmodified-since|range)$/i

const RETRY: RetryDialect = {
  retryAfter: 'response.headers.get("retry-after")',
  discard: 'await response.body?.cancel();',
  errorCode: 'error.cause?.code ?? error.name',
  timeoutCodes: ['TimeoutError', 'UND_ERR_CONNECT_TIMEOUT'],
}

function url(request: Request, js: JavaScriptWriter): Doc {
  const { query } = request
  if (!query?.fields || !needsEncoding(query.content)) return js.text(urlWithQuery(request))
  const params = js.constant('params', js.searchParams(query.fields))
  return js.text(concat(request.url, '?', js.scope.reference(params)))
}

function body(request: Request, js: JavaScriptWriter): Doc | undefined {
  const { body, headers, method } = request
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json':
      return call('JSON.stringify', [js.json(body.json)])
    case 'form':
      return js.searchParams(body.fields)
    case 'multipart':
      return formData(body, js)
    case 'raw': {
      if (body.isStreamed) {
        return `${js.constant('body', call('new Blob', [array([js.content(body.content, 'content')])]))}.stream()`
      }
      if (body.content.length === 0 && /^(?:GET|HEAD)$/.test(outline(method))) return undefined
      // A string would get a Content-Type of its own.
      const data = findHeader(headers, 'Content-Type')
        ? js.content(body.content, 'body')
        : js.bytes(body.content)
      return readOnce(data, body.content, request, js)
    }
  }
}

function redirect(request: Request, js: JavaScriptWriter): Maybe<Doc> {
  if (redirectPolicy(request, js.options) === 'stay') return 'redirect: "manual"'
  return request.transfer.maxRedirects === 0 && 'redirect: "error"'
}

function init(request: Request, js: JavaScriptWriter): Doc[] {
  const all = headersWithAuth(request)
  const headers = headerProperties(
    request.body?.kind === 'form' ? withoutImpliedType(all, 'form') : all,
    js,
  )
  const payload = body(request, js)
  const seconds = timeLimit(request, js.options)
  const agent = dispatcher(request, js)
  const isConditional = all.some(({ name }) => CONDITIONAL_HEADER.test(name))
  return present([
    literal(request.method) !== 'GET' && property('method', js.text(request.method)),
    headers.length > 0 && property('headers', object(headers, headers.length > 1)),
    payload && property('body', payload),
    request.body?.kind === 'raw' && request.body.isStreamed && 'duplex: "half"',
    isConditional && [
      '// Any other mode adds Cache-Control to a conditional request.',
      hardline,
      'cache: "force-cache"',
    ],
    redirect(request, js),
    seconds !== undefined && `signal: AbortSignal.timeout(${milliseconds(seconds)})`,
    agent && property('dispatcher', agent),
  ])
}

function checkStatus(response: string, request: Request, js: JavaScriptWriter): Maybe<Doc> {
  const check = statusCheck(request, js.options)
  if (!check) return undefined
  // Where redirects are not followed, a 3xx status is an answer and no failure.
  const failed = redirect(request, js) ? `${response}.status >= 400` : `!${response}.ok`
  const detail = check === 'body' ? `: \${await ${response}.text()}` : ''
  return braces(`if (${failed})`, [`throw new Error(\`HTTP \${${response}.status}${detail}\`);`])
}

function handleResponse(response: string, { output }: Request, js: JavaScriptWriter): Paragraph {
  return [
    (output.headers || output.body === 'discard') &&
      `console.log(${response}.status, ${response}.statusText);`,
    output.headers && `console.log(Object.fromEntries(${response}.headers));`,
    output.body === 'print' &&
      (output.stream ? printStream(`${response}.body`) : `console.log(await ${response}.text());`),
    ...saveFile(output, `Buffer.from(await ${response}.arrayBuffer())`, js),
  ]
}

function send(typed: Request, js: JavaScriptWriter): Paragraph[] {
  const request = withNativeBody(forStreaming(typed))
  const address = url(request, js)
  const options = init(request, js)
  const response = js.scope.fresh('response')
  const fetched = call(
    'fetch',
    options.length > 0 ? [urlArgument('fetch', address, js), object(options, true)] : [address],
  )
  return [
    [declare(response, awaited(fetched, request, RETRY, js)), checkStatus(response, request, js)],
    handleResponse(response, request, js),
  ]
}

export const fetchTarget: Target = {
  id: 'fetch',
  label: 'fetch',
  lang: 'js',
  supports: [
    ...COMMON_FEATURES,
    'connect-timeout',
    'cert',
    'proxy',
    'unix-socket',
    'resolve',
    'http2',
    'retry',
  ],
  lacks: {
    digest: 'fetch has no digest authentication',
    cookie: 'fetch reads no cookie file',
    'cookie-jar': 'fetch writes no cookie file',
  },
  decline: (request) => declineFetch(forStreaming(request)),
  generate(program, options) {
    const js = new JavaScriptWriter(options)
    if (program.requests.some((request) => needsDispatcher(request, options))) {
      // A dispatcher, fetch and FormData work together only if they come from one copy of undici.
      js.use('undici', 'fetch')
      const hasForm = program.requests.some(
        (request) => withNativeBody(request).body?.kind === 'multipart',
      )
      if (hasForm) js.use('undici', 'FormData')
    }
    return js.write(program, (request) => send(request, js))
  },
}
