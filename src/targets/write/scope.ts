import type { Doc } from '../../print/doc.js'
import { type Constant, type Expansion, outline } from '../../request/value.js'

export interface Naming {
  /** Keywords, built-ins and the names that imports bring, between spaces. */
  readonly reserved: string
  readonly style: 'camel' | 'snake'
}

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/))

const reservedWords = new Map<string, ReadonlySet<string>>()

export function identifier(text: string, style: Naming['style']): string {
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss')
  const spaced = plain.replace(/([a-z\d])([A-Z])/g, '$1 $2').toLowerCase()
  const words: string[] = spaced.match(/[a-z\d]+/g) ?? []
  if (!/^[a-z]/.test(words[0] ?? '')) words.unshift('value')
  if (style === 'snake') return words.join('_')
  return words
    .map((word, index) => (index ? word.charAt(0).toUpperCase() + word.slice(1) : word))
    .join('')
}

/** What a person would call the variable that holds this. */
export function suggestName(expansion: Expansion): string {
  switch (expansion.kind) {
    case 'variable':
    case 'constant':
      return expansion.name
    case 'file':
      return (
        /([A-Za-z][\w-]{0,24})(?:\.\w+)*$/.exec(outline(expansion.path).slice(-80))?.[1] ??
        'content'
      )
    case 'stdin':
      return 'input'
    case 'command': {
      const program = /^[a-z]+$/.exec(outline(expansion.argv[0] ?? []))?.[0]
      return program && program !== 'bash' && program !== 'env' ? `${program} output` : 'output'
    }
    case 'with-colon':
      return 'credentials'
    case 'basename':
      return 'filename'
    case 'media-type':
      return 'content type'
    default: {
      const [source] = expansion.of
      return expansion.of.length === 1 && typeof source === 'object'
        ? suggestName(source)
        : 'encoded'
    }
  }
}

/** What most requests of a program would each declare. */
const PER_REQUEST = wordSet('request req response resp xhr url uri data json text reply stream')

/** What one generated program has declared and imported so far. */
export class Scope {
  readonly imports = new Set<string>()
  /** Functions that the program needs, by name. */
  readonly helpers = new Map<string, Doc>()
  private readonly uses = new Map<string, number>()
  private readonly references = new Set<string>()
  private readonly bindings = new Map<unknown, string>()
  private readonly helperNames = new Map<string, string>()
  private hoisted: Doc[] = []
  /** The variable that was hoisted last, while nothing stands after it. */
  private latest: { readonly name: string; readonly value: Doc; readonly base: string } | undefined
  private branches = 0
  /** The variable that the request being written is made for. */
  private purpose: string | undefined
  private readonly reserved: ReadonlySet<string>
  private readonly style: Naming['style']

  constructor({ reserved, style }: Naming) {
    this.reserved = reservedWords.get(reserved) ?? wordSet(reserved)
    reservedWords.set(reserved, this.reserved)
    this.style = style
  }

  /** A name that nothing else has: `response`, then `response2`. */
  fresh(wanted: string): string {
    const { reserved } = this
    const base = this.baseOf(wanted)
    let count = this.uses.get(base) ?? 0
    let name: string
    do name = ++count === 1 ? base : `${base}${count}`
    while (name !== base && (this.uses.has(name) || reserved.has(name)))
    this.uses.set(name, 1).set(base, count)
    return name
  }

  /** Whether the program has a variable of this name. */
  has(name: string): boolean {
    return this.uses.has(name) || this.references.has(name)
  }

  /** In `write`, a request's things are named after `purpose`: `token_response`. */
  namingAfter<Result>(purpose: string | undefined, write: () => Result): Result {
    const outer = this.purpose
    this.purpose = purpose && identifier(purpose, 'snake')
    const result = write()
    this.purpose = outer
    return result
  }

  /** Declares a variable above the statement that is being written, and returns its name. */
  hoist(wanted: string, declare: (name: string) => Doc): string {
    const name = this.fresh(wanted)
    this.add(declare(name))
    return name
  }

  /** Like `hoist`, for a variable that only names `value`, so that `retract` can take it back. */
  hoistValue(wanted: string, value: Doc, declare: (name: string) => Doc): string {
    const name = this.hoist(wanted, declare)
    this.latest = { name, value, base: this.baseOf(wanted) }
    return name
  }

  /** Takes back the variable if it was hoisted just now, and returns its value. */
  retract(name: string): Doc | undefined {
    if (this.latest?.name !== name) return undefined
    const { value, base } = this.latest
    this.latest = undefined
    this.hoisted.pop()
    this.uses.delete(name)
    if (name !== base) this.uses.set(base, Number(name.slice(base.length)) - 1)
    return value
  }

  /** Like `hoist`, but only the first time for each key. */
  once(key: unknown, wanted: string, declare: (name: string) => Doc): string {
    const name =
      this.bindings.get(key) ?? this.namingAfter(undefined, () => this.hoist(wanted, declare))
    // A variable that a branch declares is of no use after it.
    if (!this.isInBranch) this.bindings.set(key, name)
    return name
  }

  get isInBranch(): boolean {
    return this.branches > 0
  }

  /**
   * What `write` hoists, followed by what it returns. They are kept for a branch, as the shell
   * works out a fallback only if it needs it.
   */
  inBranch(write: () => Doc): Doc[] {
    this.branches++
    const statements = this.inPlace(write)
    this.branches--
    return statements
  }

  /** What `write` hoists, followed by what it returns: for code that needs what stands above it. */
  inPlace(write: () => Doc): Doc[] {
    const outer = this.take()
    const last = write()
    const statements = [...this.hoisted, last]
    this.hoisted = outer
    this.latest = undefined
    return statements
  }

  /** Gives a constant its name, for a caller that declares it. */
  bind(constant: Constant): string {
    const name = this.namingAfter(undefined, () => this.fresh(constant.name))
    this.bindings.set(constant, name)
    return name
  }

  isBound(constant: Constant): boolean {
    return this.bindings.has(constant)
  }

  /** Defines a function once for each `variant`, which is plain data, and returns its name. */
  helper(wanted: string, variant: unknown, define: (name: string) => Doc): string {
    const key = JSON.stringify([wanted, variant])
    const name = this.helperNames.get(key) ?? this.fresh(wanted)
    if (!this.helperNames.has(key)) this.helpers.set(name, define(name))
    this.helperNames.set(key, name)
    return name
  }

  /** A variable of the program, to be used as part of a value. */
  reference(name: string): Constant {
    if (/^\w+$/.test(name)) this.references.add(name)
    return { kind: 'constant', name, value: [], known: undefined }
  }

  nameOf(constant: Constant): string {
    return this.bindings.get(constant) ?? constant.name
  }

  add(statement: Doc): void {
    this.hoisted.push(statement)
    this.latest = undefined
  }

  /** The statements that were hoisted since the last call. */
  take(): Doc[] {
    const { hoisted } = this
    this.hoisted = []
    this.latest = undefined
    return hoisted
  }

  private baseOf(wanted: string): string {
    const { purpose } = this
    if (purpose && purpose !== wanted && PER_REQUEST.has(wanted))
      return identifier(`${purpose} ${wanted}`, this.style)
    const plain = /^[a-z]+$/.test(wanted) ? wanted : identifier(wanted, this.style)
    return this.reserved.has(plain) ? identifier(`${plain} value`, this.style) : plain
  }
}
