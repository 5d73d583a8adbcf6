// A body as `HttpContent`.
import type { Doc } from '../../print/doc.js'
import type { Field, MultipartBody } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { isBinary, soleExpansion, type Value } from '../../request/value.js'
import { isBareMediaType, mayNeedUtf8, survivesValidation } from '../plan/dotnet.js'
import type { Plan } from '../plan/plan.js'
import { bodyFile } from '../write/json-text.js'
import { wrap } from '../write/syntax.js'
import { part } from './helpers.js'
import type { CSharpWriter } from './language.js'
import { call, collection, initializer } from './syntax.js'

/** An expression, and the `Content-Type` that it still lacks. */
export interface Content {
  readonly code: Doc
  readonly lackedType?: Value | undefined
}

export function mediaType(type: Value, cs: CSharpWriter): Doc {
  const name = cs.use('System.Net.Http.Headers.MediaTypeHeaderValue')
  return wrap(isBareMediaType(type) ? `new ${name}` : `${name}.Parse`, cs.text(type))
}

const fileContent = (path: Value, cs: CSharpWriter): Doc =>
  wrap('new StreamContent', wrap('File.OpenRead', cs.text(path)))

function untypedContent(content: Value, wanted: string, cs: CSharpWriter): Doc {
  const source = soleExpansion(content)
  if (source?.kind === 'file') return fileContent(source.path, cs)
  return wrap('new ByteArrayContent', content.length > 0 ? cs.bytes(content, wanted) : '[]')
}

function formData(body: MultipartBody, cs: CSharpWriter): Doc {
  const recodes = mayNeedUtf8(body)
  if (recodes) cs.use('System.Text.Encoding')
  if (recodes || !cs.scope.helpers.has('Part')) cs.scope.helpers.set('Part', part(recodes))
  cs.use('System.Net.Http.Headers.ContentDispositionHeaderValue')
  const rows = body.parts.map(({ name, content, filename, mediaType: type }) =>
    call('Part', [
      cs.string(name),
      isBinary(content)
        ? untypedContent(content, name, cs)
        : wrap('new StringContent', cs.content(content, name)),
      filename && cs.text(filename),
      type && [filename ? '' : 'type: ', cs.text(type)],
    ]),
  )
  return initializer('new MultipartFormDataContent', rows, true)
}

function form(fields: readonly Field[], cs: CSharpWriter): Doc {
  const pairs = fields.map(({ name, value }) => [cs.string(name), cs.content(value, name)] as const)
  if (hasUniqueNames(fields)) {
    const entries = pairs.map(([name, value]) => [`[${name}] = `, value])
    const dictionary = initializer('new Dictionary<string, string>', entries, true)
    return wrap('new FormUrlEncodedContent', dictionary)
  }
  const items = collection(pairs.map(([name, value]) => ['new(', name, ', ', value, ')']))
  const declare = (name: string): Doc => [`KeyValuePair<string, string>[] ${name} =`, items, ';']
  return wrap('new FormUrlEncodedContent', cs.scope.hoist('fields', declare))
}

/** `type` is the header that the plan leaves to the code. */
export function content(
  request: Plan,
  type: Value | undefined,
  cs: CSharpWriter,
): Content | undefined {
  const { body } = request
  if (!body) return undefined
  if (body.kind === 'multipart') return { code: formData(body, cs) }
  if (body.kind === 'form') return { code: form(body.fields, cs), lackedType: type }
  const file = bodyFile(request)
  if (file) return { code: fileContent(file, cs), lackedType: type }
  const isPlain = type && survivesValidation({ name: 'Content-Type', value: type })
  if (body.kind === 'raw' && (!isPlain || isBinary(body.content))) {
    return { code: untypedContent(body.content, 'body', cs), lackedType: type }
  }
  // `JsonContent` would add a charset, and send chunks.
  const text =
    body.kind === 'json'
      ? `${cs.variable('body', cs.json(body.json, true))}.ToJsonString()`
      : cs.content(body.content, 'body')
  const code = call('new StringContent', [text, isPlain && mediaType(type, cs)])
  return { code, lackedType: isPlain ? undefined : type }
}
