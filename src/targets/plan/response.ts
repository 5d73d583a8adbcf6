// What the code does with a response, once its status has been checked.
import type { Output } from '../../request/model.js'
import type { JsonPath } from '../../request/selection.js'

export type ResponseStep = 'status' | 'headers' | 'print' | 'stream' | 'save' | 'discard'

export type SavedFile = Exclude<Output['body'], string>

/** Where the body is thrown away, the status is shown, so that the program prints something. */
export function responseSteps({ body, headers, stream }: Output): ResponseStep[] {
  const last = stream ? 'stream' : typeof body === 'string' ? body : 'save'
  if (headers) return ['status', 'headers', last]
  return last === 'discard' ? ['status', last] : [last]
}

/** Not `id`, `key`, `name` or `data`, which hold numbers and objects as well. */
const NAMES_STRING = /(?:^| )(?:token|jwt|secret|password|url|uri|href|email)$/

/** `has_token` and `verified_email` are booleans. */
const NAMES_FLAG =
  /^(?:is|has|can|should|use|uses|needs|requires?|allow|enable|include|show|send|verified) /

/**
 * Whether the path is read as a plain string, without code that prints any JSON as jq does. The items
 * of a `[]` are not: one that lacks the member must not end the loop.
 */
export function holdsString({ keys, inEach, isRaw }: JsonPath): boolean {
  const name = keys.at(-1)
  if (!isRaw || inEach || typeof name !== 'string') return false
  const words = name
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[_-]/g, ' ')
    .toLowerCase()
  return NAMES_STRING.test(words) && !NAMES_FLAG.test(words)
}
