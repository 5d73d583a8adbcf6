import { once } from './once.js'

/** One thing that a schema allows: its `$ref`s and `allOf` merged, with one branch of each `oneOf`. */
export interface Shape {
  /** Undefined allows any. */
  readonly types: readonly string[] | undefined
  readonly values: readonly unknown[] | undefined
  readonly fields: ReadonlyMap<string, unknown>
  /** Fields that a condition, such as `if`, declares. Only their names are known. */
  readonly conditional: ReadonlySet<string>
  readonly required: ReadonlySet<string>
  /** The schema of the fields that are not named. */
  readonly otherFields: unknown
  readonly items: unknown
  /** Descriptions and examples, which show how the spec itself spells a value. */
  readonly notes: readonly string[]
  readonly discriminator: Discriminator | undefined
  readonly isClosed: boolean
  /** Whether it says outright that it takes fields that it does not name. */
  readonly isOpen: boolean
  /** Whether it may have fields that are not known here, so that no name can be called wrong. */
  readonly isPartial: boolean
  /** Whether it stands for a schema with too many branches to follow. */
  readonly isAbridged: boolean
  readonly isNullable: boolean
  readonly isDeprecated: boolean
  /** Whether the server fills it in, so that a request may leave it out though it is required. */
  readonly isSupplied: boolean
}

/** A field whose value says which schema an object has. */
export interface Discriminator {
  readonly field: string
  /** The values that choose this shape, each with the schema that it adds, if it is a subtype. */
  readonly tags: ReadonlyMap<string, unknown>
  /** Whether subtypes extend the shape. Otherwise it is one branch of a `oneOf`. */
  readonly isParent: boolean
  /** Whether any other value has a schema too. */
  readonly hasDefault: boolean
}

export const ANYTHING: Shape = {
  types: undefined,
  values: undefined,
  fields: new Map(),
  conditional: new Set(),
  required: new Set(),
  otherFields: undefined,
  items: undefined,
  notes: [],
  discriminator: undefined,
  isClosed: false,
  isOpen: false,
  isPartial: false,
  isAbridged: false,
  isNullable: false,
  isDeprecated: false,
  isSupplied: false,
}

export const allows = ({ types }: Shape, type: string): boolean => types?.includes(type) ?? true

/** The fields that any of the shapes has. */
export const fieldNames: (shapes: readonly Shape[]) => ReadonlySet<string> = once(
  (shapes) => new Set(shapes.flatMap(({ fields }) => [...fields.keys()])),
)

/** One schema that asks for all of these. */
export function allOf(schemas: readonly unknown[]): unknown {
  const distinct = [...new Set(schemas)].filter((schema) => schema !== undefined)
  return distinct.length > 1 ? { allOf: distinct } : distinct[0]
}

/** Authors use `allOf` to override too, so two lists with nothing in common allow either. */
function common<Item>(
  lists: readonly (readonly Item[] | undefined)[],
): readonly Item[] | undefined {
  const [first, ...rest] = lists.filter((list) => list !== undefined)
  if (rest.length === 0) return first
  let allowed = new Set(first)
  for (const list of rest) {
    const shared = list.filter((item) => allowed.has(item))
    if (shared.length > 0) allowed = new Set(shared)
    else for (const item of list) allowed.add(item)
  }
  return [...allowed]
}

function mergeFields(shapes: readonly Shape[]): Map<string, unknown> {
  const schemas = new Map<string, unknown[]>()
  for (const { fields } of shapes) {
    for (const [name, schema] of fields) {
      const list = schemas.get(name)
      if (list) list.push(schema)
      else schemas.set(name, [schema])
    }
  }
  return new Map(Array.from(schemas, ([name, list]) => [name, allOf(list)]))
}

/** The shape of a value that has all of these. */
export function merge(shapes: readonly Shape[]): Shape {
  const discriminators = shapes.flatMap(({ discriminator }) => discriminator ?? [])
  return {
    types: common(shapes.map(({ types }) => types)),
    values: common(shapes.map(({ values }) => values)),
    fields: mergeFields(shapes),
    conditional: new Set(shapes.flatMap(({ conditional }) => [...conditional])),
    required: new Set(shapes.flatMap(({ required }) => [...required])),
    otherFields: allOf(shapes.map(({ otherFields }) => otherFields)),
    items: allOf(shapes.map(({ items }) => items)),
    notes: [...new Set(shapes.flatMap(({ notes }) => notes))],
    discriminator: discriminators.find(({ isParent }) => !isParent) ?? discriminators[0],
    isClosed: shapes.some(({ isClosed }) => isClosed),
    isOpen: shapes.some(({ isOpen }) => isOpen),
    isPartial: shapes.some(({ isPartial }) => isPartial),
    isAbridged: shapes.some(({ isAbridged }) => isAbridged),
    isNullable: shapes.some(({ isNullable }) => isNullable),
    isDeprecated: shapes.some(({ isDeprecated }) => isDeprecated),
    isSupplied: shapes.some(({ isSupplied }) => isSupplied),
  }
}
