import type { Finding, RuleContext } from '../rules/rule.js'
import { allOrNone, rewrite } from '../rules/support/rewrite.js'
import type { Word } from '../shell/bash/word.js'
import { flatten, type NearMiss } from './near-miss.js'

export interface ApiFinding extends Finding {
  readonly rule:
    | 'unknown-endpoint'
    | 'wrong-method'
    | 'unknown-parameter'
    | 'unknown-field'
    | 'schema-mismatch'
    | 'missing-required'
    | 'deprecated-api'
  /** A warning needs more than absence from the spec, which is wrong more often than the example. */
  readonly severity: 'warning' | 'info'
  readonly isTypo?: boolean
}

export type Quote = RuleContext['quote']

const LONGEST_SHOWN = 100
const MOST_LISTED = 8

/** Text from a spec, made safe for a message. */
export function code(text: unknown): string {
  const whole = String(text).replace(/[\0-\x1f\x7f-\x9f`]/g, '\ufffd')
  return `\`${whole.length > LONGEST_SHOWN ? `${whole.slice(0, LONGEST_SHOWN)}…` : whole}\``
}

export function series<Item>(
  items: readonly Item[],
  conjunction: 'and' | 'or',
  show: (item: Item) => string = String,
): string {
  const shown =
    items.length > MOST_LISTED
      ? [...items.slice(0, MOST_LISTED - 1).map(show), `${items.length - MOST_LISTED + 1} others`]
      : items.map(show)
  const last = shown.at(-1) ?? ''
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${last}` : last
}

/** As `series`, for values from a spec, of which there may be thousands. */
export const codeSeries = (items: readonly unknown[], conjunction: 'and' | 'or'): string =>
  series(items, conjunction, code)

export const differsInNumber = (a: string, b: string): boolean => a === `${b}s` || b === `${a}s`

/**
 * Only for names that need no escape in a URL, in JSON or in the shell. `user` beside `users` may be
 * a thing of its own that the spec lacks, so that correction is a suggestion.
 */
export function correction(
  typed: Word,
  { name, isOnly }: NearMiss,
  isDoubtful: boolean = false,
): Pick<Finding, 'fix' | 'fixKind'> {
  if (!isOnly || !/^[\w.:-]+$/.test(name)) return {}
  const isSafe = !isDoubtful && !differsInNumber(flatten(typed.text), flatten(name))
  return { fix: allOrNone([rewrite(typed, name)]), fixKind: isSafe ? 'safe' : 'suggestion' }
}
