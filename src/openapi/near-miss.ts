export interface NearMiss {
  readonly name: string
  /** Whether the difference is that of a slip, and not that of two names such as `top_k` and `top_p`. */
  readonly isSlip: boolean
  /** Whether no other name is as near. */
  readonly isOnly: boolean
  /** 0 where only the case or the separators differ. */
  readonly edits: number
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

/** The flat names, letter by letter. */
interface Letter {
  readonly next: Map<string, Letter>
  /** Where the names that end here stand in the list. */
  readonly ends: number[]
}

const newLetter = (): Letter => ({ next: new Map(), ends: [] })

/** Adds the names within `edits` of the text from `at`. Swapping two neighbours is one edit. */
function collect(from: Letter, text: string, at: number, edits: number, found: Set<Letter>): void {
  if (at === text.length && from.ends.length > 0) found.add(from)
  const same = from.next.get(text.charAt(at))
  if (same) collect(same, text, at + 1, edits, found)
  if (edits === 0) return
  if (at < text.length) collect(from, text, at + 1, edits - 1, found)
  for (const other of from.next.values()) {
    collect(other, text, at, edits - 1, found)
    if (at < text.length && other !== same) collect(other, text, at + 1, edits - 1, found)
  }
  const swapped = from.next.get(text.charAt(at + 1))?.next.get(text.charAt(at))
  if (swapped) collect(swapped, text, at + 2, edits - 1, found)
}

/** Names to look for near misses in. A search does not grow with their number. */
export class Dictionary {
  private readonly names: readonly string[]
  private readonly root = newLetter()

  constructor(names: Iterable<string>) {
    this.names = [...new Set(names)]
    for (const [index, name] of this.names.entries()) {
      const flat = flatten(name)
      if (flat.length > LONGEST_NAME + 2) continue
      let letter = this.root
      for (const character of flat.split('')) {
        const next = letter.next.get(character) ?? newLetter()
        letter.next.set(character, next)
        letter = next
      }
      letter.ends.push(index)
    }
  }

  /** The name that `typed` may be meant for, other than those that are `taken`. */
  findNearMiss(typed: string, taken?: ReadonlySet<string>): NearMiss | undefined {
    const flat = flatten(typed)
    if (flat === '' || flat.length > LONGEST_NAME) return undefined
    for (const edits of flat.length < TWO_EDITS_FROM ? [0, 1] : [0, 1, 2]) {
      const found = new Set<Letter>()
      collect(this.root, flat, 0, edits, found)
      const [name, other] = [...found]
        .flatMap(({ ends }) => ends)
        .sort((a, b) => a - b)
        .flatMap((index) => this.names[index] ?? [])
        .filter((candidate) => !taken?.has(candidate))
      if (name === undefined) continue
      const isOnly = other === undefined
      return { name, isSlip: edits === 0 || isSlip(typed, name, edits), isOnly, edits }
    }
    return undefined
  }
}
