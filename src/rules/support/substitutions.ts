// The commands whose output goes into a request, also by way of a variable.
import type { Reading } from '../../curl/request.js'
import type { Piece } from '../../shell/bash/word.js'
import type { Span } from '../../text/diagnostic.js'
import { type RuleContext, spanAt } from '../rule.js'
import { inputOf } from './standard-input.js'

export interface Substitution {
  /** The `$(…)`, or the variable that is set to it elsewhere on the page. */
  readonly piece: Piece
  /** The option whose value it is a part of, and the text of that value before it. */
  readonly option: string
  readonly before: string
  /** What stands between the parentheses or backticks. */
  readonly code: string
  /** Where a part of `code` is in the source. Undefined if it is set elsewhere. */
  locate(offset: number, length: number): Span | undefined
}

const SUBSTITUTION = /^("?)(\$\(|`)(.*)[)`]\1\s*(?:#[^\n]*)?$/s
const LONGEST = 4000
const MOST_IN_VALUE = 100

function typedAs({ typed = '', expansion }: Piece, { valuesOf }: RuleContext): string {
  if (expansion?.kind !== 'variable') return typed
  // Of several different values, it is unclear which one holds here.
  const [value = '', other] = new Set(valuesOf(expansion.name))
  return other === undefined ? value : ''
}

export function* findSubstitutions(reading: Reading, context: RuleContext): Iterable<Substitution> {
  for (const { name, value } of [...reading.args.list, { name: 'data', value: inputOf(reading) }]) {
    if (!value || value.isLiteral) continue
    const word = value.withDefinitions()
    const expansions = [...word.withOffsets()].filter(([piece]) => piece.expansion)
    for (const [piece, at] of expansions.slice(0, MOST_IN_VALUE)) {
      const typed = typedAs(piece, context)
      const [, , opener = '', code] = (typed.length < LONGEST && SUBSTITUTION.exec(typed)) || []
      if (!code) continue
      const locate = (offset: number, length: number): Span | undefined =>
        typed === piece.typed ? spanAt(piece.start + opener.length + offset, length) : undefined
      yield { piece, option: name, before: word.text.slice(0, at), code, locate }
    }
  }
}
