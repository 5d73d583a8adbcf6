// What the JavaScript clients write alike.
import type { Doc, Maybe } from '../../print/doc.js'
import { columns } from '../../print/width.js'
import { FORM_TYPE, joinRepeated, mediaTypeOf } from '../../request/headers.js'
import type {
  Header,
  Json,
  MultipartBody,
  Obstacle,
  Output,
  Part,
  Request,
} from '../../request/model.js'
import { isOrdinaryForm, OCTET_STREAM, withRawMultipart } from '../../request/multipart.js'
import { needsEncoding } from '../../request/pairs.js'
import { isBinary, literal, outline } from '../../request/value.js'
import { authorityOf } from '../plan/authority.js'
import { binaryFileAsText } from '../plan/limits.js'
import { quoted } from '../write/escape.js'
import type { JavaScriptWriter } from './language.js'
import { array, braces, call, object, PAGE, property, statement } from './syntax.js'

/** FormData turns line breaks in text into CRLF, and gives every Blob a lower-case media type. */
function fitsFormData({ content, filename, mediaType }: Part): boolean {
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

/** The request with a body that JavaScript's own types can hold. */
export function withNativeBody(request: Request): Request {
  const { body } = request
  if (body?.kind === 'json' && body.hasBigIntegers)
    return { ...request, body: { kind: 'raw', content: body.content } }
  const isNative =
    body?.kind !== 'multipart' || (isOrdinaryForm(body) && body.parts.every(fitsFormData))
  return isNative ? request : withRawMultipart(request)
}

export function formData({ parts }: MultipartBody, js: JavaScriptWriter): string {
  const values = parts.map(({ name, content, filename, mediaType }) => {
    if (!mediaType) return [quoted(name), js.text(content)]
    // A Blob without a type is sent as application/octet-stream.
    const type =
      literal(mediaType) !== OCTET_STREAM && object([property('type', js.text(mediaType))])
    const blob = js.constant(
      name,
      call('new Blob', [array([js.content(content, 'content')]), type]),
    )
    // With an empty name, the part is sent without a filename.
    return [quoted(name), blob, js.text(filename ?? [])]
  })
  const form = js.constant('form', 'new FormData()')
  for (const args of values) js.scope.add(statement(call(`${form}.append`, args)))
  return form
}

export function headerProperties(headers: readonly Header[], js: JavaScriptWriter): Doc[] {
  return joinRepeated(headers).map(({ name, value }) => property(name, js.headerValue(value)))
}

export function hasKey(json: Json, test: (key: string) => boolean): boolean {
  if (json.type === 'array') return json.items.some((item) => hasKey(item, test))
  return (
    json.type === 'object' &&
    json.members.some(({ key, value }) => test(key) || hasKey(value, test))
  )
}

/** `encodeURIComponent` differs from curl in a few characters, which matters outside a form. */
export function encodingObstacle(request: Request): Obstacle | undefined {
  const { body, headers, spans } = request
  if (body?.kind !== 'raw' || !needsEncoding(body.content) || mediaTypeOf(headers) === FORM_TYPE)
    return binaryFileAsText(request)
  return { span: spans.body, reason: 'it percent-encodes differently, and this body is not a form' }
}

/** A URL gets a name if it would keep the options from opening on the line of the call. */
export function urlArgument(callee: string, url: Doc, js: JavaScriptWriter): Doc {
  const isLong =
    typeof url === 'string' && columns(`const response = await ${callee}(${url}, {`) > PAGE.width
  return isLong ? js.constant('url', url) : url
}

/** Such as `v1.43`, in older examples for Docker's socket. */
export function numericHost({ url, spans }: Request): Obstacle | undefined {
  return /^[\w.-]*[a-wyz][\w.-]*\.\d+$/.test(authorityOf(url)?.host.slice(-64) ?? '')
    ? { span: spans.url, reason: 'it takes a host that ends in a number for a malformed address' }
    : undefined
}

export function saveFile({ body }: Output, data: Doc, js: JavaScriptWriter): Maybe<Doc>[] {
  if (typeof body === 'string') return []
  const path = js.text(body.file)
  const recursive = object(['recursive: true'])
  return [
    body.makeFolders &&
      statement(
        call(`await ${js.use('node:fs/promises', 'mkdir')}`, [
          call(js.use('node:path', 'dirname'), [path]),
          recursive,
        ]),
      ),
    statement(call(`await ${js.use('node:fs/promises', 'writeFile')}`, [path, data])),
  ]
}

export function printStream(stream: string): Doc {
  return braces(`for await (const chunk of ${stream})`, ['process.stdout.write(chunk);'])
}
