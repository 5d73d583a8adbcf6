// Clojure aligns a form's lines with its first argument, so code is laid out as text.
import { type Maybe, present } from '../../print/doc.js'

/** The most characters of a form that stays on one line, wherever it stands. */
const SHORT = 64

/** `text` after `head`, with its further lines under its first. */
export const hang = (head: string, text: string): string =>
  head + text.replaceAll('\n', `\n${' '.repeat(head.length)}`)

export function aligned(open: string, items: readonly string[], close: string, broken = false) {
  const flat = items.join(' ')
  const fits = !broken && flat.length <= SHORT && !flat.includes('\n')
  return hang(open, fits ? flat : items.join('\n')) + close
}

export const form = (head: string, ...args: readonly Maybe<string>[]): string =>
  aligned(`(${head} `, present(args), ')')

/** A form such as `def` or `when`, whose body is indented by two spaces. */
export const special = (head: string, ...body: readonly string[]): string =>
  `(${head}\n${hang('  ', body.join('\n'))})`

export type Entry = readonly [key: string, value: string]

export function map(entries: readonly Maybe<Entry>[]): string {
  const rows = present(entries).map(([key, value]) => hang(`${key} `, value))
  return aligned('{', rows, '}', true)
}
