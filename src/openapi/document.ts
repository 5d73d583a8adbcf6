/** An object of a spec. Real specs break their own format, so no member is taken on trust. */
export type Node = Readonly<Record<string, unknown>>

export const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** YAML reads an unquoted name such as `8080` as a number. */
export const isPlain = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number'

export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : [])

export const textsOf = (value: unknown): string[] =>
  listOf(value).filter((item) => typeof item === 'string')

export interface SourceFile {
  readonly name: string
  readonly content: unknown
}

/** Gives the file that a `$ref` in `from` names, and the same object for the same file. */
export type LoadFile = (path: string, from: SourceFile) => SourceFile

/** They say nothing about a request, and a `$ref` in them may name prose or a code sample. */
const IRRELEVANT =
  /^(?:x-|(?:responses|callbacks|examples?|default|enum|const|description|summary|externalDocs)$)/
const REMOTE = /^(?:[a-z][a-z\d+.-]+:|[/\\]{2})/i

function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

function follow(content: unknown, pointer: string): unknown {
  if (pointer === '' || pointer === '/') return content
  let node = content
  for (const step of pointer.replace(/^\//, '').split('/')) {
    const key = decode(step).replaceAll('~1', '/').replaceAll('~0', '~')
    if (typeof node !== 'object' || node === null || !Object.hasOwn(node, key)) return undefined
    node = (node as Node)[key]
  }
  return node
}

/** A spec in which each `$ref` that bears on a request is linked to its target. */
export class Document {
  /** The `$ref`s that lead to another machine or to nothing. */
  readonly unresolved = new Set<string>()
  /** Every name of a field or parameter. A name that the API uses is seldom a typo. */
  readonly names = new Set<string>()
  private readonly targets = new Map<Node, unknown>()

  constructor(
    readonly root: Node,
    name: string,
    private readonly load: LoadFile | undefined,
  ) {
    const file = { name, content: root }
    const { paths, servers, components } = root
    const securitySchemes = isNode(components) ? components.securitySchemes : undefined
    this.link([paths, servers, securitySchemes], file)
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

  private find(reference: string, from: SourceFile): [unknown, SourceFile] {
    const [path = '', pointer = ''] = reference.split('#')
    if (path === '') return [follow(from.content, pointer), from]
    const file = REMOTE.test(decode(path)) ? undefined : this.load?.(decode(path), from)
    return [file && follow(file.content, pointer), file ?? from]
  }

  /** Keeps a stack of its own, since a chain of schemas can be deeper than the call stack. */
  private link(start: unknown, root: SourceFile): void {
    const seen = new Set<unknown>()
    const pending: [value: unknown, file: SourceFile, holdsFields?: boolean][] = [[start, root]]
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [value, file, holdsFields] = next
      if (typeof value !== 'object' || value === null || seen.has(value)) continue
      seen.add(value)
      const node = value as Node
      if (node.in !== undefined && typeof node.name === 'string') this.names.add(node.name)
      for (const key of Object.keys(node)) {
        const child = node[key]
        if (key === '$ref' && typeof child === 'string') {
          const [target, home] = this.find(child, file)
          if (target === undefined) this.unresolved.add(child)
          this.targets.set(node, target)
          pending.push([target, home, holdsFields])
        } else if (holdsFields) {
          this.names.add(key)
          pending.push([child, file])
        } else if (typeof child === 'object' && !IRRELEVANT.test(key)) {
          pending.push([child, file, key === 'properties'])
        }
      }
    }
  }
}
