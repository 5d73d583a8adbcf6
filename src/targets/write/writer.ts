// The walk over a program, its values and its JSON. It knows no language: each one extends it.

import { type Doc, hardline, lines, type Paragraph } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Json, Program } from '../../request/model.js'
import type { Key } from '../../request/selection.js'
import {
  type Constant,
  type Expansion,
  isBinary,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import type { Plan } from '../plan/plan.js'
import { holdsString } from '../plan/response.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from './draft.js'
import { hasCrlfLines, splitLines } from './pieces.js'
import { Scope, suggestName } from './scope.js'
import { writeSteps } from './steps.js'
import {
  type Fallback,
  type Grammar,
  isSource,
  type Jq,
  type JsonLiterals,
  type Lazy,
  type Primitives,
  type Reply,
  type Source,
  TASKS,
} from './tables.js'

const codeOf = (code: Lazy): Doc => (typeof code === 'function' ? code() : code)

/** Writes one program. `Primitives` explains the type parameters. */
export abstract class Writer<Code extends Doc = Doc, Mode = unknown> {
  protected abstract readonly grammar: Grammar
  protected abstract readonly primitives: Primitives<Code, Mode>
  protected readonly jsonLiterals?: JsonLiterals
  protected readonly jq?: Jq
  private ownScope?: Scope
  private readonly literals = new Set<Doc>()

  constructor(
    readonly options: TargetOptions,
    protected readonly draft: Draft,
  ) {}

  /** A string literal on one line. */
  abstract string(text: string): Code
  /** The statement that declares a variable. `name` has its sigil. */
  abstract declare(name: string, value: Doc): Doc
  /** A string of several parts, each expansion written with `expansion` or `named`. */
  protected abstract template(value: Value, mode?: Mode): Code
  /** An environment variable with a default. What that hoists belongs in `scope.inBranch`. */
  protected abstract envOr(name: string, fallback: Fallback): Code
  /** The whole file: `imports`, `helpers` and the body. */
  protected abstract file(body: readonly Paragraph[]): Doc
  /** A literal of several lines, where that reads better. */
  protected multiline?(value: Value, mode?: Mode): Doc | undefined

  /** Made on first use, because the language's `grammar` is set after this constructor has run. */
  get scope(): Scope {
    this.ownScope ??= new Scope(this.grammar)
    return this.ownScope
  }

  get isProduction(): boolean {
    return this.options.style === 'production'
  }

  protected get imports(): string[] {
    return [...this.scope.imports].sort()
  }

  protected get helpers(): Paragraph[] {
    return [...this.scope.helpers.values()].map((helper) => [helper])
  }

  /** The statements that show, save or keep a response. */
  respond(request: Plan, reply: Reply): Paragraph {
    return request.responseSteps.flatMap((step): Paragraph => {
      if (step === 'save') return (request.saved && reply.save?.(request.saved)) ?? []
      if (step !== 'print') return [reply[step] && codeOf(reply[step])]
      const { text, print, printBody = () => print(codeOf(text)) } = reply
      return [this.select(request, reply) ?? codeOf(printBody)]
    })
  }

  /**
   * The statements that keep or print what the block takes from a response. Undefined if that is
   * nothing, or more than the language can do: the body is then printed.
   */
  select({ selection }: Plan, reply: Reply): Doc | undefined {
    if (!selection) return undefined
    const { path, constant } = selection
    const use = (text: Doc): Doc => {
      if (!constant) return reply.print(text)
      const value = this.unnamed(text)
      const name = this.local(this.scope.bind(constant))
      return reply.keep?.(name, value) ?? this.declare(name, value)
    }
    const write = (): Doc | undefined => {
      if (!path)
        return constant && use(this.text([{ kind: 'trim', of: [this.held(codeOf(reply.text))] }]))
      const { jq } = this
      const data = jq && reply.json?.(path)
      if (!jq || !data) return undefined
      if (path.inEach) return jq.each(data, path, reply.print)
      const { keys, isRaw } = path
      return use(holdsString(path) ? jq.string(data, keys) : jq.printed(data, keys, isRaw))
    }
    const statements = this.scope.inPlace(() => write() ?? '')
    return statements.at(-1) === '' ? undefined : lines(statements)
  }

  /** Declines the tab. `reason` completes "The tab cannot be shown: …". The result is never shown. */
  refuse(reason: string): '' {
    return this.draft.refuse(reason)
  }

  /** Declares a variable above the statement that is being written, and returns it. */
  variable(wanted: string, value: Doc): string {
    const declare = (name: string): Doc => this.declare(this.local(name), value)
    return this.local(this.scope.hoistValue(wanted, value, declare))
  }

  /** What kind of expression this writer gave. A `literal` is a string without variables. */
  kindOf(code: Doc): 'variable' | 'literal' | 'other' {
    if (this.literals.has(code)) return 'literal'
    const { sigil = '' } = this.grammar
    const mayBeName = typeof code === 'string' && code.startsWith(sigil)
    return mayBeName && this.scope.has(code.slice(sigil.length)) ? 'variable' : 'other'
  }

  isVariable(code: Doc): code is string {
    return this.kindOf(code) === 'variable'
  }

  /** The code as a variable. One is declared unless the code is one already. */
  asVariable(wanted: string, code: Doc): string {
    return this.isVariable(code) ? code : this.variable(wanted, code)
  }

  /** Puts a function of this name into the program, and returns the name. */
  helper(name: string, code: Lazy): string {
    if (!this.scope.helpers.has(name)) this.scope.helpers.set(name, codeOf(code))
    return name
  }

  /** A string. */
  text(value: Value, mode?: Mode): Code | string {
    const text = literal(value)
    if (text !== undefined) return this.noted(value, this.string(text))
    const sole = soleExpansion(value)
    return sole ? this.expansion(sole, mode) : this.template(value, mode)
  }

  /** A string. Text of several lines gets a name. */
  content(value: Value, wanted: string, mode?: Mode): Code | string {
    const block = this.inLines(value, mode)
    return block ? this.variable(wanted, block) : this.text(value, mode)
  }

  /** Bytes: text as UTF-8, and files as they are. */
  bytes(value: Value, wanted: string, mode?: Mode): Code | string {
    const { encode, joinBytes } = this.primitives
    if (!encode) return this.content(value, wanted, mode)
    if (!isBinary(value)) return encode(value, wanted)
    const sole = soleExpansion(value)
    if (sole && isSource(sole)) return this.read(sole, mode)
    if (!joinBytes) return this.refuse("it cannot join a file's bytes with other text")
    return joinBytes(value.map((part) => this.bytes([part], wanted, mode)))
  }

  /** JSON as the language's own literals. */
  json(json: Json, isRoot: boolean = false): Doc {
    switch (json.type) {
      case 'object':
        return (
          this.jsonLiterals?.object(json.members, isRoot) ?? this.refuse('it cannot write JSON')
        )
      case 'array': {
        const written = json.items.map((item) => this.json(item))
        return this.jsonLiterals?.array(written, json.items) ?? this.refuse('it cannot write JSON')
      }
      case 'string':
        return this.text(json.value)
      case 'number':
        return this.jsonLiterals?.number?.(json.text) ?? json.text
      default: {
        const word = json.type === 'null' ? 'null' : (`${json.value}` as const)
        return this.grammar.literals?.[word] ?? word
      }
    }
  }

  /** `plans` has one for each of the program's requests. */
  write(
    program: Program,
    plans: readonly Plan[],
    send: (request: Plan) => readonly Paragraph[],
    install: () => string | undefined,
  ): string {
    const { comment, escapeComment, opening, page } = this.grammar
    const setup = this.scope.take()
    let sent = 0
    const steps = writeSteps(program, {
      scope: this.scope,
      commentMark: comment,
      escapeComment,
      declareConstant: (name, { value }) => this.declareConstant(this.local(name), value),
      request: ({ spans }) => {
        const request = plans[sent++]
        this.draft.span = spans.command
        const wanted = request?.selection?.constant
        const written = request ? this.scope.namingAfter(wanted?.name, () => send(request)) : []
        if (wanted && !this.scope.isBound(wanted)) this.refuse('it cannot read this response')
        return written
      },
    })
    const needs = install()
    const note = needs ? [`${comment} ${needs}`, hardline] : ''
    const file = this.file([setup, ...steps])
    return print([opening ? [opening, hardline, hardline] : '', note, file], page)
  }

  /** A string. */
  protected expansion(expansion: Expansion, mode?: Mode): Code | string {
    if (expansion.kind === 'constant') return this.local(this.scope.nameOf(expansion))
    return this.spell(expansion, mode) ?? this.refuse(`it cannot ${TASKS[expansion.kind]}`)
  }

  /** The expansion as a variable, for a string that can hold no other expression. */
  protected named(expansion: Expansion, code: Doc = this.expansion(expansion)): string {
    if (this.isVariable(code)) return code
    const isLogin = expansion.kind === 'base64' && outline(expansion.of).includes(':')
    return this.variable(isLogin ? 'credentials' : suggestName(expansion), code)
  }

  /** Bytes. */
  protected read(source: Source, mode?: Mode): Code | string {
    const { file, stdin, command } = this.primitives
    const code =
      source.kind === 'file'
        ? file?.(source, mode)
        : source.kind === 'stdin'
          ? stdin?.(source, mode)
          : command?.(source, mode)
    return code ?? this.refuse(`it cannot ${TASKS[source.kind]}`)
  }

  /** The `each` of a `Jq`, for a language whose loop has `printed` for its body. */
  protected loop(
    write: (item: string, data: Doc, keys: readonly Key[], body: Doc) => Doc,
  ): Jq['each'] {
    return (data, { keys, inEach = [], isRaw }, print) => {
      const item = this.local(this.scope.fresh('item'))
      return write(item, data, keys, print(this.jq?.printed(item, inEach, isRaw) ?? ''))
    }
  }

  /** A variable that holds the string, followed by a statement that may change it. */
  protected amended(wanted: string, value: Value, amend: (name: string) => Doc): string {
    const name = this.variable(wanted, this.text(value))
    this.scope.add(amend(name))
    return name
  }

  /** The variable that holds an environment variable, which is read once. */
  protected readOnce(name: string, value: Doc): string {
    return this.local(this.scope.once(name, name, (own) => this.declare(this.local(own), value)))
  }

  protected declareConstant(name: string, value: Value): Doc {
    return this.declare(name, this.unnamed(this.inLines(value) ?? this.text(value)))
  }

  /** The value written over several lines, where that reads better. */
  protected inLines(value: Value, mode?: Mode): Doc | undefined {
    const { joinCrlf } = this.primitives
    if (joinCrlf && hasCrlfLines(value))
      return joinCrlf(splitLines(value, '\r\n').map((row) => this.text(row)))
    const code = this.multiline?.(value, mode)
    return code && this.noted(value, code)
  }

  /** For code that is about to get a name: the value itself, if it has only just been given one. */
  protected unnamed(code: Doc): Doc {
    if (typeof code !== 'string') return code
    return this.scope.retract(code.slice(this.grammar.sigil?.length)) ?? code
  }

  /** The string that `code` gives, as a part of a value. */
  private held(code: Doc): Expansion {
    const isPlain = typeof code === 'string' && /^\$?[\w.()]+$/.test(code)
    const name = isPlain ? code : this.variable('reply text', code)
    return this.scope.reference(name.slice(this.grammar.sigil?.length))
  }

  private noted<Written extends Doc>(value: Value, code: Written): Written {
    if (literal(value) !== undefined) this.literals.add(code)
    return code
  }

  private local(name: string): string {
    return (this.grammar.sigil ?? '') + name
  }

  private spell(expansion: Exclude<Expansion, Constant>, mode?: Mode): Code | string | undefined {
    const { primitives } = this
    if (isSource(expansion)) {
      const { encode, readText } = primitives
      return encode || readText ? readText?.(expansion, mode) : this.read(expansion, mode)
    }
    if (expansion.kind !== 'variable') return primitives[expansion.kind]?.(expansion, mode)
    const { name, fallback } = expansion
    if (fallback) return this.envOr(name, fallback)
    const required = this.isProduction ? primitives.requiredEnv?.(name) : undefined
    if (!required) return primitives.env(name)
    const isInPlace = this.scope.isInBranch && this.grammar.readsInPlace
    return isInPlace ? required : this.readOnce(name, required)
  }
}
