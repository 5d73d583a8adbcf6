import type { Doc, Maybe } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import type { Field, MultipartBody, Part } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import type { Value } from '../../request/value.js'
import { streamsBody } from '../plan/idioms.js'
import type { Plan } from '../plan/plan.js'
import { isReadAsBytes, mayExceedAscii, type RubyWriter } from './language.js'
import { array, assign, call, entry, hash, string } from './syntax.js'

/** `set_form` gives a media type to files, all of them and only them. */
export const fitsSetForm = ({ parts }: MultipartBody): boolean =>
  parts.every(({ filename, mediaType }) => !filename === !mediaType)

/** Whether `set_form_data` writes the body, and with it the `Content-Type`. */
export const setsFormData = ({ body, headers }: Plan): boolean =>
  body?.kind === 'form' && !findHeader(headers, 'Content-Type')

/** A call that takes the fields as a hash, or as a list of pairs when a name repeats. */
export function withFields(callee: string, fields: readonly Field[], ruby: RubyWriter): Doc {
  const pairs = fields.map(({ name, value }) => [string(name), ruby.bytes(value, name)])
  if (!hasUniqueNames(fields)) return [callee, '(', array(pairs.map((pair) => array(pair))), ')']
  return call(
    callee,
    pairs.map((pair) => pair.join(' => ')),
  )
}

function multipart({ parts }: MultipartBody, ruby: RubyWriter): Doc {
  // Net::HTTP appends every part to one string.
  const hasBytes = parts.some(({ content }) => isReadAsBytes(content))
  const isMixed = (value: Value): boolean =>
    hasBytes && mayExceedAscii(value) && !isReadAsBytes(value)
  const piece = (value: Value, wanted: string): string => {
    const code = ruby.bytes(value, wanted)
    if (isMixed(value)) return `${code}.b`
    return isReadAsBytes(value) ? ruby.variable(wanted, code) : code
  }
  const row = ({ name, content, filename, mediaType }: Part): Doc =>
    array([
      piece([name], 'name'),
      piece(content, name),
      filename &&
        mediaType &&
        hash([
          entry('filename', piece(filename, 'filename')),
          entry('content_type', ruby.text(mediaType)),
        ]),
    ])
  const rows = parts.map(row)
  if (parts.some(({ name, content, filename = [] }) => [[name], content, filename].some(isMixed)))
    ruby.scope.add("# `.b` lets text beyond ASCII be joined with a file's bytes.")
  const form = ruby.variable('form', array(rows, parts.length > 1))
  return `request.set_form(${form}, "multipart/form-data")`
}

function fill(request: Plan, ruby: RubyWriter): Maybe<Doc> {
  const { body } = request
  if (!body) return undefined
  if (body.kind === 'multipart') return multipart(body, ruby)
  if (body.kind === 'form') {
    return setsFormData(request)
      ? withFields('request.set_form_data', body.fields, ruby)
      : assign('request.body', withFields('URI.encode_www_form', body.fields, ruby))
  }
  if (body.kind === 'json') {
    ruby.use('json')
    return assign('request.body', [ruby.json(body.json, true), '.to_json'])
  }
  if (body.isStreamed) {
    ruby.use('stringio')
    return assign('request.body_stream', call('StringIO.new', [ruby.bytes(body.content, 'body')]))
  }
  return assign('request.body', ruby.assigned(body.content))
}

export function setBody(request: Plan, ruby: RubyWriter): Maybe<Doc>[] {
  const { body, contentType } = request
  const isUntyped = body && body.kind !== 'multipart' && !contentType
  return [
    streamsBody(request) && 'request["Transfer-Encoding"] = "chunked"',
    fill(request, ruby),
    isUntyped && '# Keeps Net::HTTP from declaring this body to be a form.',
    isUntyped && 'def request.supply_default_content_type; end',
  ]
}
