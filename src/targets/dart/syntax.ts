// Lines are broken where `dart format` breaks them.
import { type Doc, group, indent, line, type Maybe } from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { call } from '../write/syntax.js'

export const PAGE: PageStyle = { width: 80, indent: '  ', measure: (text) => text.length }

/** Whether the code is a string literal without interpolation. */
const isConstant = (code: Doc): boolean =>
  typeof code === 'string' && /^['"]/.test(code) && !code.replace(/\\./gs, '').includes('$')

/** What cannot be broken goes on a line of its own, if it does not fit after `head`. */
export function after(head: Doc, value: Doc): Doc {
  const stays = typeof value !== 'string' || (value.includes('\n') && isConstant(value))
  return stays ? [head, ' ', value] : [head, group(indent(indent([line, value])))]
}

export const assign = (left: string, value: Doc): Doc => [after(`${left} =`, value), ';']

export const statement = (callee: Doc, ...args: readonly Maybe<Doc>[]): Doc => [
  call(callee, args),
  ';',
]

export function duration(seconds: number): string {
  const amount = Number.isInteger(seconds)
    ? `seconds: ${seconds}`
    : `milliseconds: ${Math.ceil(seconds * 1000)}`
  return `const Duration(${amount})`
}
