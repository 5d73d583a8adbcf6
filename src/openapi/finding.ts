import type { Finding } from '../rules/rule.js'
import { allOrNone, rewrite } from '../rules/support/rewrite.js'
import type { Word } from '../shell/bash/word.js'
import type { Edit } from '../text/diagnostic.js'
import type { NearMiss } from './near-miss.js'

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

const LONGEST_SHOWN = 100
const MOST_LISTED = 8

/** Text from a spec, made safe for a message. */
export function code(text: unknown): string {
  const whole = String(text).replace(/[\0-\x1f\x7f-\x9f`]/g, '\ufffd')
  return `\`${whole.length > LONGEST_SHOWN ? `${whole.slice(0, LONGEST_SHOWN)}…` : whole}\``
}

export function series(items: readonly string[], conjunction: 'and' | 'or'): string {
  const shown =
    items.length > MOST_LISTED
      ? [...items.slice(0, MOST_LISTED - 1), `${items.length - MOST_LISTED + 1} others`]
      : items
  const last = shown.at(-1) ?? ''
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${last}` : last
}

/** Only for names that need no escape in a URL, in JSON or in the shell. */
export function correction(typed: Word, { name, isOnly }: NearMiss): Edit[] | undefined {
  return isOnly && /^[\w.:-]+$/.test(name) ? allOrNone([rewrite(typed, name)]) : undefined
}
