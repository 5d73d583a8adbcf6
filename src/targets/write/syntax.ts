// Layouts that several languages have in common. How a language escapes text is never shared.
import { block, type Doc, group, indent, list, type Maybe, softline } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'

export const braces = (head: Doc, body: readonly Maybe<Doc>[]): Doc =>
  block([head, ' {'], body, '}')

export const upToEnd = (head: Doc, body: readonly Maybe<Doc>[]): Doc => block(head, body, 'end')

/** A call on one line, or with each argument on its own and a comma after the last. */
export const call = (callee: Doc, args: readonly Maybe<Doc>[]): Doc => [
  callee,
  list('(', args, ')'),
]

/** A call of one argument, which stays on the line of the parenthesis. */
export const wrap = (callee: Doc, argument: Doc): Doc => [callee, '(', argument, ')']

/** Method calls on one line, or each on its own. */
export const chain = (start: Doc, calls: readonly Doc[], broken: boolean = false): Doc =>
  group([start, indent(calls.map((it) => [softline, it]))], broken)

/** `["a"][0]`, with `string` for the language's literals. */
export const subscripts = (keys: readonly Key[], string: (text: string) => string): string =>
  keys.map((key) => `[${typeof key === 'string' ? string(key) : key}]`).join('')

/** Text, or an expression to put in its place. */
export type Segment = string | { readonly code: string }
