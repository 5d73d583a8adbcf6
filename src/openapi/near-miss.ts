import { nearest } from '../text/suggest.js'

export interface NearMiss {
  readonly name: string
  /** Whether the difference is that of a slip, and not that of two names such as `top_k` and `top_p`. */
  readonly isSlip: boolean
  /** Whether no other name is as near. */
  readonly isOnly: boolean
}

const LONGEST_NAME = 40
const TWO_EDITS_FROM = 8
const SEPARATOR = /(?<=[a-z])[-_. ](?=[a-z\d])|(?<=\d)[-_. ](?=[a-z])/gi
const SHORT_WORD =
  /^(?:[bs]|a[st]|by|db|[gl]te?|i[dfnps]|ids|[gmk]b|[mnt]s|no|o[fknrs]|to|tz|u[aip]|[a-z]id)$/
const WORD = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|./gs

/** The same for `maxTokens`, `max_tokens` and `Max-Tokens`. */
export const flatten = (name: string): string => name.replace(SEPARATOR, '').toLowerCase()

/** The word of `name` that holds an offset into its flat form, and where that word starts. */
function wordAt(name: string, offset: number): { start: number; length: number } {
  let word = { start: 0, length: 0 }
  for (const part of name.split(SEPARATOR)) {
    for (const { length } of part.match(WORD) ?? []) {
      word = { start: word.start + word.length, length }
      if (offset < word.start + length) return word
    }
  }
  return word
}

function isSlip(typed: string, name: string, edits: number): boolean {
  const [a, b] = [flatten(typed), flatten(name)]
  let start = 0
  while (a[start] === b[start]) start++
  let kept = 0
  while (kept < Math.min(a.length, b.length) - start && a.at(-1 - kept) === b.at(-1 - kept)) kept++
  const [added, lost] = [a.slice(start, a.length - kept), b.slice(start, b.length - kept)]
  if (/^v\d+$/.test(b)) return a.replace(/\D/g, '') === b.slice(1)
  // `line1` and `line2`, `name` and `-name`.
  if (/[^a-z]/.test(added + lost)) return false
  const word = wordAt(name, start)
  const end = word.start + word.length
  if (edits === 2) {
    // Related words differ at one end, as `translate` and `translator` do. So close a pair as
    // `commits` and `comments` is rare among longer words.
    const isInside = start >= word.start + 2 && start + lost.length <= end - 2
    return isInside && word.length > TWO_EDITS_FROM
  }
  // A doubled letter, or two that are swapped.
  if (lost === '' && added === a[start - 1]) return true
  if (added.length === 2) return b.length > 2
  // `get` and `set`.
  if (word.length > 2) return word.length > 3 || start > word.start || added.length !== lost.length
  // `top_k` and `top_p`, `user_ip` and `user_id`.
  const typedWord = a.slice(word.start, end + added.length - lost.length)
  return word.length === 2 && b.length > 3 && !SHORT_WORD.test(typedWord)
}

/** The one of `names` that `typed` may be meant for. */
export function findNearMiss(typed: string, names: Iterable<string>): NearMiss | undefined {
  const flat = flatten(typed)
  if (flat.length > LONGEST_NAME) return undefined
  const byFlatName = new Map<string, string>()
  for (const name of names) {
    if (Math.abs(name.length - typed.length) < TWO_EDITS_FROM) byFlatName.set(flatten(name), name)
  }
  const restyled = byFlatName.get(flat)
  if (restyled !== undefined) return { name: restyled, isSlip: true, isOnly: true }
  if (flat === '') return undefined
  for (const edits of flat.length < TWO_EDITS_FROM ? [1] : [1, 2]) {
    const key = nearest(flat, byFlatName.keys(), edits)
    const name = key === undefined ? undefined : byFlatName.get(key)
    if (key === undefined || name === undefined) continue
    byFlatName.delete(key)
    const isOnly = nearest(flat, byFlatName.keys(), edits) === undefined
    return { name, isSlip: isSlip(typed, name, edits), isOnly }
  }
  return undefined
}
