// Elixir laid out so that `mix format` leaves it alone.
import {
  choice,
  type Doc,
  group,
  hardline,
  indent,
  join,
  line,
  list,
  type Maybe,
  mustBreak,
} from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { characters } from '../../print/width.js'
import { escapeInvisible } from '../write/escape.js'

export const PAGE: PageStyle = { width: 98, indent: '  ', measure: characters }

/** Text as it stands between quotes. In a heredoc, only three quotes in a row need an escape. */
export const escapeText = (text: string, isHeredoc: boolean = false): string =>
  escapeInvisible(
    text.replace(isHeredoc ? /\\|#(?=\{)|"(?="")/g : /["\\]|#(?=\{)/g, '\\$&'),
    isHeredoc,
  )

export function string(text: string): string {
  const readsBetterAsSigil = /".*".*"/.test(text) && !/[()\\]|#\{/.test(text)
  return readsBetterAsSigil && escapeInvisible(text) === text
    ? `~s(${text})`
    : `"${escapeText(text)}"`
}

/** The formatter groups the digits of a long number, and Elixir wants a point before an exponent. */
export const number = (text: string): string =>
  text
    .toLowerCase()
    .replace(/^(-?\d+)e/, '$1.0e')
    .replace(/(?<=^-?)\d{6,}/, (digits) => digits.replace(/\B(?=(?:\d{3})+$)/g, '_'))

/** What the formatter opens on the line of the `=` or `=>` before it. */
const containers = new WeakSet<object>()

export function container(open: string, items: readonly Maybe<Doc>[], broken = false): Doc {
  const close = open === '[' ? ']' : '}'
  const doc = list(open, items, close, { noTrailingComma: true, broken })
  if (typeof doc === 'object') containers.add(doc)
  return doc
}

export function call(callee: string, args: readonly Maybe<Doc>[]): Doc {
  const last = args.at(-1)
  // A container at the end opens on the line of the call.
  if (typeof last === 'object' && containers.has(last)) return [callee, '(', join(', ', args), ')']
  return [callee, list('(', args, ')', { noTrailingComma: true })]
}

/** `left = right`, `left => right` or `left: right`, with the operator in `left`. */
export function binary(left: Doc, right: Doc): Doc {
  const opensHere = typeof right === 'string' ? right.startsWith('"""') : containers.has(right)
  if (opensHere) return [left, ' ', right]
  if (mustBreak(right)) return [left, indent([hardline, right])]
  return choice([left, ' ', group(right)], [left, indent([line, right])])
}
