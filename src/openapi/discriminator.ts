import { Dictionary, flatten, type NearMiss } from './near-miss.js'
import { once } from './once.js'
import type { ObjectSample, Scalar } from './sample.js'
import { isStandIn } from './scalar.js'
import { merge, type Shape } from './shape.js'
import type { Shapes } from './shapes.js'

export interface Choice {
  readonly shapes: readonly Shape[]
  /** The discriminator's value, where it is a slip for one that the spec lists. */
  readonly typo?: { readonly value: Scalar; readonly miss: NearMiss }
}

const tagsOf = once(
  (shapes: readonly Shape[]) =>
    new Dictionary(shapes.flatMap(({ discriminator }) => [...(discriminator?.tags.keys() ?? [])])),
)

function withTag(tag: string, shape: Shape, all: Shapes): readonly Shape[] {
  const { discriminator } = shape
  if (!discriminator) return [shape]
  if (!discriminator.tags.has(tag)) return []
  const subtype = discriminator.tags.get(tag)
  if (subtype === undefined) return [shape]
  return all.of(subtype).map((added) => ({ ...merge([shape, added]), discriminator: undefined }))
}

/** Narrows the shapes of a schema to those that the object's discriminator names. */
export function discriminate(sample: ObjectSample, shapes: readonly Shape[], all: Shapes): Choice {
  const discriminator = shapes.find((shape) => shape.discriminator)?.discriminator
  if (!discriminator) return { shapes }
  const { field, hasDefault } = discriminator
  const value = sample.members.find(({ name }) => name === field)?.value
  if (value?.type !== 'string' && value?.type !== 'text') return { shapes }
  const valuesOf = ({ fields }: Shape): readonly unknown[] =>
    all.of(fields.get(field)).flatMap(({ values }) => values ?? [])
  const isListed = shapes.some(({ discriminator }) => discriminator?.tags.has(value.text))
  // An `enum` on the field says more than the names of schemas do, and is checked as any other.
  const hasEnum = shapes.some((shape) => valuesOf(shape).length > 0)
  if (!isListed && (hasDefault || isStandIn(value.text))) return { shapes }
  const miss = isListed ? undefined : tagsOf(shapes).findNearMiss(value.text)
  // Servers take `cat` for the schema `Cat`, where the spec's author has left out the mapping.
  const isRestyled = miss && flatten(miss.name) === flatten(value.text)
  if (!isListed && !isRestyled && (hasEnum || !miss?.isSlip)) return { shapes }
  const chosen = shapes.flatMap((shape) => withTag(miss?.name ?? value.text, shape, all))
  if (!miss || isRestyled) return { shapes: chosen }
  return { shapes: chosen, typo: { value, miss } }
}
