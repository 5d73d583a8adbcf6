// Rust laid out as rustfmt does it by default.
import {
  block,
  choice,
  type Doc,
  fill,
  group,
  hardline,
  indent,
  isGroup,
  list,
  type Maybe,
  present,
  softline,
} from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { columns } from '../../print/width.js'
import { escapeInvisible, escapeQuoted } from '../write/escape.js'

export const PAGE: PageStyle = { width: 100, indent: '    ' }

/** rustfmt's `fn_call_width`, `array_width` and `chain_width`. */
const SHORT = 60

function flatOf(doc: Doc): string | undefined {
  const whole = group(doc)
  return isGroup(whole) ? whole.flat : undefined
}

/** Columns on one line. Infinite for code that spans lines. */
export function widthOf(doc: Doc): number {
  const flat = flatOf(doc)
  return flat === undefined ? Infinity : columns(flat)
}

const tooWide = (items: readonly Doc[]): boolean =>
  items.reduce<number>((sum, item) => sum + widthOf(item) + 2, -2) > SHORT

/** Whether a raw string shows all of the text, for it has no escapes. */
export const fitsRawString = (text: string): boolean => escapeInvisible(text, true) === text

export function rawString(text: string): string {
  const runs = text.match(/"#*/g) ?? []
  const hashes = '#'.repeat(runs.reduce((longest, run) => Math.max(longest, run.length), 0))
  return `r${hashes}"${text}"${hashes}`
}

/** A string on one line. */
export function string(text: string): string {
  if (text.includes('"') && !/\n|#{200}/.test(text) && fitsRawString(text)) return rawString(text)
  const escaped = escapeQuoted(text, '"')
  return `"${escaped.replace(/\\(?:u(\w{4})|.)/g, (all, code) => (code ? `\\u{${code}}` : all))}"`
}

/** A call or a tuple. A macro takes no trailing comma. */
export function call(callee: string, args: readonly Maybe<Doc>[]): Doc {
  const given = present(args)
  const broken = given.length > 1 && tooWide(given)
  return [callee, list('(', given, ')', { broken, noTrailingComma: callee.endsWith('!') })]
}

export function array(items: readonly Doc[]): Doc {
  const broken = items.length > 1 && tooWide(items)
  // Short literals fill their lines.
  const fills = broken && items.every((item) => typeof item === 'string' && item.length <= 10)
  if (fills) return block('[', [fill(items.map((item) => [item, ',']))], ']')
  return list('[', items, ']', { broken })
}

/** Method calls on one line if they are short, and else each on its own. */
export function chain(root: Doc, links: readonly Maybe<Doc>[]): Doc {
  const given = present(links)
  if (given.length === 1 && widthOf(given) > SHORT) return [root, given]
  // rustfmt counts a question mark at the end twice.
  const extra = Number(flatOf(given)?.endsWith('?') ?? false)
  const broken = given.length > 1 && widthOf([root, given]) + extra > SHORT
  return group([root, indent(given.map((link) => [softline, link]))], broken)
}

/** On one line, or with the value on the next, or else broken within the value. */
export function bind(name: string, value: Doc): Doc {
  const head = `let ${name} =`
  const flat = flatOf(value)
  const broken = [head, ' ', value, ';']
  if (flat === undefined) return broken
  const fitsBelow = columns(flat) + 2 * PAGE.indent.length < PAGE.width
  const below = [head, indent([hardline, flat, ';'])]
  return choice(`${head} ${flat};`, fitsBelow ? below : broken)
}
