// Whether each member that a page shows is in the real response, with the same type.
import type { ShownMember, ShownObject, ShownValue } from '../page/shown-json.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { nearest } from '../text/suggest.js'
import { childOf, isObject, type RealObject, type RealValue, typeOf } from './json.js'

/** `path` names the member, as in `data.items[].id`. It is empty for the whole response. */
export type Difference = { readonly path: string } & (
  | {
      readonly kind: 'gone'
      readonly member: ShownMember
      readonly parent: ShownObject
      /** The members of the real object that the page does not show. */
      readonly unshown: RealObject
      /** The one among them that may be this member under a new name. */
      readonly successor: string | undefined
    }
  /** `other-members`: the real response has none of the shown ones. */
  | {
      readonly kind: 'other-type' | 'other-members'
      readonly shown: ShownValue
      readonly real: RealValue
    }
)

export interface Comparison {
  readonly differences: Difference[]
  /** The paths of the empty arrays and the maps, whose shown content met nothing to compare with. */
  readonly uncompared: string[]
}

const isOpen = (shown: ShownValue): boolean =>
  shown.type === 'any' ||
  shown.type === 'null' ||
  (shown.type === 'string' && /^(?:\0+|\.{3}|…)$/.test(fillPlaceholders(shown.text, '\0')))

const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '')

function findSuccessor(
  member: ShownMember,
  unshown: RealObject,
  isAlone: boolean,
): string | undefined {
  const fitting = Object.entries(unshown)
    .filter(([, real]) => isOpen(member.value) || typeOf(real) === member.value.type)
    .map(([key]) => key)
  const [longer, another] = fitting.filter((key) => key.split(/[_-]/).includes(member.key))
  const similar =
    fitting.find((key) => bare(key) === bare(member.key)) ??
    nearest(member.key, fitting, Math.floor(member.key.length / 4)) ??
    (another ? undefined : longer)
  return similar ?? (isAlone && Object.keys(unshown).length === 1 ? fitting[0] : undefined)
}

class Comparer implements Comparison {
  readonly differences: Difference[] = []
  readonly uncompared: string[] = []
  private readonly optional: readonly string[]

  constructor(optional: readonly string[]) {
    this.optional = optional.map((path) => `.${path.replace(/^\.|\[\]/g, '')}`)
  }

  /** The items of an array differ, so a shown value has to fit only one of the real ones. */
  compare(shown: ShownValue, candidates: readonly RealValue[], path: string): void {
    const [first] = candidates
    if (first === undefined || isOpen(shown)) return
    const fitting = candidates.filter((real) => typeOf(real) === shown.type)
    if (fitting.length === 0) {
      if (candidates.includes(null)) return
      this.differences.push({ kind: 'other-type', path, shown, real: first })
    } else if (shown.type === 'object') {
      this.compareObject(shown, fitting.filter(isObject), path)
    } else if (shown.type === 'array') {
      const items = fitting.flat()
      if (items.length === 0 && shown.items.length > 0) this.uncompared.push(path)
      for (const item of shown.items) this.compare(item, items, `${path}[]`)
    }
  }

  private compareObject(shown: ShownObject, objects: readonly RealObject[], path: string): void {
    const pathOf = ({ key }: ShownMember): string => (path ? `${path}.${key}` : key)
    const valuesOf = ({ key }: ShownMember): RealValue[] =>
      objects.map((real) => childOf(real, key)).filter((real) => real !== undefined)
    const isAbsent = (member: ShownMember): boolean => valuesOf(member).length === 0
    const { members } = shown
    const gone = members.filter(
      (member) => isAbsent(member) && !this.mayLack(member, pathOf(member)),
    )
    const areAllAbsent = gone.length > 0 && members.every(isAbsent)
    if (path && members.length > 0 && members.every(({ key }) => /^\d+$/.test(key))) {
      const values = objects.flatMap((real) => Object.values(real))
      if (values.length === 0) this.uncompared.push(path)
      for (const { value } of members) this.compare(value, values, `${path}.*`)
    } else if (path && areAllAbsent) this.uncompared.push(path)
    else if (areAllAbsent && gone.length > 1) {
      this.differences.push({ kind: 'other-members', path, shown, real: objects[0] ?? {} })
    } else {
      const keys = new Set(members.map(({ key }) => key))
      const unshown = Object.fromEntries(
        Object.entries(objects[0] ?? {}).filter(([key]) => !keys.has(key)),
      )
      for (const member of gone) {
        const successor = findSuccessor(member, unshown, gone.length === 1)
        this.differences.push({
          kind: 'gone',
          path: pathOf(member),
          member,
          parent: shown,
          unshown,
          successor,
        })
      }
      for (const member of members) this.compare(member.value, valuesOf(member), pathOf(member))
    }
  }

  /** Many servers leave out what is null, so a shown null matches a missing member too. */
  private mayLack({ key, value }: ShownMember, path: string): boolean {
    const plain = `.${path.replaceAll('[]', '')}`
    return (
      value.type === 'null' ||
      /^\0+$/.test(fillPlaceholders(key, '\0')) ||
      this.optional.some((ending) => plain.endsWith(ending))
    )
  }
}

export function compare(
  shown: readonly ShownValue[],
  real: readonly RealValue[],
  optional: readonly string[],
): Comparison {
  const comparer = new Comparer(optional)
  for (const value of shown) comparer.compare(value, real, '')
  return comparer
}
