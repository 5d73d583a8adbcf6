// C# laid out as `dotnet format` and Microsoft's conventions have it.
import {
  block,
  choice,
  type Doc,
  group,
  hardline,
  ifBreak,
  indent,
  join,
  line,
  lines,
  type Maybe,
  present,
  softline,
} from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { escapeInvisible, escapeQuoted } from '../write/escape.js'
import type { Segment } from '../write/syntax.js'

export const PAGE: PageStyle = { width: 100, indent: '    ' }

const textOf = (segments: readonly Segment[]): string =>
  segments.map((it) => (typeof it === 'string' ? it : '_')).join('')

const isText = (segment: Segment): segment is string => typeof segment === 'string'

const longestRun = (text: string, runs: RegExp): number =>
  (text.match(runs) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0)

/** The opening, inside and closing of a raw string, whose marks outnumber any run in the text. */
function rawParts(segments: readonly Segment[]): [string, string, string] {
  const text = textOf(segments)
  const quotes = '"'.repeat(Math.max(3, longestRun(text, /"+/g) + 1))
  const count = segments.every(isText) ? 0 : longestRun(text, /\{+|\}+/g) + 1
  const inside = segments.map((it) =>
    isText(it) ? it : '{'.repeat(count) + it.code + '}'.repeat(count),
  )
  return ['$'.repeat(count) + quotes, inside.join(''), quotes]
}

/** Whether a raw string shows all of the text, for it has no escapes. */
export const fitsRawString = (text: string): boolean => escapeInvisible(text, true) === text

/** A string on one line. */
export function string(segments: readonly Segment[]): string {
  const text = textOf(segments)
  if (/^[^"\n].*".*[^"\n]$/.test(text) && fitsRawString(text)) return rawParts(segments).join('')
  if (segments.every(isText)) return `"${escapeQuoted(text, '"')}"`
  const inside = segments.map((it) =>
    isText(it) ? escapeQuoted(it, '"').replace(/[{}]/g, '$&$&') : `{${it.code}}`,
  )
  return `$"${inside.join('')}"`
}

export function rawString(segments: readonly Segment[]): Doc {
  const [open, inside, close] = rawParts(segments)
  return [open, indent([hardline, lines([...inside.split('\n'), close])])]
}

export function call(callee: Doc, args: readonly Maybe<Doc>[]): Doc {
  const given = present(args)
  if (given.length === 0) return [callee, '()']
  return [callee, group(['(', indent([softline, join([',', line], given)]), ')'])]
}

/** `new Type { … }` */
export function initializer(head: Doc, items: readonly Maybe<Doc>[], broken = false): Doc {
  const inside = indent([line, join([',', line], items), ifBreak(',')])
  return [head, group([line, '{', inside, line, '}'], broken)]
}

/** `[a, b]`, which brings the space before it, as its bracket may start a line. */
export function collection(items: readonly Doc[]): Doc {
  const inside = indent([softline, join([',', line], items), ifBreak(',')])
  return group([line, '[', inside, softline, ']'])
}

export const assign = (target: Doc, value: Doc): Doc => [target, ' = ', value, ';']

/** `left ?? right`, broken before the operator if need be. */
export const orElse = (left: Doc, right: Doc): Doc =>
  choice([left, ' ?? ', right], [left, indent([hardline, '?? ', right])])

export const braces = (head: Doc, body: readonly Maybe<Doc>[]): Doc => [
  head,
  hardline,
  block('{', body, '}'),
]
