import { parseArgs } from 'node:util'
import { nearest } from '../text/suggest.js'

/** A mistake on the command line. */
export class UsageError extends Error {
  override readonly name = 'UsageError'
}

export interface Flag {
  /** What the help calls the flag's value. A flag without one is a switch. */
  readonly value?: string
  readonly short?: string
  readonly description: string
}

/** By long name. */
export type Flags = Readonly<Record<string, Flag>>

export interface Arguments {
  /** Everything that is not a flag, including what follows `--`. */
  readonly positionals: readonly string[]
  has(flag: string): boolean
  /** The last value given. */
  value(flag: string): string | undefined
  values(flag: string): readonly string[]
  /** The items of a flag that takes commas and may be repeated. */
  list(flag: string): string[] | undefined
}

export function unknownName(kind: string, typed: string, names: readonly string[]): UsageError {
  return new UsageError(`Unknown ${kind} "${typed}". Did you mean "${nearest(typed, names)}"?`)
}

/** The entry of a registry that the user named. */
export function choose<Entry>(
  kind: string,
  name: string,
  entries: Readonly<Record<string, Entry>>,
): Entry {
  const entry = Object.hasOwn(entries, name) ? entries[name] : undefined
  if (entry === undefined) throw unknownName(kind, name, Object.keys(entries))
  return entry
}

interface FlagToken {
  readonly name: string
  readonly rawName: string
  readonly value: string | undefined
  readonly inlineValue: boolean | undefined
}

function checkFlag({ name, rawName, value, inlineValue }: FlagToken, flags: Flags): void {
  const flag = Object.hasOwn(flags, name) ? flags[name] : undefined
  if (!flag) {
    const suggestion = name.length > 1 && nearest(name, Object.keys(flags), 3)
    const advice = suggestion ? ` Did you mean --${suggestion}?` : ''
    throw new UsageError(`Unknown flag ${rawName}.${advice}`)
  }
  if (flag.value === undefined) {
    if (value !== undefined) throw new UsageError(`${rawName} takes no value.`)
    return
  }
  const tookNextFlag = !inlineValue && /^-./.test(value ?? '')
  if (!value || tookNextFlag) {
    throw new UsageError(`${rawName} needs a value, as in --${name} ${flag.value}.`)
  }
}

export function parseArguments(args: readonly string[], flags: Flags): Arguments {
  const options = Object.entries(flags).map(([name, { value, short }]) => {
    const type = value === undefined ? 'boolean' : 'string'
    return [name, { type, ...(short && { short }) }] as const
  })
  // Not strict, because Node's own messages suggest nothing.
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options: Object.fromEntries(options),
    strict: false,
    tokens: true,
  })
  const given = tokens.filter((token) => token.kind === 'option')
  for (const token of given) checkFlag(token, flags)

  const has = (flag: string): boolean => given.some(({ name }) => name === flag)
  const values = (flag: string): string[] =>
    given.filter(({ name }) => name === flag).map(({ value = '' }) => value)
  const items = (flag: string): string[] =>
    values(flag)
      .join(',')
      .split(/[,\s]+/)
      .filter(Boolean)
  return {
    positionals,
    has,
    values,
    value: (flag) => values(flag).at(-1),
    list: (flag) => (has(flag) ? items(flag) : undefined),
  }
}
