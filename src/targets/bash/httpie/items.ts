// HTTPie's request items: https://httpie.io/docs/cli/request-items
import type { Doc } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import type { Field, Header, Json, Part, Request } from '../../../request/model.js'
import { isOrdinaryForm, withRawMultipart } from '../../../request/multipart.js'
import {
  basename,
  concat,
  isBinary,
  known,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../../request/value.js'
import { withoutImpliedType } from '../../plan/idioms.js'
import { type BashWriter, comesFromOutside } from '../../shared/bash.js'
import { bodyFile, jsonText } from '../../write/json-text.js'
import { hasCrlfLines } from '../../write/pieces.js'

export interface Item {
  /** The name and the separator. */
  readonly key: string
  readonly value: Value
  /** Whether HTTPie reads the value from a pipe, as it would a file. */
  readonly isPiped?: boolean
}

/** HTTPie drops a backslash before a separator, and has no escape that would keep it. */
export const losesBackslash = (value: Value): boolean =>
  /\\[:=@;]/.test(outline(value).replaceAll('\\\\', '_'))

/** Whether the value may turn out to start with `=` or `@`, which would extend the separator. */
const startsUnknown = ([first]: Value): boolean =>
  typeof first === 'object' && first.kind !== 'base64' && known([first]) === undefined

/** Undefined if HTTPie would read it as something else. */
function item(name: string, separator: string, value: Value): Item | undefined {
  const hasNul = value.some((part) => typeof part === 'string' && part.includes('\0'))
  if (/^-|^$|[\\\0]/.test(name) || hasNul || isBinary(value) || losesBackslash(value))
    return undefined
  const extendsSeparator = /^[=@]/.test(outline(value)) && !separator.endsWith('@')
  return {
    key: name.replace(/[:=@;]/g, '\\$&') + separator,
    value: extendsSeparator ? concat('\\', value) : value,
  }
}

const all = (items: readonly (Item | undefined)[]): Item[] | undefined =>
  items.every((it) => it !== undefined) ? [...items] : undefined

/** HTTPie puts the values of one name next to each other. */
function keepsOrder(fields: readonly { readonly name: string }[]): boolean {
  const runs = fields.filter(({ name }, index) => name !== fields[index - 1]?.name)
  return new Set(runs.map(({ name }) => name)).size === runs.length
}

/** An item of a query or form. */
function pairItem(name: string, separator: '=' | '==', value: Value): Item | undefined {
  if (!startsUnknown(value)) return item(name, separator, value)
  // HTTPie drops the line breaks at the end of what it reads for a query.
  if (separator === '==' && outline(value).endsWith('\n')) return undefined
  const piped = item(name, `${separator}@`, value)
  return piped && { ...piped, isPiped: true }
}

export function headerItem({ name, value }: Header): Item | undefined {
  // HTTPie strips the space.
  if (startsUnknown(value)) return item(name, ':', concat(' ', value))
  return item(name, value.length > 0 ? ':' : ';', value)
}

export function queryItems(fields: readonly Field[]): Item[] | undefined {
  return keepsOrder(fields)
    ? all(fields.map(({ name, value }) => pairItem(name, '==', value)))
    : undefined
}

function fieldItem(name: string, value: Value): Item | undefined {
  const source = soleExpansion(value)
  return source?.kind === 'file' ? item(name, '=@', source.path) : pairItem(name, '=', value)
}

export function formItems(fields: readonly Field[]): Item[] | undefined {
  return keepsOrder(fields)
    ? all(fields.map(({ name, value }) => fieldItem(name, value)))
    : undefined
}

/** Extensions for which HTTPie guesses as curl does, on any system. */
const GUESSED_ALIKE: Readonly<Record<string, RegExp>> = {
  'image/gif': /\.gif$/,
  'image/jpeg': /\.jpe?g$/,
  'image/png': /\.png$/,
  'text/plain': /\.txt$/,
  'text/html': /\.html?$/,
  'application/pdf': /\.pdf$/,
}

function partItem({ name, content, filename, mediaType }: Part): Item | undefined {
  if (!filename && !mediaType) return fieldItem(name, content)
  const source = soleExpansion(content)
  if (source?.kind !== 'file' || !filename || !mediaType) return undefined
  const { path } = source
  const own = basename(path)
  const keepsName =
    known(own) === undefined
      ? soleExpansion(filename)?.kind === 'basename' || outline(own) === outline(filename)
      : known(own) === known(filename)
  if (!keepsName || outline(path).includes(';')) return undefined
  const type = literal(mediaType) ?? ''
  const isGuessed = Object.hasOwn(GUESSED_ALIKE, type) && GUESSED_ALIKE[type]?.test(outline(path))
  return item(name, '@', isGuessed ? path : concat(path, ';type=', mediaType))
}

export function partItems(parts: readonly Part[]): Item[] | undefined {
  return keepsOrder(parts) ? all(parts.map(partItem)) : undefined
}

/** A longer value reads better as part of the whole JSON text. */
const LONGEST_NESTED = 60

function memberItem(key: string, value: Json): Item | undefined {
  // Brackets and numbers make paths.
  if (/^\d|[[\]]/.test(key)) return undefined
  if (value.type === 'string') {
    const isOdd = startsUnknown(value.value) || /[\x01-\x1f]/.test(outline(value.value))
    return isOdd ? undefined : item(key, '=', value.value)
  }
  const text = jsonText(value, 'one-line')
  return outline(text).length <= LONGEST_NESTED ? item(key, ':=', text) : undefined
}

export function jsonItems(json: Json): Item[] | undefined {
  if (json.type !== 'object' || json.members.length === 0) return undefined
  return all(json.members.map(({ key, value }) => memberItem(key, value)))
}

/** One of the ways to give HTTPie a body. */
export interface Payload {
  readonly headers: readonly Header[]
  /** Whether the JSON type that HTTPie assumes has to be taken away. */
  readonly isUntyped?: boolean
  readonly flag?: '--form' | '--multipart'
  readonly items?: readonly Item[]
  readonly raw?: Value
  /** A file for standard input, a command that is piped in, or the script's own input. */
  readonly input?: { readonly file: Value } | { readonly command: Doc } | 'inherited'
}

function asItems({ body, headers }: Request): Payload | undefined {
  if (body?.kind === 'multipart') {
    const items = isOrdinaryForm(body) && partItems(body.parts)
    return items ? { headers, flag: '--multipart', items } : undefined
  }
  if (body?.kind === 'form') {
    const items = formItems(body.fields)
    return items && { headers: withoutImpliedType(headers, 'form'), flag: '--form', items }
  }
  const items = body?.kind === 'json' && !comesFromOutside(body.content) && jsonItems(body.json)
  return items ? { headers: withoutImpliedType(headers, 'json'), items } : undefined
}

function asBytes(request: Request, bash: BashWriter): Payload {
  const { body, headers } = request
  if (!body || body.kind === 'multipart') return { headers }
  const typed = { headers, isUntyped: !findHeader(headers, 'Content-Type') }
  const file = bodyFile(request)
  if (file) return { ...typed, input: { file } }
  if (soleExpansion(body.content)?.kind === 'stdin') return { ...typed, input: 'inherited' }
  const isPiped = comesFromOutside(body.content) || hasCrlfLines(body.content)
  const layout = isPiped ? 'multi-line' : 'nested'
  const content = body.kind === 'json' ? jsonText(body.json, layout) : body.content
  return isPiped
    ? { ...typed, input: { command: bash.printer(content) } }
    : { ...typed, raw: content }
}

export function payload(request: Request, bash: BashWriter): Payload {
  return asItems(request) ?? asBytes(withRawMultipart(request), bash)
}
