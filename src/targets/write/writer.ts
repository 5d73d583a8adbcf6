// The walk over a program, its values and its JSON. It knows no language: each one extends it.

import { type Doc, hardline, lines } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Json, JsonMember, Program } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import {
  type CommandOutput,
  type Derived,
  type Expansion,
  type FileContent,
  isBinary,
  literal,
  outline,
  type StandardInput,
  soleExpansion,
  type Value,
  type Variable,
} from '../../request/value.js'
import type { Plan } from '../plan/plan.js'
import { holdsString } from '../plan/string-path.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from './draft.js'
import type { Grammar } from './grammar.js'
import { Scope, suggestName } from './scope.js'
import type { Paragraph } from './steps.js'
import { writeSteps } from './steps.js'
import { TASKS } from './tasks.js'

/** Where bytes come from. */
export type Source = FileContent | StandardInput | CommandOutput

export type Fallback = NonNullable<Variable['fallback']>

/** A response's body. Each is asked for only if it is needed, and may hoist. */
export interface Reply {
  /** As a string, decoded as UTF-8. */
  text(): Doc
  /** In whatever form the language's `jq` takes it. */
  json?(): Doc
  /** The statement that prints a string and a line break. */
  print(text: Doc): Doc
  /** The statement that keeps a string for later requests, where a declaration would not do. */
  keep?(name: string, text: Doc): Doc
}

/**
 * Writes one program. A language gives the abstract methods, and as many of the optional ones as it
 * can: a request that needs a missing one is declined.
 *
 * `Code` is `string` for a language that never breaks an expression. `Mode` is whatever the language
 * has to know about the place where an expression stands; it is handed down unread.
 */
export abstract class Writer<Code extends Doc = Doc, Mode = unknown> {
  readonly scope: Scope
  readonly isProduction: boolean

  constructor(
    private readonly grammar: Grammar,
    readonly options: TargetOptions,
    private readonly draft: Draft,
  ) {
    this.scope = new Scope(grammar)
    this.isProduction = options.style === 'production'
  }

  /** A string literal on one line. */
  abstract string(text: string): Code
  /** The statement that declares a variable. `name` has its sigil. */
  abstract declare(name: string, value: Doc): Doc
  /** A string of several parts, each expansion written with `expansion` or `named`. */
  protected abstract template(value: Value, mode?: Mode): Code
  /** The whole file: `scope.imports`, `scope.helpers` and the body. */
  protected abstract file(body: readonly Paragraph[]): Doc

  /** A literal of several lines, where that reads better. */
  protected multiline?(value: Value, mode?: Mode): Doc | undefined
  /** For a language that gives some text a meaning even in a comment. */
  protected escapeComment?(text: string): string

  protected env?(name: string): Code
  /** Fails if the variable is unset or empty. For the production style. */
  protected requiredEnv?(name: string): Code
  /** What the fallback hoists belongs in `scope.inBranch`. */
  protected envOr?(name: string, fallback: Fallback): Code

  // These three give bytes.
  protected readFile?(source: FileContent, mode?: Mode): Code
  protected readStdin?(source: StandardInput, mode?: Mode): Code
  protected run?(source: CommandOutput, mode?: Mode): Code

  // These three are for a language whose strings cannot hold any bytes.
  protected readText?(source: Source, mode?: Mode): Code
  protected encode?(text: Value, wanted: string): Code
  protected joinBytes?(pieces: readonly Doc[]): Code

  // These give strings. `Derived` says what each one does.
  protected base64?(expansion: Derived, mode?: Mode): Code
  protected urlencode?(expansion: Derived, mode?: Mode): Code
  protected trim?(expansion: Derived, mode?: Mode): Code
  protected strip?(expansion: Derived, mode?: Mode): Code
  protected unwrap?(expansion: Derived, mode?: Mode): Code
  protected basename?(expansion: Derived, mode?: Mode): Code
  protected mediaType?(expansion: Derived, mode?: Mode): Code
  protected withColon?(expansion: Derived, mode?: Mode): Code

  // These write what is inside with `json`.
  protected jsonObject?(members: readonly JsonMember[], isRoot: boolean): Doc
  protected jsonArray?(items: readonly Json[]): Doc
  protected jsonNumber?(text: string): Doc

  /**
   * The string that jq prints for the value at `keys`: `null` if the last key is missing, JSON
   * indented by two spaces, or with `isRaw` a string as it is, but for line feeds at its end.
   */
  protected jq?(json: Doc, keys: readonly Key[], isRaw: boolean): Doc
  /** The string at `keys`, by plain access. It may fail if none is there. */
  protected jqString?(json: Doc, keys: readonly Key[]): Doc
  /** A loop that prints what `jq` gives for `inEach` of each item of the array at `keys`. */
  protected jqEach?(json: Doc, path: JsonPath, print: Reply['print']): Doc

  /**
   * The statements that keep or print what the block takes from a response. Undefined if that is
   * nothing, or more than the language can do: the client then prints the body.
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
        return constant && use(this.text([{ kind: 'trim', of: [this.held(reply.text())] }]))
      if (!reply.json) return undefined
      if (path.inEach) return this.jqEach?.(reply.json(), path, reply.print)
      if (this.jqString && holdsString(path)) return use(this.jqString(reply.json(), path.keys))
      return this.jq && use(this.jq(reply.json(), path.keys, path.isRaw))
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

  /** Puts a function of this name into the program, and returns the name. */
  helper(name: string, define: () => Doc): string {
    if (!this.scope.helpers.has(name)) this.scope.helpers.set(name, define())
    return name
  }

  /** A string. */
  text(value: Value, mode?: Mode): Code | string {
    const text = literal(value)
    if (text !== undefined) return this.string(text)
    const sole = soleExpansion(value)
    return sole ? this.expansion(sole, mode) : this.template(value, mode)
  }

  /** A string. Text of several lines gets a name. */
  content(value: Value, wanted: string, mode?: Mode): Code | string {
    const block = this.multiline?.(value, mode)
    return block ? this.variable(wanted, block) : this.text(value, mode)
  }

  /** Bytes: text as UTF-8, and files as they are. */
  bytes(value: Value, wanted: string, mode?: Mode): Code | string {
    if (!this.encode) return this.content(value, wanted, mode)
    if (!isBinary(value)) return this.encode(value, wanted)
    const sole = soleExpansion(value)
    if (sole && isSource(sole)) return this.read(sole, mode)
    if (!this.joinBytes) return this.refuse("it cannot join a file's bytes with other text")
    return this.joinBytes(value.map((part) => this.bytes([part], wanted, mode)))
  }

  /** JSON as the language's own literals. */
  json(json: Json, isRoot: boolean = false): Doc {
    switch (json.type) {
      case 'object':
        return this.jsonObject?.(json.members, isRoot) ?? this.refuse('it cannot write JSON')
      case 'array':
        return this.jsonArray?.(json.items) ?? this.refuse('it cannot write JSON')
      case 'string':
        return this.text(json.value)
      case 'number':
        return this.jsonNumber?.(json.text) ?? json.text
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
    const { comment, opening, page } = this.grammar
    const setup = this.scope.take()
    let sent = 0
    const steps = writeSteps(program, {
      scope: this.scope,
      commentMark: comment,
      escapeComment: (text) => this.escapeComment?.(text) ?? text,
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
    if (typeof code === 'string' && /^\$?\w+$/.test(code)) return code
    const isLogin = expansion.kind === 'base64' && outline(expansion.of).includes(':')
    return this.variable(isLogin ? 'credentials' : suggestName(expansion), code)
  }

  /** Bytes. */
  protected read(source: Source, mode?: Mode): Code | string {
    const code =
      source.kind === 'file'
        ? this.readFile?.(source, mode)
        : source.kind === 'stdin'
          ? this.readStdin?.(source, mode)
          : this.run?.(source, mode)
    return code ?? this.refuse(`it cannot ${TASKS[source.kind]}`)
  }

  /** The variable that holds an environment variable, which is read once. */
  protected readOnce(name: string, value: Doc): string {
    return this.local(this.scope.once(name, name, (own) => this.declare(this.local(own), value)))
  }

  protected declareConstant(name: string, value: Value): Doc {
    return this.declare(name, this.unnamed(this.multiline?.(value) ?? this.text(value)))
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

  private local(name: string): string {
    return (this.grammar.sigil ?? '') + name
  }

  private spell(expansion: Expansion, mode?: Mode): Code | string | undefined {
    switch (expansion.kind) {
      case 'variable': {
        const { name, fallback } = expansion
        if (fallback) return this.envOr?.(name, fallback)
        const required = this.isProduction ? this.requiredEnv?.(name) : undefined
        if (!required) return this.env?.(name)
        return this.scope.isInBranch && this.grammar.readsInPlace
          ? required
          : this.readOnce(name, required)
      }
      case 'file':
      case 'stdin':
      case 'command':
        return this.encode || this.readText
          ? this.readText?.(expansion, mode)
          : this.read(expansion, mode)
      case 'media-type':
        return this.mediaType?.(expansion, mode)
      case 'with-colon':
        return this.withColon?.(expansion, mode)
      case 'constant':
        return undefined
      default:
        return this[expansion.kind]?.(expansion, mode)
    }
  }
}

export const isSource = (expansion: Expansion): expansion is Source => isBinary([expansion])
