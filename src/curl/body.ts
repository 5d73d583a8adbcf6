import {
  FORM_TYPE,
  findHeader,
  isJsonType,
  isReformattable,
  mediaTypeOf,
  withoutHeader,
} from '../request/headers.js'
import type { Body, Header } from '../request/model.js'
import { FORM_DATA } from '../request/multipart.js'
import { formEncode, readPairs } from '../request/pairs.js'
import { concat, known, literal, outline, type Value } from '../request/value.js'
import type { Word } from '../shell/bash/word.js'
import { type Context, obstruct } from './context.js'
import { readParts } from './form.js'
import { readJsonBody } from './json.js'

export interface Payload {
  readonly body: Body | undefined
  readonly headers: readonly Header[]
}

/** Outside a form, `+` and `%20` differ, and clients do not agree on which to write. */
function encodedAsCurlDoes(content: Value): Value {
  return concat(
    content.map((part) => {
      const text =
        typeof part === 'object' && part.kind === 'urlencode' ? known(part.of) : undefined
      return text === undefined ? part : formEncode(text)
    }),
  )
}

function classify(data: Word, headers: readonly Header[]): Body {
  const mediaType = isReformattable(headers) ? mediaTypeOf(headers) : ''
  const content = data.value
  if (mediaType === FORM_TYPE) {
    const { fields } = readPairs(content)
    return fields ? { kind: 'form', content, fields } : { kind: 'raw', content }
  }
  const json = isJsonType(mediaType) ? readJsonBody(data) : undefined
  return json ?? { kind: 'raw', content: encodedAsCurlDoes(content) }
}

/** Clients count the bytes themselves, so a stated length can only be dropped or be wrong. */
function withoutLength(
  headers: readonly Header[],
  content: Value,
  context: Context,
): readonly Header[] {
  const header = findHeader(headers, 'Content-Length')
  if (!header) return headers
  const text = known(encodedAsCurlDoes(content))
  const stated = outline(header.value)
  const length = text === undefined ? undefined : new TextEncoder().encode(text).length
  if (length !== undefined && /^\d+$/.test(stated) && Number(stated) !== length) {
    obstruct(context, header.span, `this Content-Length is wrong, as the body has ${length} bytes`)
  }
  return withoutHeader(headers, 'Content-Length')
}

export function readPayload(
  data: Word | undefined,
  headers: readonly Header[],
  context: Context,
): Payload {
  return {
    body: data && classify(data, headers),
    headers: withoutLength(headers, data?.value ?? [], context),
  }
}

export function readMultipart(headers: readonly Header[], context: Context): Payload {
  const header = findHeader(headers, 'Content-Type')
  // curl appends its own boundary to whatever the header says, and servers read the last or fail.
  const mediaType = header
    ? literal(header.value)?.replace(/;\s*boundary=[^;]*|;$/i, '')
    : FORM_DATA
  const typed = context.args
    .all('header')
    .find(({ value }) => /^content-type[:;]/i.test(value.text))
  // Even a header that takes the type away leaves curl's boundary behind.
  const cause = typed && typed.start !== header?.span.start ? typed : !mediaType && header?.span
  if (cause) obstruct(context, cause, 'a form needs a Content-Type that is written out')
  return {
    body: { kind: 'multipart', mediaType: mediaType ?? FORM_DATA, parts: readParts(context) },
    headers: withoutHeader(withoutHeader(headers, 'Content-Type'), 'Content-Length'),
  }
}
