// What the JavaScript clients write alike.

import { type Doc, hardline, type Paragraph } from '../../print/doc.js'
import { columns } from '../../print/width.js'
import type { Header, MultipartBody, Part } from '../../request/model.js'
import { OCTET_STREAM } from '../../request/multipart.js'
import { concat, isBinary, literal, outline } from '../../request/value.js'
import type { Abilities } from '../plan/abilities.js'
import { authorityOf } from '../plan/authority.js'
import { declines, type Limit } from '../plan/limits.js'
import type { Plan } from '../plan/plan.js'
import type { SavedFile } from '../plan/response.js'
import { quoted } from '../write/escape.js'
import { manyPairs } from '../write/pieces.js'
import { braces } from '../write/syntax.js'
import type { JavaScriptWriter } from './language.js'
import { array, call, object, PAGE, property, statement } from './syntax.js'

/** FormData turns line breaks in text into CRLF, and gives every Blob a lower-case media type. */
function fitsPart({ content, filename, mediaType }: Part): boolean {
  if (!mediaType)
    return (
      !filename &&
      !isBinary(content) &&
      !/[\r\n]/.test(outline(content)) &&
      !content.some(isFromOutside)
    )
  return !/[^\0 -@[-~]/.test(outline(mediaType)) && filename?.length !== 0
}

const isFromOutside = (part: Part['content'][number]): boolean =>
  typeof part === 'object' &&
  (part.kind === 'trim' || (part.kind === 'constant' && part.known === undefined))

/** The bodies that JavaScript's own types can hold. */
export const NATIVE_BODIES: Pick<Abilities, 'json' | 'form' | 'multipart'> = {
  json: ({ hasBigIntegers }) => !hasBigIntegers,
  form: true,
  multipart: ({ parts }) => parts.every(fitsPart),
}

/** The URL, with its query unless that is in `params`. */
export function hrefOf({ href, url, query, params }: Plan, js: JavaScriptWriter): Doc {
  if (params || !query || !manyPairs(query.content)) return js.text(href)
  return js.text(concat(url, '?', js.scope.reference(String(js.content(query.content, 'query')))))
}

/** Only Node's fetch leaves out the empty name of a Blob. Other encoders send `filename=""`. */
export const namesEveryBlob = ({ parts }: MultipartBody): boolean =>
  parts.every((part) => fitsPart(part) && (part.filename || !part.mediaType))

/** The URL, with a query that the program has to encode. */
export function address(request: Plan, js: JavaScriptWriter): Doc {
  const { href, params } = request
  if (!params) return hrefOf(request, js)
  const name = js.variable('params', js.searchParams(params))
  return js.text(concat(href, '?', js.scope.reference(name)))
}

export function formData({ parts }: MultipartBody, js: JavaScriptWriter): string {
  const values = parts.map(({ name, content, filename, mediaType }) => {
    if (!mediaType) return [quoted(name), js.text(content)]
    // A Blob without a type is sent as application/octet-stream.
    const type =
      literal(mediaType) !== OCTET_STREAM && object([property('type', js.text(mediaType))])
    const blob = js.variable(
      name,
      call('new Blob', [array([js.content(content, 'content')]), type]),
    )
    // With an empty name, the part is sent without a filename.
    return [quoted(name), blob, js.text(filename ?? [])]
  })
  const form = js.variable('form', 'new FormData()')
  for (const args of values) js.scope.add(statement(call(`${form}.append`, args)))
  return form
}

export function headerProperties(headers: readonly Header[], js: JavaScriptWriter): Doc[] {
  return headers.map(({ name, value }) => property(name, js.headerValue(value)))
}

/** https://fetch.spec.whatwg.org/#forbidden-request-header */
export const FORBIDDEN_HEADER =
  /^(?:accept-(?:charset|encoding)|access-control-request-(?:headers|method)|connection|content-length|cookie2?|date|dnt|expect|host|keep-alive|origin|referer|set-cookie|te|trailer|transfer-encoding|upgrade|via|(?:proxy|sec)-.*)$/i

/** A comment for code that a reader may take to a browser, if that would send other headers. */
export function browserNote(headers: readonly Header[]): Doc {
  const names = headers.map(({ name }) => name).filter((name) => FORBIDDEN_HEADER.test(name))
  if (names.length === 0) return ''
  const listed = names.length > 3 ? [...names.slice(0, 2), 'others'] : names
  const text = listed.join(', ').replace(/, (?=[^,]*$)/, ' and ')
  return [
    `// Node.js sends ${text}, but a browser drops ${names.length > 1 ? 'them' : 'it'}.`,
    hardline,
  ]
}

/** A URL gets a name if it would keep the options from opening on the line of the call. */
export function urlArgument(callee: string, url: Doc, js: JavaScriptWriter): Doc {
  const isLong =
    typeof url === 'string' && columns(`const response = await ${callee}(${url}, {`) > PAGE.width
  return isLong ? js.variable('url', url) : url
}

/** Such as `v1.43`, in older examples for Docker's socket. */
export const numericHost: Limit = declines(
  'url',
  'it takes a host that ends in a number for a malformed address',
  ({ url }) => /^[\w.-]*[a-wyz][\w.-]*\.\d+$/.test(authorityOf(url)?.host.slice(-64) ?? ''),
)

export const log = (text: Doc): Doc => statement(call('console.log', [text]))

export function saveFile(
  { file, makeFolders }: SavedFile,
  data: Doc,
  js: JavaScriptWriter,
): Paragraph {
  const path = js.text(file)
  const run = (name: string, args: Doc[]): Doc =>
    statement(call(`await ${js.use('node:fs/promises', name)}`, args))
  const folder = makeFolders && call(js.use('node:path', 'dirname'), [path])
  return [
    folder && run('mkdir', [folder, object(['recursive: true'])]),
    run('writeFile', [path, data]),
  ]
}

export function printStream(stream: string): Doc {
  return braces(`for await (const chunk of ${stream})`, ['process.stdout.write(chunk);'])
}
