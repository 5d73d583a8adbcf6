import { type Doc, isGroup, list, type Maybe, present } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { escapeInvisible, preferredQuote } from '../write/escape.js'
import { wordSet } from '../write/scope.js'

export const KEYWORDS = `
  and break do else elseif end false for function goto if in local nil not or repeat return then true until while`

const keywords = wordSet(KEYWORDS)

export function string(text: string): string {
  const quote = preferredQuote(text)
  const pieces = text
    .split('\\')
    .map((piece) =>
      escapeInvisible(piece.replaceAll(quote, `\\${quote}`)).replace(/\\u(\w{4})/g, '\\u{$1}'),
    )
  return quote + pieces.join('\\\\') + quote
}

/** Lua skips the line break after the opening bracket, and reads no escapes. */
export function longString(text: string): string | undefined {
  const level = ['', '=', '=='].find((it) => !`${text}]`.includes(`]${it}]`))
  const isPlain = level !== undefined && escapeInvisible(text, true) === text
  return isPlain ? `[${level}[\n${text}]${level}]` : undefined
}

export const table = (items: readonly Maybe<Doc>[], broken: boolean = false): Doc =>
  list('{', items, '}', { padded: true, broken })

const isName = (key: string): boolean => /^[A-Za-z_]\w*$/.test(key) && !keywords.has(key)

export function field(key: string, value: Doc): Doc {
  return [isName(key) ? key : `[${string(key)}]`, ' = ', value]
}

/** What stands at `keys`, whose indexes count from 0. */
export function at(json: Doc, keys: readonly Key[]): Doc {
  const step = (key: Key): string =>
    typeof key === 'number' ? `[${key + 1}]` : isName(key) ? `.${key}` : `[${string(key)}]`
  return [json, keys.map(step)]
}

/** A lone table opens on the line of the call. */
export function call(callee: string, args: readonly Maybe<Doc>[]): Doc {
  const [first = '', second] = present(args)
  return isGroup(first) && second === undefined
    ? [callee, '(', first, ')']
    : [callee, list('(', args, ')', { noTrailingComma: true })]
}
