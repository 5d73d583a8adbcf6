import type { Document } from './document.js'
import { isNode, listOf, type Node, nodeOf, textsOf } from './node.js'
import { ANYTHING, allOf, type Discriminator, merge, type Shape } from './shape.js'

const FREE: readonly Shape[] = [ANYTHING]
const UNKNOWN: readonly Shape[] = [{ ...ANYTHING, isPartial: true }]
const ABRIDGED: readonly Shape[] = [{ ...ANYTHING, isPartial: true, isAbridged: true }]

const TYPES = ['object', 'array', 'string', 'number', 'integer', 'boolean', 'null']
const MOST_BRANCHES = 10_000
/** Of the branches of several `oneOf`s that hold at once. */
const MOST_COMBINATIONS = 256
const MOST_DEPTH = 64
const MOST_CYCLES = 1000

function readOwnShape(schema: Node, document: Document): Shape {
  const { additionalProperties, unevaluatedProperties, properties } = schema
  const types = textsOf([schema.type].flat())
  const values = schema.const === undefined ? listOf(schema.enum) : [schema.const]
  const fields = document.resolve(properties)
  // A `pattern` is never run.
  const hasHiddenFields = (schema.patternProperties ?? schema.$dynamicRef) !== undefined
  // Generators put the `enum` of an array's items on the array.
  const listsItems = types.includes('array') && !values.some(Array.isArray) && values.length > 0
  const items = schema.prefixItems || !isNode(schema.items) ? undefined : schema.items
  return {
    ...ANYTHING,
    types: types.length > 0 && types.every((type) => TYPES.includes(type)) ? types : undefined,
    values: values.length > 0 && !listsItems ? values : undefined,
    fields: new Map(Object.entries(fields ?? {})),
    required: new Set(textsOf(schema.required)),
    otherFields: isNode(additionalProperties) ? additionalProperties : undefined,
    items: listsItems ? allOf([items, { enum: values }]) : items,
    notes: textsOf([schema.description, schema.example, schema.examples, schema.default].flat()),
    isClosed: additionalProperties === false,
    isOpen: Boolean(additionalProperties || unevaluatedProperties),
    isPartial: hasHiddenFields || (isNode(properties) && !fields),
    isNullable: schema.nullable === true || document.root.swagger !== undefined,
    isDeprecated: schema.deprecated === true,
    isSupplied: schema.readOnly === true || (schema.default ?? undefined) !== undefined,
  }
}

/**
 * Before OpenAPI 3.1, what stands beside a `$ref` "SHALL be ignored". Authors write it there all the
 * same, so what only excuses a value is kept.
 */
const withoutSiblings = ({ nullable, readOnly, description }: Node): Node => ({
  nullable,
  readOnly,
  description,
})

function readDiscriminator({
  discriminator,
}: Node): Omit<Discriminator, 'tags' | 'isParent'> | undefined {
  // In Swagger 2.0, it is the field's name alone.
  const { propertyName: field = discriminator, defaultMapping } = nodeOf(discriminator)
  return typeof field === 'string' ? { field, hasDefault: defaultMapping !== undefined } : undefined
}

/** Works out the shapes of each schema once, when an example first reaches it. */
export class Shapes {
  private readonly known = new WeakMap<Node, readonly Shape[]>()
  private readonly open = new Set<Node>()
  private cycles = 0

  constructor(private readonly document: Document) {}

  /** Never empty. */
  of(schema: unknown): readonly Shape[] {
    if (!isNode(schema)) return FREE
    const known = this.known.get(schema)
    if (known) return known
    if (this.open.size === 0) this.cycles = 0
    const cycles = this.cycles
    if (this.open.size > MOST_DEPTH || cycles > MOST_CYCLES) return ABRIDGED
    if (this.open.has(schema)) {
      // A subtype often extends the very schema that lists it as a branch, which adds nothing.
      this.cycles++
      return FREE
    }
    this.open.add(schema)
    const shapes = this.read(schema)
    this.open.delete(schema)
    // Inside a cycle, the shapes lack what the enclosing schema adds.
    if (this.cycles === cycles || this.open.size === 0) this.known.set(schema, shapes)
    return shapes
  }

  private read(schema: Node): readonly Shape[] {
    if (typeof schema.$ref !== 'string') return this.combine(schema, [])
    const target = this.document.target(schema)
    const shapes = target === undefined ? UNKNOWN : this.of(target)
    if (Object.keys(schema).length === 1) return shapes
    return this.combine(this.document.hasJsonSchema ? schema : withoutSiblings(schema), [shapes])
  }

  private combine(schema: Node, referenced: readonly (readonly Shape[])[]): readonly Shape[] {
    const parts = [
      ...listOf(schema.allOf).map((part) => this.of(part)),
      ...referenced,
      ...[listOf(schema.oneOf), listOf(schema.anyOf)]
        .filter((branches) => branches.length > 0)
        .map((branches) => this.readBranches(branches, schema)),
    ]
    const own = { ...readOwnShape(schema, this.document), discriminator: this.readParent(schema) }
    const certain = [
      own,
      ...this.readConditions(schema),
      ...parts.filter((part) => part.length === 1).flat(),
    ]
    let shapes = [certain.length > 1 ? merge(certain) : own]
    for (const part of parts.filter(({ length }) => length > 1)) {
      const most = shapes.length > 1 ? MOST_COMBINATIONS : MOST_BRANCHES
      if (shapes.length * part.length > most) return ABRIDGED
      shapes = shapes.flatMap((shape) => part.map((branch) => merge([shape, branch])))
    }
    if (schema.unevaluatedProperties !== false) return shapes
    // A part that takes any field has evaluated them all.
    return shapes.map((shape) => (shape.isOpen ? shape : { ...shape, isClosed: true }))
  }

  /** A condition is never run, so each field that it names may be there. */
  private readConditions(schema: Node): Shape[] {
    const conditions = [
      schema.if,
      schema.then,
      schema.else,
      ...Object.values(nodeOf(schema.dependentSchemas)),
      // Several branches may hold at once, and each then evaluates its fields.
      ...(schema.unevaluatedProperties === false ? listOf(schema.anyOf) : []),
    ]
    return conditions
      .filter(isNode)
      .flatMap((condition) => this.of(condition))
      .map(({ fields, conditional, isOpen, isPartial }) => ({
        ...ANYTHING,
        conditional: new Set([...fields.keys(), ...conditional]),
        isOpen,
        isPartial,
      }))
  }

  /** A discriminator without branches beside it chooses among the schemas that extend this one. */
  private readParent(schema: Node): Discriminator | undefined {
    const discriminator = readDiscriminator(schema)
    if (!discriminator || schema.oneOf || schema.anyOf) return undefined
    const { document } = this
    const tags = new Map([...document.heirsOf(schema), ...document.mappingOf(schema)])
    return { ...discriminator, tags, isParent: true }
  }

  private readBranches(branches: readonly unknown[], schema: Node): readonly Shape[] {
    const discriminator = readDiscriminator(schema)
    if (!discriminator) return branches.flatMap((branch) => this.of(branch))
    const mapping = [...this.document.mappingOf(schema)]
    return branches.flatMap((branch) => {
      const { $ref } = nodeOf(branch)
      if (typeof $ref !== 'string') return this.of(branch)
      const target = this.document.resolve(branch)
      const mapped = mapping.filter(([, to]) => this.document.resolve(to) === target)
      // Without a mapping, the value is the name of the schema.
      const names = mapped.length > 0 ? mapped.map(([tag]) => tag) : [$ref.replace(/.*\//s, '')]
      const tags = new Map(names.map((name) => [name, undefined]))
      return this.of(branch).map((shape) =>
        shape.discriminator?.isParent === false
          ? shape
          : { ...shape, discriminator: { ...discriminator, tags, isParent: false } },
      )
    })
  }
}
