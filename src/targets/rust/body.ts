// A body as the call that gives it to the request builder.
import type { Doc } from '../../print/doc.js'
import type { Field, Json, MultipartBody, Part } from '../../request/model.js'
import { isBinary, outline, type Value } from '../../request/value.js'
import { childrenOf, fitsIntegers } from '../plan/json-shape.js'
import type { Plan } from '../plan/plan.js'
import { bodyContent } from '../write/json-text.js'
import type { RustWriter } from './language.js'
import { array, call, chain } from './syntax.js'

/** `.query(…)` or `.form(…)`. */
export function pairs(method: 'query' | 'form', fields: readonly Field[], rs: RustWriter): Doc {
  rs.crates.add(`reqwest/${method}`)
  const items = fields.map(({ name, value }) =>
    call('', [rs.string(name), rs.exactSlice(value, name)]),
  )
  return [`.${method}(&`, rs.argument(array(items), method === 'query' ? 'params' : 'form'), ')']
}

const payload = (content: Value, wanted: string, rs: RustWriter): Doc =>
  isBinary(content) ? rs.argument(rs.bytes(content, wanted), wanted) : rs.owned(content, wanted)

function addPart({ name, content, filename, mediaType }: Part, rs: RustWriter): Doc {
  const isText = !isBinary(content)
  const data = payload(content, name, rs)
  if (isText && !filename && !mediaType) return call('.text', [rs.string(name), data])
  const part = chain(call(`multipart::Part::${isText ? 'text' : 'bytes'}`, [data]), [
    filename && call('.file_name', [rs.owned(filename, 'filename')]),
    mediaType && [call('.mime_str', [rs.slice(mediaType, 'content type')]), '?'],
  ])
  return call('.part', [rs.string(name), rs.variable(`${name} part`, part)])
}

function multipart({ parts }: MultipartBody, rs: RustWriter): Doc {
  rs.crates.add('reqwest/multipart')
  // It would send other names as `name*=utf-8''…`.
  const keepsNames = parts.every(({ name }) => /^[\w.[\]-]+$/.test(name))
  const form = chain(`${rs.use('reqwest::multipart')}::Form::new()`, [
    !keepsNames && '.percent_encode_noop()',
    ...parts.map((part) => addPart(part, rs)),
  ])
  return `.multipart(${rs.variable('form', form)})`
}

/** It writes a media type again after parsing it, and an empty form without its boundary. */
export const fitsForm = ({ parts }: MultipartBody): boolean =>
  parts.length > 0 &&
  parts.every(({ mediaType = ['a/b'] }) =>
    /^[\w.+-]+\/[\w.+-]+(?:; ?\w+=[\w.-]+)*$/.test(outline(mediaType, 'a/b')),
  )

/** The compiler stops at 128 nested macro calls. This leaves a few for what `json!` calls. */
const MOST_CALLS = 120

/** `json!` calls itself up to three times for each member that comes before a value. */
function macroDepth(json: Json): number {
  const step = json.type === 'array' ? 2 : 3
  return childrenOf(json).reduce(
    (most, it, at) => Math.max(most, step * (at + 1) + 1 + macroDepth(it)),
    1,
  )
}

export const fitsMacro = (json: Json): boolean =>
  fitsIntegers(json) && macroDepth(json) <= MOST_CALLS

export function bodyCall(request: Plan, rs: RustWriter): Doc | undefined {
  const { body } = request
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json':
      rs.crates.add('reqwest/json')
      return `.json(&${rs.variable('body', rs.jsonMacro(body.json))})`
    case 'form':
      return pairs('form', body.fields, rs)
    case 'multipart':
      return multipart(body, rs)
    case 'raw':
      return call('.body', [payload(bodyContent(request), 'body', rs)])
  }
}
