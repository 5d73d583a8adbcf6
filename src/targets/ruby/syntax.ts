import { type Doc, hardline, indent, lines, list, type Maybe } from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { escapeInvisible } from '../write/escape.js'
import { type Segment, upToEnd } from '../write/syntax.js'

export const PAGE: PageStyle = { width: 88, indent: '  ' }

const SPECIAL_IN_STRING = /["\\]|#(?=[{$@])/g
const SPECIAL_IN_HEREDOC = /\\|#(?=[{$@])/g

function interpolate(segments: readonly Segment[], special: RegExp): string {
  const written = segments.map((segment) =>
    typeof segment === 'string'
      ? escapeInvisible(segment.replace(special, '\\$&'))
      : `#{${segment.code}}`,
  )
  return written.join('')
}

export const template = (segments: readonly Segment[]): string =>
  `"${interpolate(segments, SPECIAL_IN_STRING)}"`

export function string(text: string): string {
  const readsBetterSingle = text.includes('"') && escapeInvisible(text) === text
  return readsBetterSingle ? `'${text.replace(/'|\\(?=['\\]|$)/g, '\\$&')}'` : template([text])
}

export function heredoc(marker: string, rows: readonly (readonly Segment[])[]): Doc {
  const endsLine = rows.at(-1)?.length === 0
  const kept = endsLine ? rows.slice(0, -1) : rows
  const escaped = kept.map((row) => interpolate(row, SPECIAL_IN_HEREDOC))
  const isLiteral =
    escaped.some((row) => row.includes('\\')) &&
    rows.flat().every((it) => typeof it === 'string' && escapeInvisible(it) === it)
  return [
    `<<~${isLiteral ? `'${marker}'` : marker}${endsLine ? '' : '.chomp'}`,
    indent([hardline, lines(isLiteral ? kept.map((row) => row.join('')) : escaped)]),
    hardline,
    marker,
  ]
}

const BARE = { noTrailingComma: true }

export const call = (callee: string, args: readonly Maybe<Doc>[]): Doc => [
  callee,
  list('(', args, ')', BARE),
]

export const array = (items: readonly Maybe<Doc>[], broken: boolean = false): Doc =>
  list('[', items, ']', { ...BARE, broken })

export const hash = (entries: readonly Maybe<Doc>[], broken: boolean = false): Doc =>
  list('{', entries, '}', { ...BARE, padded: true, broken })

/** A hash entry with a symbol for its key, or a keyword argument. */
export const entry = (key: string, value: Doc): Doc => [
  /^[A-Za-z_]\w*$/.test(key) ? key : template([key]),
  ': ',
  value,
]

export const assign = (name: string, value: Doc): Doc => [name, ' = ', value]

export const withBlock = (callee: Doc, parameter: string, body: readonly Maybe<Doc>[]): Doc =>
  upToEnd([callee, parameter ? ` do |${parameter}|` : ' do'], body)
