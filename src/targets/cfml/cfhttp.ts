import type { Doc, Maybe, Paragraph } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import type { Field, Json, Obstacle } from '../../request/model.js'
import { literal, outline } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { withoutImpliedType } from '../plan/idioms.js'
import { bodyWith, declines } from '../plan/limits.js'
import type { Plan } from '../plan/plan.js'
import { strictUrl } from '../plan/strict-url.js'
import { bodyContent } from '../write/json-text.js'
import { braces } from '../write/syntax.js'
import { CfmlWriter, call } from './language.js'

const ILLEGAL_IN_QUERY = /[^!$-;=?-[\]_a-z~]/gu

/** A struct holds no null, and its keys have no letter case. */
function fitsStruct(json: Json): boolean {
  if (json.type === 'number') return /^-?[\d.]{1,12}$/.test(json.text)
  if (json.type === 'array') return json.items.every(fitsStruct)
  if (json.type !== 'object') return json.type !== 'null'
  const keys = new Set(json.members.map(({ key }) => key.toLowerCase()))
  return keys.size === json.members.length && json.members.every(({ value }) => fitsStruct(value))
}

const attribute = (name: string, value: Maybe<Doc>): Maybe<Doc> => value && [name, ' = ', value]

function parameter(type: string, name: Maybe<Doc>, value: Doc): Doc {
  const attributes = [`type = "${type}"`, attribute('name', name), attribute('value', value)]
  return [call('cfhttpparam', attributes), ';']
}

function parameters(request: Plan, cf: CfmlWriter): Doc[] {
  const { body, method } = request
  const takesFields = ['POST', 'PUT'].includes(literal(method) ?? '')
  const fields = body?.kind === 'form' && takesFields && body.fields
  const headers = fields ? withoutImpliedType(request.headers, 'form') : request.headers
  const each = (type: string, fields: readonly Field[]): Doc[] =>
    fields.map(({ name, value }) => parameter(type, cf.string(name), cf.text(value)))
  const written = each('header', headers)
  if (!body || body.kind === 'multipart') return written
  if (fields) return [...written, ...each('formField', fields)]
  const data =
    body.kind === 'json'
      ? `serializeJSON(${cf.variable('body', cf.json(body.json))})`
      : cf.data(bodyContent(request))
  return [...written, parameter('body', undefined, data)]
}

/** Without `throwOnError`, cfhttp makes up a response when it gets none. */
function checks(response: string, { statusCheck }: Plan): Maybe<Doc>[] {
  const failIf = (condition: string, message: string): Doc =>
    braces(`if (${condition})`, [`throw(message = ${message});`])
  const detail = statusCheck === 'body' ? `: #toString(${response}.fileContent)#` : ''
  const failure = `"HTTP #${response}.statusCode#${detail}"`
  return [
    failIf(`${response}.responseHeader.isEmpty()`, `${response}.errorDetail`),
    statusCheck && failIf(`${response}.status_code >= 400`, failure),
  ]
}

function redirectedSecret({ headers, redirects }: Plan): Obstacle | undefined {
  const secret = findHeader(headers, 'Authorization') ?? findHeader(headers, 'Cookie')
  if (!secret || redirects !== 'follow') return undefined
  return { span: secret.span, reason: `a redirect would take ${secret.name} to another host` }
}

/** cfhttp's own encoding suits placeholders, but changes `+` and some escapes. */
function address({ href, url, query }: Plan, cf: CfmlWriter): Maybe<Doc>[] {
  if (!/[%+\0]/.test(outline(href))) return [attribute('url', cf.text(href))]
  const strict = strictUrl(url, query?.content, ILLEGAL_IN_QUERY)
  let code = cf.text(strict.href)
  for (const [from, to] of strict.escapes) {
    code = call('replace', [code, cf.string(from), `"${to}"`, '"all"'])
  }
  return [attribute('url', code), 'encodeUrl = false']
}

/**
 * The `timeout` of cfhttp is in whole seconds, and does not end a body that keeps coming. With
 * `forceStop`, cftimeout would wait for a thread that is stuck in reading one.
 */
function inTime(statement: Doc, { transfer: { maxTime } }: Plan): Doc {
  if (maxTime === undefined) return statement
  const fraction = Math.round((maxTime % 1) * 1000)
  const span = `createTimespan(0, 0, 0, ${Math.floor(maxTime)}${fraction ? `, ${fraction}` : ''})`
  return braces(`cftimeout(timespan = ${span})`, [statement])
}

function useResponse(response: string, request: Plan, cf: CfmlWriter): Paragraph {
  const content = `${response}.fileContent`
  // cfhttp gives bytes for a media type that it does not know as text.
  const text = `toString(${content}, "utf-8")`
  return cf.respond(request, {
    status: `writeOutput(${response}.header);`,
    text,
    json: () => cf.variable('data', `deserializeJSON(${text})`),
    print: (shown) => ['writeOutput(', shown, ' & chr(10));'],
    printBody: `writeOutput(${content});`,
    save: ({ file, makeFolders }) => [
      makeFolders && ['directoryCreate(getDirectoryFromPath(', cf.path(file), '), true, true);'],
      [call('fileWrite', [cf.path(file), content]), ';'],
    ],
  })
}

function send(request: Plan, cf: CfmlWriter, requests: readonly Plan[]): Paragraph[] {
  const { output, saved, statusCheck, timeLimit } = request
  const url = address(request, cf)
  const inner = parameters(request, cf)
  const response = cf.scope.fresh('response')
  // It throws on any status but 2xx, where curl shows the response and goes on.
  const throws =
    request.redirects !== 'stay' && !statusCheck && requests.length === 1 && !output.headers
  const tag = call('cfhttp', [
    ...url,
    attribute('method', literal(request.method) !== 'GET' && cf.text(request.method)),
    'charset = "utf-8"',
    request.redirects === 'stay' && 'redirect = false',
    timeLimit !== undefined && `timeout = ${Math.ceil(timeLimit)}`,
    saved && 'getAsBinary = "yes"',
    throws && 'throwOnError = true',
    `result = "${response}"`,
  ])
  return [
    [
      inTime(inner.length > 0 ? braces(tag, inner) : [tag, ';'], request),
      ...(throws ? [] : checks(response, request)),
    ],
    useResponse(response, request, cf),
  ]
}

export const cfml = clientTarget({
  id: 'cfml',
  label: 'CFML',
  lang: 'cfml',
  language: CfmlWriter,
  supports: ['max-time', 'http1.1'],
  cannot: [
    'any-method',
    'lower-case-method',
    'exact-encoding',
    'binary-as-text',
    'stream',
    'remove-user-agent',
    'untyped-body',
    'non-ascii-header',
  ],
  json: ({ json }) => fitsStruct(json),
  form: true,
  // It appends `gzip` to this one.
  reservedHeaders: ['Accept-Encoding'],
  limits: [
    declines('url', 'it drops an empty segment from the path', ({ url }) =>
      /[^:]\/\//.test(outline(url)),
    ),
    bodyWith('HEAD', 'OPTIONS'),
    declines(
      'method',
      'it follows a redirect only after GET and HEAD',
      ({ method, redirects }) =>
        redirects === 'follow' && !/^(?:GET|HEAD)$/.test(literal(method) ?? ''),
    ),
    redirectedSecret,
  ],
  send,
})
