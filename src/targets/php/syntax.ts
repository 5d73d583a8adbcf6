// PHP laid out as PSR-12 asks.
import {
  block,
  type Doc,
  group,
  hardline,
  indent,
  line,
  lines,
  list,
  type Maybe,
  present,
} from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { escapeInvisible } from '../write/escape.js'
import { braces, type Segment } from '../write/syntax.js'

export const PAGE: PageStyle = { width: 88, indent: '    ' }

const hasInvisible = (text: string): boolean => escapeInvisible(text) !== text

const escapeUnprintable = (text: string): string =>
  text.replace(/[^ -~]/gu, (character) =>
    escapeInvisible(character).replace(/^\\u(\w+)/, '\\u{$1}'),
  )

function interpolate(segments: readonly Segment[], special: RegExp): string {
  const written = segments.map((segment) =>
    typeof segment === 'string'
      ? escapeUnprintable(segment.replace(special, '\\$&'))
      : `{${segment.code}}`,
  )
  return written.join('')
}

export const template = (segments: readonly Segment[]): string =>
  `"${interpolate(segments, /["$\\]/g)}"`

export function string(text: string): string {
  if (hasInvisible(text) || (text.includes("'") && !/["$\\]/.test(text))) return template([text])
  return `'${text.replace(/'|\\(?=['\\]|$)/g, '\\$&')}'`
}

/** A nowdoc, or a heredoc if some line holds a variable or needs an escape. */
export function heredoc(marker: string, rows: readonly (readonly Segment[])[]): Doc {
  const isPlain = rows.flat().every((it) => typeof it === 'string' && !hasInvisible(it))
  const written = rows.map((row) => (isPlain ? row.join('') : interpolate(row, /[$\\]/g)))
  return [
    isPlain ? `<<<'${marker}'` : `<<<${marker}`,
    indent([hardline, lines([...written, marker])]),
  ]
}

export function concatenation([first = "''", ...rest]: readonly Doc[]): Doc {
  if (rest.length === 0) return first
  return group([first, indent(rest.map((operand) => [line, '. ', operand]))])
}

/** A call that breaks inside its array argument, and not between its arguments. */
export const hugging = (callee: string, args: readonly Maybe<Doc>[]): Doc => [
  callee,
  '(',
  present(args).map((arg, index) => (index > 0 ? [', ', arg] : arg)),
  ')',
]

export const array = (items: readonly Maybe<Doc>[], broken: boolean = false): Doc =>
  list('[', items, ']', { broken })

export const entry = (key: string, value: Doc): Doc => [key, ' => ', value]
export const assign = (variable: string, value: Doc): Doc => [variable, ' = ', value, ';']

export const declaration = (signature: string, body: readonly Maybe<Doc>[]): Doc => [
  `function ${signature}`,
  hardline,
  block('{', body, '}'),
]

export const throwIf = (condition: Doc, message: string): Doc =>
  braces(['if (', condition, ')'], [`throw new RuntimeException(${message});`])

export const echo = (value: Doc): Doc => ['echo ', value, ', PHP_EOL;']
