import { type Doc, hardline, type Maybe, type Paragraph, present } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import { literal, outline } from '../../../request/value.js'
import { clientTarget } from '../../client.js'
import { supportsAllBut } from '../../plan/abilities.js'
import { streamsBody } from '../../plan/idioms.js'
import type { Plan } from '../../plan/plan.js'
import { braces } from '../../write/syntax.js'
import {
  address,
  browserNote,
  formData,
  headerProperties,
  log,
  printStream,
  saveFile,
  urlArgument,
} from '../common.js'
import { JavaScriptWriter } from '../language.js'
import { awaited, type RetryDialect, readOnce } from '../retry.js'
import { array, call, declare, milliseconds, object, property, throwError } from '../syntax.js'
import { dispatcher, needsDispatcher } from './dispatcher.js'
import { FETCH_ABILITIES, FETCH_LIMITS } from './limits.js'

export const CONDITIONAL_HEADER = /^if-(?:match|none-match|modified-since|unmodified-since|range)$/i

const RETRY: RetryDialect = {
  retryAfter: 'response.headers.get("retry-after")',
  discard: 'await response.body?.cancel();',
  errorCode: 'error.cause?.code ?? error.name',
  timeoutCodes: ['TimeoutError', 'UND_ERR_CONNECT_TIMEOUT'],
}

function body(request: Plan, js: JavaScriptWriter): Doc | undefined {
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
        return `${js.variable('body', call('new Blob', [array([js.content(body.content, 'content')])]))}.stream()`
      }
      if (body.content.length === 0 && /^(?:GET|HEAD)$/.test(outline(method))) return undefined
      // A string would get a Content-Type of its own.
      const data = findHeader(headers, 'Content-Type')
        ? js.content(body.content, 'body')
        : js.bytes(body.content, 'body')
      return readOnce(data, body.content, request, js)
    }
  }
}

function redirect(request: Plan): Maybe<Doc> {
  if (request.redirects === 'stay') return 'redirect: "manual"'
  return request.transfer.maxRedirects === 0 && 'redirect: "error"'
}

export function init(request: Plan, js: JavaScriptWriter): Doc[] {
  const headers = headerProperties(request.headers, js)
  const payload = body(request, js)
  const seconds = request.timeLimit
  const agent = dispatcher(request, js)
  const isConditional = request.headers.some(({ name }) => CONDITIONAL_HEADER.test(name))
  return present([
    literal(request.method) !== 'GET' && property('method', js.text(request.method)),
    headers.length > 0 && [
      browserNote(request.headers),
      property('headers', object(headers, headers.length > 1)),
    ],
    payload && property('body', payload),
    streamsBody(request) && 'duplex: "half"',
    isConditional && [
      '// Any other mode adds Cache-Control to a conditional request.',
      hardline,
      'cache: "force-cache"',
    ],
    redirect(request),
    seconds !== undefined && `signal: AbortSignal.timeout(${milliseconds(seconds)})`,
    agent && property('dispatcher', agent),
  ])
}

export function checkStatus(response: string, request: Plan): Maybe<Doc> {
  const check = request.statusCheck
  if (!check) return undefined
  // Where redirects are not followed, a 3xx status is an answer and no failure.
  const failed = redirect(request) ? `${response}.status >= 400` : `!${response}.ok`
  const detail = check === 'body' ? `: \${await ${response}.text()}` : ''
  return braces(`if (${failed})`, [throwError(`HTTP \${${response}.status}${detail}`)])
}

export function useResponse(response: string, request: Plan, js: JavaScriptWriter): Paragraph {
  return js.respond(request, {
    status: `console.log(${response}.status, ${response}.statusText);`,
    headers: `console.log(Object.fromEntries(${response}.headers));`,
    text: `await ${response}.text()`,
    json: () => js.variable('data', `await ${response}.json()`),
    print: log,
    stream: printStream(`${response}.body`),
    save: (saved) => saveFile(saved, `Buffer.from(await ${response}.arrayBuffer())`, js),
  })
}

function send(request: Plan, js: JavaScriptWriter): Paragraph[] {
  const url = address(request, js)
  const options = init(request, js)
  const response = js.scope.fresh('response')
  const fetched = call(
    'fetch',
    options.length > 0 ? [urlArgument('fetch', url, js), object(options, true)] : [url],
  )
  return [
    [declare(response, awaited(fetched, request, RETRY, js)), checkStatus(response, request)],
    useResponse(response, request, js),
  ]
}

export const fetchTarget = clientTarget({
  id: 'fetch',
  label: 'fetch',
  lang: 'js',
  language: JavaScriptWriter,
  ...supportsAllBut({
    digest: 'fetch has no digest authentication',
    cookie: 'fetch reads no cookie file',
    'cookie-jar': 'fetch writes no cookie file',
  }),
  ...FETCH_ABILITIES,
  limits: FETCH_LIMITS,
  prepare(js, requests) {
    if (!requests.some(needsDispatcher)) return
    // A dispatcher, fetch and FormData work together only if they come from one copy of undici.
    js.use('undici', 'fetch')
    if (requests.some(({ body }) => body?.kind === 'multipart')) js.use('undici', 'FormData')
  },
  send,
})
