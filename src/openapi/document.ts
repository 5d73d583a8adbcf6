import { isNode, listOf, type Node, nodeOf } from './node.js'
import { type LoadFile, References, type Scope, type Target } from './references.js'

/** A `$ref` in them may name prose or a code sample. */
const IRRELEVANT = /^(?:x-|(?:callbacks|links|examples?|default|enum|const|summary|externalDocs)$)/
const QUOTED_WORD = /[`"'=]([\w.-]{1,40})(?=[`"'&\s]|$)/g

/** A value whose references are yet to be linked. */
interface Visit extends Target {
  /** Whether a file that it names may be missing. */
  readonly isOptional: boolean
  /** Whether its keys are the names of fields. */
  readonly holdsFields?: boolean
}

/** A spec in which each `$ref` that bears on a request or response is linked to its target. */
export class Document {
  /** Whether schemas are JSON Schema 2020-12, as they are since OpenAPI 3.1. */
  readonly hasJsonSchema: boolean
  /** The `$ref`s that lead to another machine or to nothing. */
  readonly unresolved = new Set<string>()
  /** Every name of a field or parameter in a request. A name that the API uses is seldom a typo. */
  readonly names = new Set<string>()
  /** The names in the schemas that only responses use. */
  readonly responseNames = new Set<string>()
  private readonly references: References
  private readonly home: Scope
  private readonly targets = new Map<Node, unknown>()
  private readonly mappings = new Map<Node, Map<string, unknown>>()
  private readonly descriptions: string[] = []
  private quotedWords: Set<string> | undefined
  private heirs: Map<unknown, [name: string, schema: Node][]> | undefined

  constructor(
    readonly root: Node,
    name: string,
    load: LoadFile | undefined,
  ) {
    this.hasJsonSchema = /^3\.[1-9]/.test(String(root.openapi))
    this.references = new References(this.hasJsonSchema, load)
    this.home = this.references.scopeOf({ name, content: root })
    const value = [root.paths, root.servers, nodeOf(root.components).securitySchemes]
    const { description } = nodeOf(root.info)
    if (typeof description === 'string') this.descriptions.push(description)
    const seen = new Set<unknown>()
    const responses = this.link([{ value, scope: this.home, isOptional: false }], this.names, seen)
    this.link(responses, this.responseNames, seen)
  }

  /** What a `$ref` points to. Undefined if it is unresolved. */
  target(reference: Node): unknown {
    return this.targets.get(reference)
  }

  /** The object at the end of a chain of `$ref`s. */
  resolve(value: unknown): Node | undefined {
    let node = value
    // A chain that is longer than the number of links is a circle.
    for (let steps = 0; isNode(node) && steps <= this.targets.size; steps++) {
      if (typeof node.$ref !== 'string') return node
      node = this.target(node)
    }
    return undefined
  }

  /** For a schema with a `discriminator`: the schemas of its `mapping`, by value. */
  mappingOf(schema: Node): ReadonlyMap<string, unknown> {
    return this.mappings.get(schema) ?? new Map()
  }

  /** The named schemas that extend this one through `allOf`, at any remove. */
  heirsOf(schema: Node): ReadonlyMap<string, Node> {
    this.heirs ??= this.findHeirs()
    const found = new Map(this.heirs.get(schema))
    for (const heir of found.values()) {
      for (const [name, next] of this.heirs.get(heir) ?? []) found.set(name, next)
    }
    return found
  }

  /** Whether some description shows this word as a value: in quotes, as code, or after `=`. */
  quotes(word: string): boolean {
    this.quotedWords ??= new Set(
      this.descriptions.flatMap((text) =>
        Array.from(text.matchAll(QUOTED_WORD), ([, it = '']) => it),
      ),
    )
    return this.quotedWords.has(word)
  }

  private get namedSchemas(): Node {
    return nodeOf(nodeOf(this.root.components).schemas ?? this.root.definitions)
  }

  private findHeirs(): Map<unknown, [string, Node][]> {
    const heirs = new Map<unknown, [string, Node][]>()
    for (const [name, schema] of Object.entries(this.namedSchemas)) {
      if (!isNode(schema)) continue
      for (const { $ref } of listOf(schema.allOf).map(nodeOf)) {
        if (typeof $ref !== 'string') continue
        const parent = this.references.find($ref, this.references.enter(schema, this.home), true)
        const siblings = heirs.get(parent?.value) ?? []
        siblings.push([name, schema])
        heirs.set(parent?.value, siblings)
      }
    }
    return heirs
  }

  /** The schemas that a discriminator leads to, which no `$ref` has to name. */
  private linkSubtypes(schema: Node, scope: Scope): Target[] {
    const named = (value: unknown): Target => ({
      value,
      scope: this.references.enter(value, this.home),
    })
    const mapping = new Map<string, unknown>()
    const targets = [...this.heirsOf(schema).values()].map(named)
    for (const [tag, name] of Object.entries(nodeOf(nodeOf(schema.discriminator).mapping))) {
      if (typeof name !== 'string') continue
      const target = Object.hasOwn(this.namedSchemas, name)
        ? named(this.namedSchemas[name])
        : this.references.find(name, scope, true)
      mapping.set(tag, target?.value)
      if (target) targets.push(target)
    }
    this.mappings.set(schema, mapping)
    return targets
  }

  /**
   * Returns the responses, which it leaves out. It keeps a stack of its own, since a chain of
   * schemas can be deeper than the call stack.
   */
  private link(pending: Visit[], names: Set<string>, seen: Set<unknown>): Visit[] {
    const responses: Visit[] = []
    const lost: [Node, Visit][] = []
    const follow = (reference: Node, visit: Visit): boolean => {
      const target = this.references.find(String(reference.$ref), visit.scope, visit.isOptional)
      this.targets.set(reference, target?.value)
      if (target) pending.push({ ...visit, ...target })
      return target !== undefined
    }
    for (let visit = pending.pop(); visit; visit = pending.pop()) {
      const { value, scope, isOptional, holdsFields } = visit
      if (typeof value === 'object' && value !== null && !seen.has(value)) {
        seen.add(value)
        const node = value as Node
        const within = (child: unknown, holdsFields: boolean = false): Visit => ({
          value: child,
          scope: this.references.enter(child, scope),
          isOptional,
          holdsFields,
        })
        if (node.in !== undefined && typeof node.name === 'string') names.add(node.name)
        for (const key of Object.keys(node)) {
          const child = node[key]
          if (key === '$ref' && typeof child === 'string') {
            if (!follow(node, visit)) lost.push([node, visit])
          } else if (holdsFields) {
            names.add(key)
            pending.push(within(child))
          } else if (key === 'description') {
            if (typeof child === 'string') this.descriptions.push(child)
          } else if (key === 'discriminator') {
            for (const target of this.linkSubtypes(node, scope)) {
              pending.push({ ...target, isOptional: true })
            }
          } else if (key === 'responses') {
            responses.push({ ...within(Object.values(nodeOf(child))), isOptional: true })
          } else if (typeof child === 'object' && !IRRELEVANT.test(key)) {
            pending.push(within(child, key === 'properties'))
          }
        }
      }
      // An identifier may belong to a file that was read after the reference to it.
      if (pending.length === 0) {
        for (const entry of lost.splice(0)) if (!follow(...entry)) lost.push(entry)
      }
    }
    for (const [{ $ref }] of lost) this.unresolved.add(String($ref))
    return responses
  }
}
