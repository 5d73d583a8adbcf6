import { type Doc, lines, type Maybe, type Paragraph, present } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import { literal, outline } from '../../../request/value.js'
import { clientTarget } from '../../client.js'
import { supportsAllBut } from '../../plan/abilities.js'
import { streamsBody, withoutImpliedType } from '../../plan/idioms.js'
import { hasPrototypeKey, isPrototypeKey } from '../../plan/json-shape.js'
import type { Plan } from '../../plan/plan.js'
import { braces } from '../../write/syntax.js'
import {
  formData,
  headerProperties,
  hrefOf,
  log,
  NATIVE_BODIES,
  numericHost,
  printStream,
  saveFile,
  urlArgument,
} from '../common.js'
import { LOOKUP_LIMITS } from '../connection.js'
import { JavaScriptWriter } from '../language.js'
import { awaited, type RetryDialect, readOnce } from '../retry.js'
import { call, declare, milliseconds, object, property, throwError } from '../syntax.js'
import {
  agents,
  authSetting,
  CONNECTION_LIMITS,
  proxySetting,
  withSocketHost,
} from './connection.js'

const METHODS_WITH_DATA = ['POST', 'PUT', 'PATCH']
const METHODS_WITHOUT_DATA = ['GET', 'DELETE', 'HEAD', 'OPTIONS']

/** axios takes these keys of `headers` for groups of headers. */
const RESERVED_HEADERS = [
  'Common',
  'Get',
  'Head',
  'Post',
  'Put',
  'Patch',
  'Delete',
  'Query',
  '__proto__',
  'Constructor',
  'Prototype',
]

function data(request: Plan, js: JavaScriptWriter): Doc | undefined {
  const { body, headers } = request
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json':
      return hasPrototypeKey(body.json)
        ? call('JSON.stringify', [js.json(body.json)])
        : js.json(body.json)
    case 'form':
      return js.searchParams(body.fields)
    case 'multipart':
      return formData(body, js)
    case 'raw': {
      if (body.isStreamed) {
        const bytes = readOnce(js.bytes(body.content, 'body'), body.content, request, js)
        return call(`${js.use('node:stream', 'Readable')}.from`, [bytes])
      }
      // Under this type, axios trims a string, or quotes it if it does not parse.
      const isRewritten = outline(findHeader(headers, 'Content-Type')?.value ?? []).includes(
        'application/json',
      )
      const content = isRewritten
        ? js.bytes(body.content, 'body')
        : js.content(body.content, 'body')
      return readOnce(content, body.content, request, js)
    }
  }
}

function headers(request: Plan, js: JavaScriptWriter): Maybe<Doc> {
  const { body, removedHeaders } = request
  const isImplied = body?.kind === 'form' || (body?.kind === 'json' && !hasPrototypeKey(body.json))
  const stated = isImplied ? withoutImpliedType(request.headers, body.kind) : request.headers
  const hasNoType = body?.kind === 'raw' && !findHeader(stated, 'Content-Type')
  const removed = new Set(present([...removedHeaders, hasNoType && 'Content-Type']))
  // Node frames a stream by itself only for the methods that usually have a body.
  const isUnframed = streamsBody(request) && !/^(?:POST|PUT|PATCH)$/.test(outline(request.method))
  const entries = [
    ...headerProperties(stated, js),
    ...(isUnframed ? [property('Transfer-Encoding', '"chunked"')] : []),
    ...[...removed].map((name) => property(name, 'false')),
  ]
  return entries.length > 0 && property('headers', object(entries, entries.length > 1))
}

function query({ params }: Plan, js: JavaScriptWriter): Doc | undefined {
  if (!params) return undefined
  const arePlain = params.every(
    ({ name }) => /^[\w$.[\]-]+$/.test(name) && !name.endsWith('[]') && !isPrototypeKey(name),
  )
  return (arePlain && js.record(params)) || js.searchParams(params)
}

/** Whether a later step needs the body as it arrived. */
const keepsText = ({ selection }: Plan): boolean => Boolean(selection?.constant && !selection.path)

function responseType(request: Plan): Maybe<Doc> {
  if (keepsText(request)) return 'responseType: "text"'
  if (request.output.stream) return 'responseType: "stream"'
  return request.saved && 'responseType: "arraybuffer"'
}

/** By default axios throws on any status but 2xx, where curl shows the response and goes on. */
function validateStatus(request: Plan, isAlone: boolean): Maybe<Doc> {
  const { transfer, output } = request
  const stays = request.redirects === 'stay'
  const check = request.statusCheck
  const acceptsErrors =
    transfer.retry || (check ? check === 'body' : stays || output.headers || !isAlone)
  if (!acceptsErrors) return stays && 'validateStatus: (status) => status < 400'
  return !stays && transfer.maxRedirects === 0
    ? 'validateStatus: (status) => status < 300 || status >= 400'
    : 'validateStatus: null'
}

function transferSettings(request: Plan, js: JavaScriptWriter, isAlone: boolean): Maybe<Doc>[] {
  const { transfer } = request
  const stays = request.redirects === 'stay'
  const maxRedirects = stays ? 0 : transfer.maxRedirects
  const seconds = request.timeLimit
  return [
    maxRedirects !== undefined && `maxRedirects: ${maxRedirects}`,
    seconds !== undefined &&
      (transfer.maxTime
        ? `signal: AbortSignal.timeout(${milliseconds(seconds)})`
        : `timeout: ${milliseconds(seconds)}`),
    proxySetting(request, js),
    transfer.unixSocket && property('socketPath', js.text(transfer.unixSocket)),
    ...agents(request, js),
    responseType(request),
    validateStatus(request, isAlone),
  ]
}

function invoke(request: Plan, js: JavaScriptWriter, isAlone: boolean): Doc {
  const { auth } = request
  const method = literal(request.method) ?? ''
  const params = query(request, js)
  const url = hrefOf(request, js)
  const payload = data(request, js)
  const takesData = METHODS_WITH_DATA.includes(method)
  const hasShortcut = takesData || METHODS_WITHOUT_DATA.includes(method)
  const entries = present([
    !hasShortcut && property('method', js.text(request.method)),
    params && property('params', params),
    auth && authSetting(auth, js),
    headers(request, js),
    !takesData && payload && property('data', payload),
    ...transferSettings(request, js, isAlone),
  ])
  const config = entries.length > 0 && object(entries, !takesData || entries.length > 1)
  const callee = hasShortcut ? `axios.${method.toLowerCase()}` : 'axios'
  if (takesData) {
    const data = payload ?? (config && 'undefined')
    return call(callee, [data ? urlArgument(callee, url, js) : url, data, config])
  }
  return call(callee, [config ? urlArgument(callee, url, js) : url, config])
}

function checkStatus(response: string, request: Plan, js: JavaScriptWriter): Maybe<Doc> {
  const check = request.statusCheck
  const failed = `if (${response}.status >= 400)`
  if (check !== 'body') {
    // Without retries, axios throws by itself.
    const failure = throwError(`HTTP \${${response}.status}`)
    return check && request.transfer.retry && braces(failed, [failure])
  }
  const read = request.output.stream
    ? `await ${js.use('node:stream/consumers', 'text')}(${response}.data)`
    : request.saved
      ? `${response}.data.toString()`
      : `JSON.stringify(${response}.data)`
  return braces(failed, [
    `const detail = ${read};`,
    throwError(`HTTP \${${response}.status}: \${detail}`),
  ])
}

function retryDialect({ output }: Plan): RetryDialect {
  return {
    retryAfter: 'response.headers["retry-after"]',
    discard: output.stream ? 'response.data.destroy();' : undefined,
    errorCode: 'error.code',
    timeoutCodes: ['ECONNABORTED', 'ERR_CANCELED', 'ETIMEDOUT'],
  }
}

/** axios parses what it can as JSON, and gives the rest as text. */
function useResponse(response: string, request: Plan, js: JavaScriptWriter): Paragraph {
  const body = `${response}.data`
  return js.respond(request, {
    status: `console.log(${response}.status, ${response}.statusText);`,
    headers: `console.log(${response}.headers);`,
    text: body,
    json: () => body,
    print: log,
    printBody: () => {
      const data = js.scope.fresh('data')
      const text = `typeof ${data} === "string" ? ${data} : JSON.stringify(${data}, null, 2)`
      return lines([declare(data, body), log(text)])
    },
    stream: printStream(body),
    save: (saved) => saveFile(saved, body, js),
  })
}

function send(typed: Plan, js: JavaScriptWriter, isAlone: boolean): Paragraph[] {
  const request = withSocketHost(typed)
  const invocation = awaited(invoke(request, js, isAlone), request, retryDialect(request), js)
  const response = js.scope.fresh('response')
  return [
    [declare(response, invocation), checkStatus(response, request, js)],
    useResponse(response, request, js),
  ]
}

export const axios = clientTarget({
  id: 'axios',
  label: 'axios',
  lang: 'js',
  language: JavaScriptWriter,
  ...supportsAllBut({
    http2: 'axios cannot fall back from HTTP/2 to HTTP/1.1',
    digest: 'axios has no digest authentication',
    cookie: 'axios reads no cookie file',
    'cookie-jar': 'axios writes no cookie file',
  }),
  cannot: ['lower-case-method', 'encoded-dots', 'binary-as-text', 'exact-encoding'],
  ...NATIVE_BODIES,
  params: true,
  basicAuth: true,
  chunks: 'stream',
  reservedHeaders: RESERVED_HEADERS,
  limits: [numericHost, ...CONNECTION_LIMITS, ...LOOKUP_LIMITS],
  prepare(js) {
    js.useDefault('axios', 'axios')
  },
  send: (request, js, requests) => send(request, js, requests.length === 1),
})
