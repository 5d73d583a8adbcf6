import type { TypedOption } from '../command.js'
import { cut } from '../field-text.js'
import type { Body, Form, Option, Row } from '../form.js'
import { isFilled, NO_BODY, untouchedOption } from '../form.js'
import { DATA_OPTIONS, encodingOption, pairFault, readDataPairs } from '../pairs.js'
import { readGraphql, writeGraphql } from './graphql.js'
import { readPart, writePart } from './multipart.js'
import { fitForm, named, type Reading } from './section.js'

const PART_OPTIONS = ['form', 'form-string']

function readContent(typed: readonly Option[], mediaType: string): Partial<Body> | undefined {
  const areAll = (names: readonly string[]): boolean =>
    typed.every(({ name }) => names.includes(name))
  if (areAll(PART_OPTIONS)) {
    const parts = typed.map(readPart)
    return parts.every((part) => part !== undefined)
      ? { kind: 'multipart', fields: parts }
      : undefined
  }
  const fields = areAll(DATA_OPTIONS) && /^$|urlencoded/.test(mediaType) && readDataPairs(typed)
  if (fields) return { kind: 'form', fields }

  const [only, second] = typed
  if (!only || second || only.name === 'data-urlencode') return undefined
  const { name: flag, text = '' } = only
  if (flag === 'upload-file') return { kind: 'upload', file: text }
  if (flag !== 'json' && !mediaType.includes('json')) return { kind: 'raw', flag, text }
  const graphql = readGraphql(text)
  return graphql ? { kind: 'graphql', flag, ...graphql } : { kind: 'json', flag, text }
}

export function readBody(options: readonly TypedOption[], mediaType: string): Reading<'body'> {
  const typed = named(options, ...DATA_OPTIONS, ...PART_OPTIONS, 'json', 'upload-file')
  const isQuery = named(options, 'get').length > 0
  if (typed.length === 0 && !isQuery) return { fields: { body: NO_BODY }, typed }
  const content = fitForm(typed) && !isQuery && readContent(typed, mediaType.toLowerCase())
  if (content) return { fields: { body: { ...NO_BODY, ...content } }, typed }
  const flag = isQuery ? 'get' : typed[0]?.name
  return { fields: { body: { ...NO_BODY, kind: 'other', flag } }, typed: [] }
}

export function fieldFault(row: Row, kind: Body['kind']): string | undefined {
  const isCut = kind === 'multipart' && cut(row.name, '=')[1] !== undefined
  return isCut ? 'a name cannot hold `=`' : pairFault(row)
}

export function writeBody({ body }: Form): Option[] {
  const fields = body.fields.filter((row) => isFilled(row) && !fieldFault(row, body.kind))
  switch (body.kind) {
    case 'none':
    case 'other':
      return []
    case 'json':
      return [{ name: body.flag ?? 'json', text: body.text }]
    case 'graphql':
      return [{ name: body.flag ?? 'json', text: writeGraphql(body) }]
    case 'raw':
      return [{ name: body.flag ?? 'data-binary', text: body.text }]
    case 'upload':
      return body.file ? [{ name: 'upload-file', text: body.file }] : []
    case 'form':
      return fields.map((row) => untouchedOption(row) ?? encodingOption('data-urlencode', row))
    case 'multipart':
      return fields.map((row) => untouchedOption(row) ?? writePart(row))
  }
}
