import { type Document, isNode, listOf, type Node, textsOf } from './document.js'

/** One thing that a schema allows: its `$ref`s and `allOf` merged, with one branch of each `oneOf`. */
export interface Shape {
  /** Undefined allows any. */
  readonly types: readonly string[] | undefined
  readonly values: readonly unknown[] | undefined
  readonly fields: ReadonlyMap<string, unknown>
  readonly required: readonly string[]
  /** The schema of the fields that are not named. */
  readonly otherFields: unknown
  readonly items: unknown
  readonly isClosed: boolean
  /** Whether it may have fields that are not known here, so that no name can be called wrong. */
  readonly isPartial: boolean
  readonly isNullable: boolean
  readonly isDeprecated: boolean
  /** Whether the server fills it in, so that a request may leave it out though it is required. */
  readonly isSupplied: boolean
}

const ANYTHING: Shape = {
  types: undefined,
  values: undefined,
  fields: new Map(),
  required: [],
  otherFields: undefined,
  items: undefined,
  isClosed: false,
  isPartial: false,
  isNullable: false,
  isDeprecated: false,
  isSupplied: false,
}
const UNKNOWN: readonly Shape[] = [{ ...ANYTHING, isPartial: true }]

const TYPES = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null']
const MOST_SHAPES = 256
const MOST_DEPTH = 64
const MOST_CYCLES = 1000

const both = (a: unknown, b: unknown): unknown =>
  a === undefined || b === undefined || a === b ? (a ?? b) : { allOf: [a, b] }

/** Authors use `allOf` to override too, so two lists with nothing in common allow either. */
function common<Item>(a?: readonly Item[], b?: readonly Item[]): readonly Item[] | undefined {
  if (!a || !b) return a ?? b
  const shared = a.filter((item) => b.includes(item))
  return shared.length > 0 ? shared : [...a, ...b]
}

function merge(a: Shape, b: Shape): Shape {
  const fields = new Map(a.fields)
  for (const [name, schema] of b.fields) fields.set(name, both(fields.get(name), schema))
  return {
    types: common(a.types, b.types),
    values: common(a.values, b.values),
    fields,
    required: [...new Set([...a.required, ...b.required])],
    otherFields: both(a.otherFields, b.otherFields),
    items: both(a.items, b.items),
    isClosed: a.isClosed || b.isClosed,
    isPartial: a.isPartial || b.isPartial,
    isNullable: a.isNullable || b.isNullable,
    isDeprecated: a.isDeprecated || b.isDeprecated,
    isSupplied: a.isSupplied || b.isSupplied,
  }
}

function readOwnShape(schema: Node, document: Document): Shape {
  const { additionalProperties, properties } = schema
  const types = textsOf([schema.type].flat())
  const values = schema.const === undefined ? listOf(schema.enum) : [schema.const]
  const fields = document.resolve(properties)
  // A `pattern` is never run, and nor is a condition. A discriminator alone names subtypes.
  const hasHiddenFields =
    schema.patternProperties ??
    schema.dependentSchemas ??
    schema.$dynamicRef ??
    (schema.oneOf || schema.anyOf ? undefined : schema.discriminator) ??
    [schema.then, schema.else].find((part) => isNode(part) && (part.properties ?? part.$ref))
  // Generators put the `enum` of an array's items on the array.
  const listsItems = types.includes('array') && !values.some(Array.isArray) && values.length > 0
  const items = schema.prefixItems || !isNode(schema.items) ? undefined : schema.items
  return {
    types: types.length > 0 && types.every((type) => TYPES.includes(type)) ? types : undefined,
    values: values.length > 0 && !listsItems ? values : undefined,
    fields: new Map(Object.entries(fields ?? {})),
    required: textsOf(schema.required),
    otherFields: isNode(additionalProperties) ? additionalProperties : undefined,
    items: listsItems ? both(items, { enum: values }) : items,
    isClosed: additionalProperties === false || schema.unevaluatedProperties === false,
    isPartial: hasHiddenFields !== undefined || (isNode(properties) && !fields),
    isNullable: schema.nullable === true || document.root.swagger !== undefined,
    isDeprecated: schema.deprecated === true,
    isSupplied: schema.readOnly === true || (schema.default ?? undefined) !== undefined,
  }
}

/** Works out the shapes of each schema once, when an example first reaches it. */
export class Shapes {
  private readonly known = new WeakMap<Node, readonly Shape[]>()
  private readonly open = new Set<Node>()
  private cycles = 0

  constructor(private readonly document: Document) {}

  /** Never empty. */
  of(schema: unknown): readonly Shape[] {
    if (!isNode(schema)) return [ANYTHING]
    const known = this.known.get(schema)
    if (known) return known
    if (this.open.size === 0) this.cycles = 0
    const cycles = this.cycles
    if (this.open.size > MOST_DEPTH || cycles > MOST_CYCLES) return UNKNOWN
    if (this.open.has(schema)) {
      // A subtype often extends the very schema that lists it as a branch, which adds nothing.
      this.cycles++
      return [ANYTHING]
    }
    this.open.add(schema)
    const shapes = this.read(schema)
    this.open.delete(schema)
    // Inside a cycle, the shapes lack what the enclosing schema adds.
    if (this.cycles === cycles || this.open.size === 0) this.known.set(schema, shapes)
    return shapes
  }

  private read(schema: Node): readonly Shape[] {
    const parts = listOf(schema.allOf).map((part) => this.of(part))
    if (typeof schema.$ref === 'string') {
      const target = this.document.target(schema)
      const shapes = target === undefined ? UNKNOWN : this.of(target)
      if (Object.keys(schema).length === 1) return shapes
      parts.push(shapes)
    }
    for (const branches of [listOf(schema.oneOf), listOf(schema.anyOf)]) {
      if (branches.length > 0) parts.push(branches.flatMap((branch) => this.of(branch)))
    }
    let shapes = [readOwnShape(schema, this.document)]
    for (const part of parts) {
      if (shapes.length * part.length > MOST_SHAPES) return UNKNOWN
      shapes = shapes.flatMap((shape) => part.map((other) => merge(shape, other)))
    }
    return shapes
  }
}
