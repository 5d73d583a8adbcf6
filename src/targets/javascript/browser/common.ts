// What XMLHttpRequest and jQuery, which wraps it, have in common.
import type { Doc, Maybe, Paragraph } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import type { MultipartBody, Obstacle, Part } from '../../../request/model.js'
import { guessMediaType, OCTET_STREAM } from '../../../request/multipart.js'
import { basename, known, literal, outline, soleExpansion } from '../../../request/value.js'
import type { Client } from '../../client.js'
import { declines, reservedHeader } from '../../plan/limits.js'
import { type Plan, whenEncoded } from '../../plan/plan.js'
import { quoted } from '../../write/escape.js'
import { braces } from '../../write/syntax.js'
import { FORBIDDEN_HEADER, log, NATIVE_BODIES, namesEveryBlob } from '../common.js'
import { CONDITIONAL_HEADER } from '../fetch/fetch.js'
import { FETCH_LIMITS } from '../fetch/limits.js'
import { array, call, object, property, statement, throwError } from '../syntax.js'
import { BrowserWriter } from './language.js'

/** Whether the browser gives a chosen file the name and the type that curl gives the part. */
function isAsChosen({ content, filename = [], mediaType = [] }: Part): boolean {
  const file = soleExpansion(content)
  const path = file?.kind === 'file' ? known(file.path) : undefined
  if (!path || path.endsWith('.xml') || known(filename) !== known(basename([path]))) return false
  return known(mediaType) === guessMediaType([path])?.[0]
}

function formData({ parts }: MultipartBody, js: BrowserWriter): string {
  const values = parts.map((part) => {
    const { name, content, filename = [], mediaType } = part
    const data = js.content(content, 'content')
    if (!mediaType || isAsChosen(part)) return [quoted(name), data]
    // A Blob without a type is sent as application/octet-stream.
    const type =
      literal(mediaType) !== OCTET_STREAM && object([property('type', js.text(mediaType))])
    const blob = js.variable(name, call('new Blob', [array([data]), type]))
    return [quoted(name), blob, js.text(filename)]
  })
  const form = js.variable('form', 'new FormData()')
  for (const args of values) js.scope.add(statement(call(`${form}.append`, args)))
  return form
}

/** A browser gives text and files a `Content-Type`, and rewrites a `charset`. A Blob escapes both. */
export function needsBlob({ body, headers }: Plan): boolean {
  if (body?.kind !== 'json' && body?.kind !== 'raw') return false
  const type = findHeader(headers, 'Content-Type')
  return !type || /charset=(?!UTF-8)|\0/.test(outline(type.value).replace(/charset/i, 'charset'))
}

export function payload(request: Plan, js: BrowserWriter): Doc | undefined {
  const { body } = request
  if (!body) return undefined
  if (body.kind === 'form') return js.searchParams(body.fields)
  if (body.kind === 'multipart') return formData(body, js)
  if (body.content.length === 0) return undefined
  const data =
    body.kind === 'json'
      ? call('JSON.stringify', [js.json(body.json)])
      : js.content(body.content, 'body')
  return needsBlob(request) ? `new Blob([${js.asVariable('text', data)}])` : data
}

const DOWNLOAD = `function download(blob, filename) {
  // With this type, the browser adds no extension to the name.
  const file = new Blob([blob], { type: "application/octet-stream" });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = filename;
  link.click();
}`

/** What has to be set before sending, if the body is not simply read as text at the end. */
export function receive(xhr: string, request: Plan, js: BrowserWriter): Maybe<Doc>[] {
  const { output, statusCheck } = request
  if (request.saved) return [`${xhr}.responseType = "blob";`]
  if (!output.stream) return []
  const shown = js.scope.fresh('shown')
  const onProgress = braces(`${xhr}.onprogress = () =>`, [
    statusCheck && `if (${xhr}.status >= 400) return;`,
    `console.log(${xhr}.responseText.slice(${shown}));`,
    `${shown} = ${xhr}.responseText.length;`,
  ])
  return [`let ${shown} = 0;`, statement(onProgress)]
}

export function checkStatus(xhr: string, request: Plan): Maybe<Doc> {
  const { statusCheck } = request
  const text = request.saved ? `await ${xhr}.response.text()` : `${xhr}.responseText`
  const detail = statusCheck === 'body' ? `: \${${text}}` : ''
  const failure = throwError(`HTTP \${${xhr}.status}${detail}`)
  return statusCheck && braces(`if (${xhr}.status >= 400)`, [failure])
}

export function useResponse(xhr: string, request: Plan, js: BrowserWriter): Paragraph {
  return js.respond(request, {
    status: `console.log(${xhr}.status, ${xhr}.statusText);`,
    headers: `console.log(${xhr}.getAllResponseHeaders());`,
    text: `${xhr}.responseText`,
    json: () => js.variable('data', `JSON.parse(${xhr}.responseText)`),
    print: log,
    save: ({ file }) => [
      statement(call(js.helper('download', DOWNLOAD), [`${xhr}.response`, js.text(file)])),
    ],
  })
}

function conditionalHeader({ headers }: Plan): Obstacle | undefined {
  const header = headers.find(({ name }) => CONDITIONAL_HEADER.test(name))
  return header && !findHeader(headers, 'Cache-Control')
    ? { span: header.span, reason: `a browser adds Cache-Control to a request with ${header.name}` }
    : undefined
}

function forbiddenHeader(request: Plan): Obstacle | undefined {
  const names = request.headers.map(({ name }) => name)
  const forbidden = names.filter((name) => FORBIDDEN_HEADER.test(name))
  return reservedHeader(request, [...forbidden, 'User-Agent'])
}

const NO_SAY = 'a page has no say in how the browser connects'

export const BROWSER = {
  lang: 'js',
  language: BrowserWriter,
  supports: ['max-time'],
  lacks: { insecure: NO_SAY, cacert: NO_SAY, cert: NO_SAY, proxy: NO_SAY, 'unix-socket': NO_SAY },
  cannot: [
    'lower-case-method',
    'body-on-get',
    'encoded-dots',
    'non-ascii-header',
    'remove-accept',
    'remove-user-agent',
    'binary-as-text',
    'exact-encoding',
    'cleartext-http2',
    'stay-on-redirect',
  ],
  ...NATIVE_BODIES,
  multipart: namesEveryBlob,
  params: whenEncoded,
  implies: ['form'],
  limits: [
    ...FETCH_LIMITS,
    forbiddenHeader,
    conditionalHeader,
    declines('command', 'a page cannot choose the folder of a download', ({ saved }) =>
      outline(saved?.file ?? []).includes('/'),
    ),
  ],
} satisfies Partial<Client<BrowserWriter>>
