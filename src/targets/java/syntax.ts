import {
  block,
  type Doc,
  group,
  hardline,
  indent,
  join,
  line,
  lines,
  type Maybe,
  present,
  softline,
} from '../../print/doc.js'
import { escapeInvisible } from '../write/escape.js'
import { wrap } from '../write/syntax.js'

/** Java 17 reads source in the platform's encoding, so only ASCII means the same everywhere. */
const asAscii = (text: string): string =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

export const string = (text: string): string =>
  `"${asAscii(escapeInvisible(text.replace(/["\\]/g, '\\$&')))}"`

/** The compiler strips white space from the end of a line, even if it is written as `\u2003`. */
export const fitsTextBlock = (text: string): boolean =>
  !/(?:[^\S \t\n\r]|[\v\f\x1c-\x1f])(?:\n|$)/.test(text)

export function textBlock(text: string): Doc {
  const escaped = asAscii(escapeInvisible(text.replace(/\\|"(?=""|"?$)/g, '\\$&'), true))
  const rows = escaped.split('\n').map((row) => row.replace(/ $/, '\\s'))
  const last = rows.pop() ?? ''
  // Unless some line starts at the margin, the closing quotes have to mark it.
  const hasMargin = /(?:^|\n)[!-~]/.test(text)
  const ending = last === '' || hasMargin ? [`${last}"""`] : [`${last}\\`, '"""']
  return ['"""', indent([hardline, lines([...rows, ...ending])])]
}

export function concatenation([first = '""', ...rest]: readonly Doc[]): Doc {
  if (rest.length === 0) return first
  return group([first, indent(rest.map((operand) => [line, '+ ', operand]))])
}

export function call(callee: Doc, args: readonly Maybe<Doc>[]): Doc {
  return [callee, group(['(', indent([softline, join([',', line], present(args))]), ')'])]
}

export const declare = (name: string, value: Doc): Doc => ['var ', name, ' = ', value, ';']

export const println = (text: Doc): Doc => [wrap('System.out.println', text), ';']

/** Prints a map from each header's name to its values. */
export const printHeaders = (map: string): Doc =>
  block(`${map}.forEach((header, values) ->`, [
    'System.out.println(header + ": " + String.join(", ", values)));',
  ])
