// Which jq paths are read as plain strings, without code that prints any JSON as jq does.
import type { JsonPath } from '../../request/selection.js'

/** Not `id`, `key`, `name` or `data`, which hold numbers and objects as well. */
const NAMES_STRING = /(?:^| )(?:token|jwt|secret|password|url|uri|href|email)$/

/** `has_token` and `verified_email` are booleans. */
const NAMES_FLAG =
  /^(?:is|has|can|should|use|uses|needs|requires?|allow|enable|include|show|send|verified) /

/** The items of a `[]` are left out: one that lacks the member must not end the loop. */
export function holdsString({ keys, inEach, isRaw }: JsonPath): boolean {
  const name = keys.at(-1)
  if (!isRaw || inEach || typeof name !== 'string') return false
  const words = name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[_-]/g, ' ')
    .toLowerCase()
  return NAMES_STRING.test(words) && !NAMES_FLAG.test(words)
}
