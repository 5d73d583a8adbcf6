import type { Word } from '../shell/bash/word.js'
import type { Span } from '../text/diagnostic.js'
import type { CurlOption } from './option-table.js'

/** One option with its value, or a URL. The span covers both. */
export interface Argument extends Span {
  /** The option's long name; `url` for a URL that stands alone. */
  readonly name: string
  /** Undefined for a URL that stands alone. */
  readonly option: CurlOption | undefined
  /** The word that the option is written in, such as `-sXPUT`. */
  readonly word: Word
  readonly value: Word | undefined
  /** False for a `--no-` form. */
  readonly enabled: boolean
  /** Whether it is an `--expand-` form. */
  readonly expands: boolean
}

export type ValueArgument = Argument & { readonly value: Word }

const NONE: readonly never[] = []
const hasValue = (argument: Argument): argument is ValueArgument => argument.value !== undefined

/** The arguments of one transfer: a whole command, or its part between two `--next`. */
export class Arguments {
  private readonly byName = new Map<string, Argument[]>()

  constructor(readonly list: readonly Argument[]) {
    for (const argument of list) {
      const sameName = this.byName.get(argument.name)
      if (sameName) sameName.push(argument)
      else this.byName.set(argument.name, [argument])
    }
  }

  /** The uses of options that take a value, in the author's order. */
  all(...names: readonly string[]): readonly ValueArgument[] {
    let found: readonly Argument[] | undefined
    for (const name of names) {
      const uses = this.byName.get(name)
      if (uses) found = found ? this.list.filter((argument) => names.includes(argument.name)) : uses
    }
    return found?.filter(hasValue) ?? NONE
  }

  /** The use that counts, for an option that takes a value and of which the last one wins. */
  last(name: string): ValueArgument | undefined {
    return this.byName.get(name)?.findLast(hasValue)
  }

  /** The use that switches an option on, unless a later one switches it off. */
  flag(name: string): Argument | undefined {
    const last = this.byName.get(name)?.at(-1)
    return last?.enabled ? last : undefined
  }

  isOn(name: string): boolean {
    return this.flag(name) !== undefined
  }

  isOff(name: string): boolean {
    return this.byName.get(name)?.at(-1)?.enabled === false
  }
}

/** The option as the long form spells it. */
export function longFlag({ name, enabled, expands }: Argument): string {
  return `--${enabled ? '' : 'no-'}${expands ? 'expand-' : ''}${name}`
}
