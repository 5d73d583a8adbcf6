import { type Doc, hardline, type Maybe, type Paragraph, present } from '../../print/doc.js'
import { findHeader, headersWithAuth } from '../../request/headers.js'
import type { Field } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { hasNonAscii, known, literal, outline, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { INSECURE_NOTE, SHORTCUTS } from '../plan/idioms.js'
import { declines } from '../plan/limits.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import { braces } from '../write/syntax.js'
import {
  formData,
  headerProperties,
  hrefOf,
  log,
  NATIVE_BODIES,
  namesEveryBlob,
  numericHost,
  printStream,
  saveFile,
  urlArgument,
} from './common.js'
import { JavaScriptWriter } from './language.js'
import { call, declare, milliseconds, object, property, throwError } from './syntax.js'

/** `form` takes only an object, which holds a name once and sorts those that are numbers. */
const fitsObject = ({ fields }: { readonly fields: readonly Field[] }): boolean =>
  hasUniqueNames(fields) && !fields.some(({ name }) => /^\d+$/.test(name))

/** Node writes the head together with a body that is a string, and then encodes both as UTF-8. */
function withBytesForBody(request: Plan): Plan {
  const { body, headers, contentType: value, spans } = request
  if (!body || body.kind === 'multipart' || !hasWideHeader(request)) return request
  const type = value && !findHeader(headers, 'Content-Type')
  const typed = type ? [...headers, { name: 'Content-Type', value, span: spans.body }] : headers
  return { ...request, headers: typed, body: { kind: 'raw', content: body.content } }
}

const hasWideHeader = ({ headers }: Plan): boolean =>
  headers.some(({ value }) => hasNonAscii(value))

function body(request: Plan, js: JavaScriptWriter): Maybe<Doc> {
  const { body } = request
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json':
      return property('json', js.json(body.json))
    case 'form':
      return property('form', js.record(body.fields) ?? '{}')
    case 'multipart':
      return property('body', formData(body, js))
    case 'raw':
      return property(
        'body',
        js[hasWideHeader(request) ? 'bytes' : 'content'](body.content, 'body'),
      )
  }
}

function loginAndHeaders(request: Plan, js: JavaScriptWriter): Maybe<Doc>[] {
  const { auth, removedHeaders } = request
  // got keeps these two in a URL, where `%` starts an escape.
  const isPlain = auth && /^[^%]+$/.test(known([...auth.user, ...auth.password]) ?? '')
  const headers = present([
    ...headerProperties(isPlain ? request.headers : headersWithAuth(request), js),
    removedHeaders.includes('User-Agent') && '"User-Agent": undefined',
  ])
  return [
    isPlain && property('username', js.text(auth.user)),
    isPlain && property('password', js.text(auth.password)),
    headers.length > 0 && property('headers', object(headers, headers.length > 1)),
  ]
}

function https({ transfer }: Plan, js: JavaScriptWriter): Maybe<Doc> {
  const { insecure, caFile, clientCertificate: own } = transfer
  const read = (name: string, path: Value): Doc =>
    property(name, js.bytes([{ kind: 'file', path }], 'pem'))
  const settings = present([
    insecure && 'rejectUnauthorized: false',
    caFile && read('certificateAuthority', caFile),
    own && read('certificate', own.file),
    own && read('key', own.key ?? own.file),
  ])
  const note = insecure ? [`// ${INSECURE_NOTE}`, hardline] : ''
  return settings.length > 0 && [note, property('https', object(settings))]
}

function transferSettings(request: Plan, js: JavaScriptWriter): Maybe<Doc>[] {
  const { redirects, timeLimit, transfer } = request
  const { connectTimeout, maxRedirects } = transfer
  const connect = connectTimeout !== undefined && milliseconds(connectTimeout)
  const limits = present([
    connect && `connect: ${connect}`,
    connect && `secureConnect: ${connect}`,
    timeLimit !== undefined && `request: ${milliseconds(timeLimit)}`,
  ])
  return [
    redirects === 'stay'
      ? 'followRedirect: false'
      : maxRedirects !== undefined && `maxRedirects: ${maxRedirects}`,
    redirects === 'follow' && literal(request.method) === 'POST' && 'methodRewriting: true',
    limits.length > 0 && property('timeout', object(limits)),
    // Each of got's retries would get the whole time again.
    (transfer.maxTime !== undefined || connect) && 'retry: { limit: 0 }',
    https(request, js),
  ]
}

function useResponse(response: string, request: Plan, js: JavaScriptWriter): Paragraph {
  return js.respond(request, {
    status: `console.log(${response}.statusCode, ${response}.statusMessage);`,
    headers: `console.log(${response}.headers);`,
    text: `${response}.body`,
    json: () => js.variable('data', `JSON.parse(${response}.body)`),
    print: log,
    save: (saved) => saveFile(saved, `${response}.rawBody`, js),
  })
}

function send(request: Plan, js: JavaScriptWriter, requests: readonly Plan[]): Paragraph[] {
  const { params, statusCheck, output } = request
  const method = literal(request.method) ?? ''
  const hasShortcut = SHORTCUTS.includes(method)
  const verb = hasShortcut ? `.${method.toLowerCase()}` : ''
  const callee = `${output.stream ? 'got.stream' : 'got'}${verb}`
  // got throws on an error status, where curl shows the response and goes on.
  const throws = statusCheck ? statusCheck === 'status' : requests.length === 1 && !output.headers
  const url = hrefOf(request, js)
  const entries = present([
    !hasShortcut && property('method', js.text(request.method)),
    params && property('searchParams', js.record(params) ?? js.searchParams(params)),
    ...loginAndHeaders(request, js),
    body(request, js),
    request.body && /^GET$|\0/.test(outline(request.method)) && 'allowGetBody: true',
    // A stream waits for a body to be written to it.
    output.stream && !request.body && !['GET', 'HEAD'].includes(method) && 'body: ""',
    ...transferSettings(request, js),
    !throws && !output.stream && 'throwHttpErrors: false',
  ])
  const args = entries.length > 0 ? [urlArgument(callee, url, js), object(entries, true)] : [url]
  if (output.stream) {
    const stream = js.scope.fresh('stream')
    return [[declare(stream, call(callee, args))], streamResponse(stream, request)]
  }
  const response = js.scope.fresh('response')
  const failure = throwError(`HTTP \${${response}.statusCode}: \${${response}.body}`)
  return [
    [
      declare(response, call(`await ${callee}`, args)),
      statusCheck === 'body' && braces(`if (!${response}.ok)`, [failure]),
    ],
    useResponse(response, request, js),
  ]
}

function streamResponse(stream: string, { statusCheck }: Plan): Paragraph {
  if (statusCheck !== 'body') return [printStream(stream)]
  // The body of a failure is only in the error.
  const attempt = braces('try', [printStream(stream)])
  return [
    braces(
      [attempt, ' catch (error)'],
      [braces('if (error.response)', ['console.error(error.response.body);']), 'throw error;'],
    ),
  ]
}

export const got = clientTarget({
  id: 'got',
  label: 'Got',
  lang: 'js',
  language: JavaScriptWriter,
  install: 'npm install got',
  supports: [...COMMON_FEATURES, 'variable', 'connect-timeout', 'cert'],
  cannot: ['lower-case-method', 'encoded-dots', 'binary-as-text', 'exact-encoding'],
  ...NATIVE_BODIES,
  form: fitsObject,
  multipart: namesEveryBlob,
  params: whenEncoded,
  implies: ['json', 'form'],
  basicAuth: true,
  chunks: 'header',
  limits: [
    numericHost,
    declines(
      'method',
      'it cannot send a body with HEAD',
      (it) => it.body && outline(it.method) === 'HEAD',
    ),
    declines(
      'command',
      'it cannot show the headers of a response that it streams',
      ({ output }) => output.stream && output.headers,
    ),
  ],
  prepare(js) {
    js.useDefault('got', js.scope.fresh('got'))
  },
  send: (request, js, requests) => send(withBytesForBody(request), js, requests),
})
