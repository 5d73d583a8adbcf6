// The ids and tokens of shown responses, which later examples repeat, and the real ones for them.
import type { ShownValue } from '../page/shown-json.js'
import { childOf, type RealValue } from './json.js'
import { type Piece, replaceTyped } from './pieces.js'
import type { Place } from './placeholders.js'
import type { NotRun } from './stop.js'

export interface ShownId {
  /** As the page shows it. */
  readonly sample: string
  /** The words of the member's name. The last one says what it is: `id`, `token`. */
  readonly words: readonly string[]
  /** What it identifies, in the singular. */
  readonly owners: readonly string[]
  readonly isListed: boolean
  readonly real: string | undefined
}

const KINDS = /^(?:id|uid|uuid|guid|sid|token|key|accessor|secret|slug|cursor)$/
const INTEGER = /^\d+$/
const DURATION_OR_DATE = /^(?:\d+(?:ns|us|ms|[smhdwy]))+$|^\d{4}-\d\d-\d\d(?:T|$)/
/** A value that no second thing shares by chance. */
const isDistinctive = (sample: string): boolean => sample.length >= (INTEGER.test(sample) ? 8 : 5)

function looksLikeId(sample: string): boolean {
  if (!/^[\w.:~+/=-]+$/.test(sample) || DURATION_OR_DATE.test(sample)) return false
  return /\d|[a-z][A-Z].*[a-z][A-Z]|^[a-z]{2,8}_[a-z]{3,}$/.test(sample) || sample.length >= 20
}

const singular = (word: string): string =>
  word.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|(?<!s)s$/, '')

function wordsOf(name: string): string[] {
  const spaced = name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase()
  return (spaced.match(/[a-z\d]+/g) ?? []).map(singular)
}

/** `path` is that of the request, whose last name says what a bare `id` is the id of. */
export function findIds(
  shown: ShownValue,
  response: RealValue | undefined,
  path: string,
): ShownId[] {
  const found: ShownId[] = []
  const resource = path.split('/').findLast((segment) => /^[a-z][a-z_-]*$/i.test(segment)) ?? ''
  const visit = (
    node: ShownValue,
    real: RealValue | undefined,
    names: string[],
    isListed: boolean,
  ): void => {
    if (node.type === 'array') {
      for (const [index, item] of node.items.entries())
        visit(item, childOf(real, index), names, true)
    } else if (node.type === 'object') {
      for (const { key, value } of node.members)
        visit(value, childOf(real, key), [key, ...names], isListed)
    } else if ((node.type === 'string' || node.type === 'number') && looksLikeId(node.text)) {
      const [name = '', ...above] = names
      const words = wordsOf(name)
      if (!KINDS.test(words.at(-1) ?? '')) return
      const parent = above.find((it) => !/^(?:data|results?|items?|attributes|response)$/.test(it))
      const owners = words.length > 1 ? words.slice(0, -1) : wordsOf(parent ?? resource).slice(-1)
      const text =
        typeof real === 'object' || real === undefined || real === '' ? undefined : `${real}`
      found.push({ sample: node.text, words, owners, isListed, real: text })
    }
  }
  visit(shown, response, [], false)
  return found
}

/** Whether a member, a parameter or a header of this name holds such an id. */
function isNamedBy({ sample, words, owners }: ShownId, name: string, path: string): boolean {
  const used = wordsOf(name)
  const namesOwner = (others: readonly string[]): boolean =>
    others.some((word) => owners.includes(word))
  const last = used.at(-1) ?? ''
  if (last !== words.at(-1)) return owners.includes(last)
  return isDistinctive(sample) || namesOwner(used.length > 1 ? used : wordsOf(path))
}

const SEGMENT = /(?<=([^/]{0,80})\/)[^/]+?(?=(?:\.(?:json|xml)|:[a-z]\w*)?(?:\/|$))/g
const MEMBER =
  /(?=[\w.:~+/=-])(?<="([^"\n]{1,80})"\s{0,9}:\s{0,9}\[?\s{0,40}"?|(?:^|&)([\w.[\]-]{1,80})=)[\w.:~+/=-]+(?=["&,}\]\s]|$)/g
const HEADER_TOKEN = /[^\s,;="]+=*(?=[\s,;"]|$)/g

type Known = ShownId & { readonly cause?: NotRun | undefined }

export class Ids {
  private readonly bySample = new Map<string, Known[]>()

  /** `cause` stops the examples that use an id for which there is no real one. */
  learn(ids: readonly ShownId[], cause?: NotRun): void {
    for (const id of ids) {
      const known = this.bySample.get(id.sample) ?? []
      const isRepeat = known.some(({ owners }) => `${owners}` === `${id.owners}`)
      // A list may be in another order, so it does not correct the answer that created the thing.
      const isWorthless =
        id.real === undefined ? !cause || id.isListed || isRepeat : id.isListed && isRepeat
      if (!isWorthless) this.bySample.set(id.sample, [{ ...id, cause }, ...known.slice(0, 20)])
    }
  }

  /** `path` is that of the request. */
  apply(pieces: readonly Piece[], place: Place, path: string): readonly Piece[] {
    if (this.bySample.size === 0) return pieces
    const replace = (
      sample: string,
      fits: (id: ShownId) => boolean,
      encode: (text: string) => string,
    ) => {
      const id = this.bySample.get(sample)?.find(fits)
      if (id?.real === undefined && id?.cause) throw id.cause
      return id?.real === undefined ? undefined : [Buffer.from(encode(id.real))]
    }
    const encodeForUrl = (text: string): string => text.replace(/[/?#&%+ ]/g, encodeURIComponent)
    if ('name' in place) {
      const fits = (id: ShownId): boolean =>
        (place.kind === 'header' && isDistinctive(id.sample)) || isNamedBy(id, place.name, path)
      return replaceTyped(pieces, HEADER_TOKEN, ([sample]) => replace(sample, fits, String))
    }
    if (place.kind === 'path') {
      return replaceTyped(pieces, SEGMENT, ([sample, before = '']) => {
        const fits = (id: ShownId): boolean =>
          isDistinctive(sample) || wordsOf(before).some((word) => id.owners.includes(word))
        return replace(sample, fits, encodeForUrl)
      })
    }
    return replaceTyped(pieces, MEMBER, ([sample, member, parameter = '']) => {
      const encode = member ? (text: string) => JSON.stringify(text).slice(1, -1) : encodeForUrl
      return replace(sample, (id) => isNamedBy(id, member ?? parameter, path), encode)
    })
  }
}
