// --variable and the --expand- forms of curl 8.3.

import type { Body, Obstacle } from '../request/model.js'
import { known, outline, type Value } from '../request/value.js'
import type { Call } from '../shell/bash/script.js'
import { spanOf, Word } from '../shell/bash/word.js'
import type { Span } from '../text/diagnostic.js'
import { MAX_BYTES } from '../text/limits.js'
import { type Argument, Arguments } from './arguments.js'
import type { CurlCommand } from './command.js'
import { fileContent } from './context.js'
import { DATA_OPTIONS } from './data.js'
import { variableFunctions } from './variable-functions.js'

/** An obstacle, unless the request turns out to have one of these kinds of body. */
interface Caveat extends Obstacle {
  readonly unlessBody: readonly (Body['kind'] | 'none')[]
}

export interface ExpandedTransfer {
  readonly args: Arguments
  readonly caveats: readonly Caveat[]
}

/** Where a reference stands. `--get` moves data to the query, which leaves no body. */
type Place = 'query' | 'data' | 'other'

const REFERENCE = /\\\{\{|\{\{(\w{1,127})((?::\w+)*)\}\}/g
const DEFINITION = /^(%?)(\w{1,127})([=@]|$)/
/** Variables made of variables can double in size with each option. */
const MOST_PARTS = 64

class Expander {
  private readonly variables = new Map<string, Value>()
  private written = 0
  readonly caveats: Caveat[] = []

  constructor(private readonly call: Call) {}

  /** Options are read in order, so a variable counts only after its `--variable`. */
  read(argument: Argument): Argument {
    if (!argument.value) return argument
    const value = argument.expands ? this.expand(argument.value, argument) : argument.value
    if (argument.name === 'variable') this.define(value, argument)
    return { ...argument, value }
  }

  private warn(span: Span, reason: string, unlessBody: Caveat['unlessBody'] = []): Value {
    this.caveats.push({ span: spanOf(span), reason, unlessBody })
    return []
  }

  private define(word: Word, argument: Argument): void {
    const [head, imports, name, operator] = DEFINITION.exec(word.text) ?? []
    if (!head || !name || (!imports && !operator)) {
      this.warn(argument, 'this form of --variable has no translation')
      return
    }
    const rest = word.slice(head.length)
    const { value } = operator === '@' ? fileContent(rest, { call: this.call }) : rest
    const fallback = operator ? { fallback: { value, orEmpty: false } } : undefined
    this.variables.set(name, imports ? [{ kind: 'variable', name, ...fallback }] : value)
  }

  private expand(word: Word, argument: Argument): Word {
    const parts: Word[] = []
    let position = 0
    let isReplaced = false
    let place: Place = DATA_OPTIONS.includes(argument.name) ? 'data' : 'other'
    for (const { 0: typed, 1: name, 2: functions = '', index } of word.text.matchAll(REFERENCE)) {
      const before = word.slice(position, index)
      if (argument.name === 'url' && before.text.includes('?')) place = 'query'
      position = index + typed.length
      const reference = word.slice(index, position)
      isReplaced ||= name !== undefined
      const value = name ? this.valueOf(name, functions, reference, place) : ['{{']
      parts.push(before, Word.of(value, reference))
    }
    // Without a variable to put in, curl keeps even the backslashes.
    return isReplaced ? Word.join([...parts, word.slice(position)], word) : word
  }

  private valueOf(name: string, functions: string, span: Span, place: Place): Value {
    let value = this.variables.get(name) ?? []
    for (const step of functions.split(':').slice(1, MOST_PARTS)) {
      const reason = `\`:${step.slice(0, 20)}\` has no translation here`
      if (known(value) === undefined) {
        if (step === 'json') this.warn(span, reason, place === 'data' ? ['json'] : [])
        // Clients write a space as `+`, which means the same only in a query or a form.
        if (step === 'url' && place !== 'query')
          this.warn(span, reason, place === 'data' ? ['form', 'none'] : [])
      }
      value = variableFunctions.get(step)?.(value) ?? this.warn(span, reason)
      if (this.isTooLarge(value)) break
    }
    return this.isTooLarge(value) ? this.warn(span, 'this variable is too large') : value
  }

  private isTooLarge(value: Value): boolean {
    if (this.written <= MAX_BYTES) this.written += outline(value).length
    return this.written > MAX_BYTES || value.length > MOST_PARTS
  }
}

/** The command's transfers with each `{{name}}` replaced. Variables last across `--next`. */
export function expandVariables({ call, transfers }: CurlCommand): ExpandedTransfer[] {
  if (!transfers.some(({ list }) => list.some(({ expands }) => expands))) {
    return transfers.map((args) => ({ args, caveats: [] }))
  }
  const expander = new Expander(call)
  const expanded = transfers.map(({ list }) => list.map((argument) => expander.read(argument)))
  return expanded.map((list) => ({ args: new Arguments(list), caveats: expander.caveats }))
}
