import type { Doc } from '../../print/doc.js'
import type { Field, MultipartBody, Pairs, Part } from '../../request/model.js'
import { needsEncoding } from '../../request/pairs.js'
import { concat, isBinary, soleExpansion, type Value } from '../../request/value.js'
import type { Plan } from '../plan/plan.js'
import { splitPairs } from '../write/pieces.js'
import type { GoWriter } from './language.js'
import { call, composite, keyedComposite, string } from './syntax.js'

export interface GoBody {
  /** An io.Reader, or `nil`. */
  readonly reader: string
  /** For a multipart body, whose boundary the writer chooses. */
  readonly contentType?: string
}

/** `CreateFormFile` would send every file as application/octet-stream. */
const ADD_PART = `func addPart(form *multipart.Writer, disposition, contentType string, content []byte) error {
	part, err := form.CreatePart(textproto.MIMEHeader{
		"Content-Disposition": {"form-data; " + disposition},
		"Content-Type":        {contentType},
	})
	if err != nil {
		return err
	}
	_, err = part.Write(content)
	return err
}`

function writePart(form: string, { name, content, filename, mediaType }: Part, go: GoWriter): Doc {
  if (!mediaType)
    return go.attempt(call(`${form}.WriteField`, [string(name), go.longText(content, 'tight')]))
  go.use('net/textproto')
  const disposition = concat(
    `name="${name}"`,
    filename ? concat('; filename="', filename, '"') : '',
  )
  return go.attempt(
    call(go.helper('addPart', ADD_PART), [
      form,
      go.text(disposition, 'tight'),
      go.text(mediaType, 'tight'),
      go.byteSlice(content, 'tight'),
    ]),
  )
}

function multipart({ parts }: MultipartBody, go: GoWriter): GoBody {
  const buffer = go.scope.fresh('body')
  const form = go.scope.fresh('form')
  // Written first, so that the files are read above the form.
  const writes = parts.map((part) => writePart(form, part, go))
  go.scope.add(`var ${buffer} ${go.use('bytes')}.Buffer`)
  go.scope.add(`${form} := ${go.use('mime/multipart')}.NewWriter(&${buffer})`)
  for (const write of writes) go.scope.add(write)
  go.scope.add(go.attempt(`${form}.Close()`))
  return { reader: `&${buffer}`, contentType: `${form}.FormDataContentType()` }
}

/** `url.Values` sorts its keys, so it serves only where that is the author's order. */
function isSorted(fields: readonly Field[]): boolean {
  return fields.every(
    ({ name }, index) => /^[ -~]+$/.test(name) && (fields[index - 1]?.name ?? '') <= name,
  )
}

/** The encoded pairs: through `url.Values` where that keeps their order, or else one a line. */
export function encodePairs({ content, fields }: Pairs, wanted: string, go: GoWriter): Value {
  if (!fields || !isSorted(fields)) {
    const pairs = splitPairs(content)
    if (pairs.length < 2 || !needsEncoding(content)) return content
    const list = composite(
      '[]string',
      pairs.map((pair) => go.text(pair)),
      true,
    )
    if (fields) go.scope.add('// url.Values would sort the names.')
    return [
      go.scope.reference(go.variable(wanted, call(`${go.use('strings')}.Join`, [list, '"&"']))),
    ]
  }
  const values = new Map<string, string[]>()
  for (const { name, value } of fields) {
    const list = values.get(name) ?? []
    list.push(go.text(value))
    values.set(name, list)
  }
  const entries = [...values].map(([name, list]) => ({
    key: string(name),
    value: `{${list.join(', ')}}`,
  }))
  const name = go.variable(wanted, keyedComposite(`${go.use('net/url')}.Values`, entries))
  return [go.scope.reference(`${name}.Encode()`)]
}

function raw(content: Value, go: GoWriter): GoBody {
  if (soleExpansion(content) && isBinary(content))
    return { reader: `${go.use('bytes')}.NewReader(${go.byteSlice(content, 'tight')})` }
  return { reader: go.variable('body', `${go.use('strings')}.NewReader(${go.longText(content)})`) }
}

export function writeBody({ body }: Plan, go: GoWriter): GoBody {
  switch (body?.kind) {
    case undefined:
      return { reader: 'nil' }
    case 'json': {
      const name = go.checkedVariable(
        'body',
        call(`${go.use('encoding/json')}.Marshal`, [go.json(body.json)]),
      )
      return { reader: `${go.use('bytes')}.NewReader(${name})` }
    }
    case 'form':
      return raw(encodePairs(body, 'form', go), go)
    case 'multipart':
      return multipart(body, go)
    case 'raw':
      return raw(body.content, go)
  }
}
