import { block, type Doc, group, ifBreak, indent, join, line, type Maybe } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { escapeInvisible } from '../write/escape.js'

export function string(text: string): string {
  const isPlain = escapeInvisible(text) === text && !text.includes('|}')
  if (isPlain && text.includes('"')) return `{|${text}|}`
  const pieces = text
    .split('\\')
    .map((piece) => escapeInvisible(piece.replaceAll('"', '\\"')).replace(/\\u(\w{4})/g, '\\u{$1}'))
  return `"${pieces.join('\\\\')}"`
}

/** A name, or one string literal. */
const ATOM = /^(?:[\w.]+|"(?:[^"\\]|\\.)*"|\{\|(?:(?!\|\}).)*\|\})$/

/** The expression as a function's argument. */
export const argument = (code: string): string =>
  code.length < 10_000 && ATOM.test(code) ? code : `(${code})`

/** A function or a tag, with its arguments below it if they do not fit. */
export const apply = (callee: Doc, args: readonly Maybe<Doc>[]): Doc =>
  group([callee, indent([line, join(line, args)])])

export function list(items: readonly Doc[], broken: boolean = false): Doc {
  if (items.length === 0) return '[]'
  return group(['[', indent([line, join([';', line], items), ifBreak(';')]), line, ']'], broken)
}

export const pair = (first: Doc, second: Doc): Doc =>
  group(['(', ifBreak(' '), first, ',', indent([line, second]), ifBreak(' '), ')'])

export const define = (head: string, body: readonly Maybe<Doc>[]): Doc =>
  block(`let ${head} =`, body)

/** What stands at `keys` in Yojson's tree, handed on to any further functions of `Util`. */
export function at(json: Doc, keys: readonly Key[], ...further: string[]): Doc {
  const step = (key: Key) => (typeof key === 'string' ? `member ${string(key)}` : `index ${key}`)
  const steps = [...keys.map(step), ...further].map((it) => [line, '|> ', it])
  return steps.length > 0 ? group(['Yojson.Safe.Util.(', json, indent(steps), ')']) : json
}

/** OCaml reads strings and further comments inside a comment. */
export function comment(text: string): string {
  const plain = text.replaceAll('"', "'").replace(/\((?=\*)|\*(?=\))/g, '$& ')
  return `${plain.replace(/(\{[%\w.' ]*)\|/g, '$1/')} *)`
}
