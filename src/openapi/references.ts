// Where a `$ref` leads: OpenAPI 3.2, "Establishing the Base URI", and JSON Schema 2020-12, 8.2.
import { isNode, type Node, nodeOf } from './node.js'

export interface SourceFile {
  readonly name: string
  readonly content: unknown
}

/**
 * Gives the file that a `$ref` in `from` names, and the same object for the same file. One that
 * cannot be read is an error, unless it is optional.
 */
export type LoadFile = (
  path: string,
  from: SourceFile,
  isOptional: boolean,
) => SourceFile | undefined

/** What the references in a file, or in a schema with an `$id`, are relative to. */
export interface Scope {
  readonly file: SourceFile
  readonly root: unknown
  readonly uri: string
}

export interface Target {
  readonly value: unknown
  readonly scope: Scope
}

const REMOTE = /^(?:[a-z][a-z\d+.-]+:|[/\\]{2})/i

function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

function resolveUri(reference: unknown, base: string): string | undefined {
  if (typeof reference !== 'string') return undefined
  try {
    return new URL(reference, base).href.replace(/#.*/s, '')
  } catch {
    return undefined
  }
}

const uriOf = ({ name }: SourceFile): string =>
  `file:///${name.split(/[\\/]/).filter(Boolean).map(encodeURIComponent).join('/')}`

export class References {
  private readonly scopes = new Map<SourceFile, Scope>()
  /** By `$self`, `$id` and `$anchor`. Most specs need none, so files are read for them on demand. */
  private readonly identified = new Map<string, Target>()
  private readonly unindexed: Scope[] = []

  constructor(
    /** Since OpenAPI 3.1. */
    private readonly hasIdentifiers: boolean,
    private readonly load: LoadFile | undefined,
  ) {}

  scopeOf(file: SourceFile): Scope {
    const known = this.scopes.get(file)
    if (known) return known
    const { $self, $id } = this.hasIdentifiers ? nodeOf(file.content) : ({} as Node)
    const uri = resolveUri($self ?? $id, uriOf(file)) ?? uriOf(file)
    const scope = { file, root: file.content, uri }
    this.scopes.set(file, scope)
    this.unindexed.push(scope)
    return scope
  }

  /** The scope within a value that stands in `outer`. */
  enter(value: unknown, outer: Scope): Scope {
    if (!this.hasIdentifiers || !isNode(value) || value === outer.root) return outer
    const uri = resolveUri(value.$id, outer.uri)
    return uri === undefined || uri === outer.uri ? outer : { file: outer.file, root: value, uri }
  }

  find(reference: string, from: Scope, isOptional: boolean): Target | undefined {
    const [path = '', fragment = ''] = reference.split('#')
    if (path !== '') {
      const scope = this.findScope(path, from, isOptional)
      return scope && this.follow(fragment, scope)
    }
    // Generators give a schema an `$id`, and still point from it to `#/components`.
    return this.follow(fragment, from) ?? this.follow(fragment, this.scopeOf(from.file))
  }

  private findScope(path: string, from: Scope, isOptional: boolean): Scope | undefined {
    const uri = resolveUri(path, from.uri) ?? path
    const identified = this.lookUp(uri)
    if (identified) return identified.scope
    // An identifier need not name a file. If it does, that lies as the identifiers do.
    const isByIdentifier = from.uri !== uriOf(from.file)
    const folder = this.scopeOf(from.file).uri.replace(/[^/]*$/, '')
    const beside = isByIdentifier && uri.startsWith(folder) ? [uri.slice(folder.length)] : []
    for (const name of [...beside, path].map(decode)) {
      if (REMOTE.test(name)) continue
      const file = this.load?.(name, from.file, isOptional || isByIdentifier)
      if (file) return this.scopeOf(file)
    }
    return undefined
  }

  private follow(fragment: string, start: Scope): Target | undefined {
    let target: Target = { value: start.root, scope: start }
    if (fragment === '' || fragment === '/') return target
    const anchored = fragment.includes('/') ? undefined : this.lookUp(`${start.uri}#${fragment}`)
    if (anchored) return anchored
    for (const step of fragment.replace(/^\//, '').split('/')) {
      const key = decode(step).replaceAll('~1', '/').replaceAll('~0', '~')
      const { value: parent, scope } = target
      if (typeof parent !== 'object' || !parent || !Object.hasOwn(parent, key)) return undefined
      const value = (parent as Node)[key]
      target = { value, scope: this.enter(value, scope) }
    }
    return target
  }

  private lookUp(uri: string): Target | undefined {
    if (this.hasIdentifiers) for (const scope of this.unindexed.splice(0)) this.index(scope)
    return this.identified.get(uri)
  }

  private index(start: Scope): void {
    const seen = new Set<unknown>()
    const pending: Target[] = [{ value: start.root, scope: start }]
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { value, scope } = next
      if (value === scope.root && !this.identified.has(scope.uri)) {
        this.identified.set(scope.uri, next)
      }
      const { $anchor, $dynamicAnchor } = nodeOf(value)
      for (const name of [$anchor, $dynamicAnchor]) {
        if (typeof name === 'string') this.identified.set(`${scope.uri}#${name}`, next)
      }
      for (const child of Object.values(value ?? {})) {
        if (typeof child !== 'object' || seen.has(child)) continue
        seen.add(child)
        pending.push({ value: child, scope: this.enter(child, scope) })
      }
    }
  }
}
