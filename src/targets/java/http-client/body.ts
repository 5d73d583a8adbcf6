import type { Doc } from '../../../print/doc.js'
import type { Body, MultipartBody, Part } from '../../../request/model.js'
import { isBinary, soleExpansion, type Value } from '../../../request/value.js'
import { splitAtBytes } from '../../write/bytes.js'
import { wrap } from '../../write/syntax.js'
import { jsonText } from '../json-text.js'
import type { JavaWriter } from '../language.js'
import { call, string } from '../syntax.js'

const publishers = (java: JavaWriter): string =>
  java.use('java.net.http.HttpRequest.BodyPublishers')

/** Whether each part is a plain field or a file, which is all that the helpers write. */
export function fitsHelpers({ parts }: MultipartBody): boolean {
  const fits = ({ filename, mediaType, content }: Part): boolean =>
    filename ? mediaType !== undefined : !mediaType && !isBinary(content)
  return parts.every(fits)
}

function multipart({ parts }: MultipartBody, java: JavaWriter): string {
  const written = parts.map(({ name, content, filename, mediaType }) =>
    filename && mediaType
      ? call(java.member('file'), [
          string(name),
          java.text(filename),
          java.text(mediaType),
          isBinary(content)
            ? java.variable(name, java.bytes(content, name))
            : java.bytes(content, name),
        ])
      : call(java.member('field'), [string(name), java.content(content, name)]),
  )
  const end = `${publishers(java)}.ofString("--" + ${java.boundary()} + "--\\r\\n")`
  return java.variable('form', call(`${publishers(java)}.concat`, [...written, end]))
}

function raw(content: Value, java: JavaWriter): Doc {
  const factory = publishers(java)
  const source = soleExpansion(content)
  if (source?.kind === 'file') return wrap(`${factory}.ofFile`, java.path(source.path))
  if (!isBinary(content)) return wrap(`${factory}.ofString`, java.content(content, 'body'))
  if (source) return wrap(`${factory}.ofByteArray`, java.bytes(content, 'body'))
  const pieces = splitAtBytes(content).map((run) => raw(run, java))
  return java.variable('body', call(`${factory}.concat`, pieces))
}

export function publisher(body: Body | undefined, java: JavaWriter): Doc {
  switch (body?.kind) {
    case undefined:
      return `${publishers(java)}.noBody()`
    case 'multipart':
      return multipart(body, java)
    case 'json':
      return raw(jsonText(body.json), java)
    case 'form':
      return raw(java.pairs(body.content, 'form'), java)
    case 'raw': {
      const whole = raw(body.content, java)
      // This one does not tell its length, so the body goes out in chunks.
      return body.isStreamed ? wrap(`${publishers(java)}.fromPublisher`, whole) : whole
    }
  }
}
