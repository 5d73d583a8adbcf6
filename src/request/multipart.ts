import type { MultipartBody, Part, Request } from './model.js'
import { concat, known, mapText, outline, type Value } from './value.js'

export const FORM_DATA = 'multipart/form-data'
export const OCTET_STREAM = 'application/octet-stream'

export const BINARY_FILE =
  /\.(?:png|jpe?g|gif|webp|pdf|zip|gz|tgz|bin|wav|mp[34]|ogg|flac|docx|xlsx)$/i

/** The only extensions that curl knows (`Curl_mime_contenttype`). */
export const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.gif': 'image/gif',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
  '.htm': 'text/html',
  '.html': 'text/html',
  '.pdf': 'application/pdf',
  '.xml': 'application/xml',
}

/** curl's guess at the media type of a file, if it has one. */
export function guessMediaType(path: Value): Value | undefined {
  const extension = /\.\w+$/.exec(outline(path))?.[0]
  if (extension === undefined) {
    return known(path) === undefined ? [{ kind: 'media-type', of: path }] : undefined
  }
  const mediaType = MEDIA_TYPES[extension.toLowerCase()]
  return mediaType ? [mediaType] : undefined
}

const NEEDS_ESCAPE = /["\\\x01-\x1f]/

/** Whether a client's form builder writes these names as curl does; they differ in escapes. */
export function isOrdinaryForm({ mediaType, parts }: MultipartBody): boolean {
  const isOrdinary = (name: string): boolean => name !== '' && !NEEDS_ESCAPE.test(name)
  return (
    mediaType === FORM_DATA &&
    parts.every(({ name, filename }) => isOrdinary(name) && isOrdinary(outline(filename ?? ['-'])))
  )
}

const escapeName = (name: string): string => name.replace(/["\r\n]/g, encodeURIComponent)

function partHeaders({ name, filename, mediaType }: Part, disposition: string): Value {
  return concat(
    `Content-Disposition: ${disposition}`,
    name === '' ? '' : `; name="${escapeName(name)}"`,
    filename ? concat('; filename="', mapText(filename, escapeName), '"') : '',
    mediaType ? concat('\r\nContent-Type: ', mediaType) : '',
  )
}

function unusedBoundary({ parts }: MultipartBody): string {
  const text = parts.map(({ content }) => outline(content)).join()
  let boundary = 'boundary-7d3f9a1c5e8b2046'
  for (let count = 1; text.includes(boundary); count *= 10) boundary += count
  return boundary
}

/** The same request with its multipart body written out, for a client that cannot build it. */
export function withRawMultipart(request: Request): Request {
  const { body, headers, spans } = request
  if (body?.kind !== 'multipart') return request
  const boundary = unusedBoundary(body)
  const disposition = body.mediaType.startsWith(FORM_DATA) ? 'form-data' : 'attachment'
  const parts = body.parts.flatMap((part) =>
    concat(`--${boundary}\r\n`, partHeaders(part, disposition), '\r\n\r\n', part.content, '\r\n'),
  )
  const value = [`${body.mediaType}; boundary=${boundary}`]
  return {
    ...request,
    headers: [...headers, { name: 'Content-Type', value, span: spans.body }],
    body: { kind: 'raw', content: concat(parts, `--${boundary}--\r\n`) },
  }
}
