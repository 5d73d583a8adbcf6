import { type Doc, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { type Derived, literal, outline, soleExpansion, type Value } from '../../request/value.js'
import { isContainer } from '../plan/json-shape.js'
import { spansLines } from '../write/escape.js'
import { suggestName } from '../write/scope.js'
import { type Segment, subscripts, wrap } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import {
  assign,
  braces,
  call,
  collection,
  fitsRawString,
  initializer,
  orElse,
  PAGE,
  rawString,
  string,
} from './syntax.js'

const getEnv = (name: string): string => `Environment.GetEnvironmentVariable("${name}")`

/** Writes the model's values as expressions of top-level statements, with nullable checks on. */
export class CSharpWriter extends Writer {
  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '//',
    style: 'camel',
    readsInPlace: true,
    reserved: `
      abstract args as async await base bool break byte case catch char checked class const continue
      decimal default delegate do double else enum event explicit extern false finally fixed float for
      foreach goto if implicit in int interface internal is lock long nameof namespace new null object
      operator out override params private protected public readonly ref return sbyte sealed short
      sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked
      unsafe ushort using var virtual void volatile while`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => this.readOnce(name, `${getEnv(name)} ?? ""`),
    requiredEnv: (name) => this.callHelper('RequireEnv', [this.string(name)]),
    file: ({ path }) => wrap('File.ReadAllBytes', this.text(path)),
    stdin: () => {
      const input = this.variable('input', 'new MemoryStream()')
      this.scope.add(`Console.OpenStandardInput().CopyTo(${input});`)
      return `${input}.ToArray()`
    },
    command: ({ argv }) => {
      this.use('System.Diagnostics.Process')
      return this.callHelper(
        'Run',
        argv.map((arg) => this.text(arg)),
      )
    },
    readText: (source) => {
      if (source.kind === 'file') return wrap('File.ReadAllText', this.text(source.path))
      if (source.kind === 'stdin') return 'Console.In.ReadToEnd()'
      return wrap(`${this.utf8}.GetString`, this.read(source))
    },
    encode: (value, wanted) => wrap(`${this.utf8}.GetBytes`, this.content(value, wanted)),
    joinBytes: (pieces) => {
      const spread = collection(pieces.map((piece) => ['.. ', piece]))
      return this.scope.hoist('bytes', (name) => [`byte[] ${name} =`, spread, ';'])
    },
    base64: (expansion) => {
      const bytes = this.bytes(expansion.of, 'text')
      return this.named(expansion, call('Convert.ToBase64String', [bytes]))
    },
    urlencode: ({ of }) => wrap('Uri.EscapeDataString', this.content(of, 'text')),
    trim: (expansion) => this.tidied(expansion, ".TrimEnd('\\n')"),
    strip: (expansion) => this.tidied(expansion, '.Trim()'),
    unwrap: (expansion) => this.tidied(expansion, '.Replace("\\r", "").Replace("\\n", "")'),
    basename: ({ of }) => wrap('Path.GetFileName', this.text(of)),
    'media-type': ({ of }) => this.callHelper('MediaType', [this.text(of)]),
    'with-colon': ({ of }) =>
      this.amended('login', of, (login) =>
        braces(`if (!${login}.Contains(':'))`, [`${login} += ":";`]),
      ),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members, isRoot) => {
      const head = `new ${this.use('System.Text.Json.Nodes.JsonObject')}`
      const entries = members.map(({ key, value }) => [
        `[${this.string(key)}] = `,
        this.json(value),
      ])
      const isNested = members.some(({ value }) => isContainer(value))
      const broken = isNested || (isRoot && members.length > 1)
      return entries.length > 0 ? initializer(head, entries, broken) : `${head}()`
    },
    /** The constructor, because a collection initializer needs reflection, which AOT lacks. */
    array: (written, items) => {
      const head = `new ${this.use('System.Text.Json.Nodes.JsonArray')}`
      if (items.length === 1 && items[0]?.type === 'null') return `${head}((JsonNode?)null)`
      return call(head, written)
    },
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => [data, this.indexes('!', keys), '!.GetValue<string>()'],
    printed: (data, keys, isRaw) => {
      this.use('System.Text.Encodings.Web.JavaScriptEncoder')
      this.use('System.Text.Json.JsonSerializerOptions')
      const code = this.callHelper(isRaw ? 'AsText' : 'AsJson', [[data, this.indexes('?', keys)]])
      this.helper('AsJson', HELPERS.AsJson)
      return code
    },
    each: this.loop((item, data, keys, body) =>
      braces([`foreach (var ${item} in `, data, this.indexes('!', keys), '!.AsArray())'], [body]),
    ),
  }

  readonly string = (text: string): string => string([text])

  declare(name: string, value: Doc): Doc {
    return assign(`var ${name}`, value)
  }

  /** Imports the namespace of a type, and returns the type's name. */
  use(path: string): string {
    const dot = path.lastIndexOf('.')
    this.scope.imports.add(path.slice(0, dot))
    return path.slice(dot + 1)
  }

  callHelper(name: keyof typeof HELPERS, args: readonly Doc[]): Doc {
    return call(this.helper(name, HELPERS[name]), args)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const usings = this.imports.map((name) => `using ${name};`)
    return paragraphs([usings, ...body, ...this.helpers])
  }

  protected template(value: Value): string {
    return string(this.segments(value))
  }

  protected override multiline(value: Value): Doc | undefined {
    const text = outline(value, '_')
    const isLongJson = text.length > 60 && /^[[{].*"/.test(text)
    const suits = (spansLines(text) || isLongJson) && fitsRawString(text) && !soleExpansion(value)
    return suits ? rawString(this.segments(value)) : undefined
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    if (statements.length === 0 && (!orEmpty || literal(value) === '')) {
      return this.variable(name, orElse(getEnv(name), otherwise))
    }
    const local = this.variable(name, getEnv(name))
    const isMissing = orEmpty ? `string.IsNullOrEmpty(${local})` : `${local} is null`
    this.scope.add(braces(`if (${isMissing})`, [...statements, assign(local, otherwise)]))
    return local
  }

  private get utf8(): string {
    return `${this.use('System.Text.Encoding')}.UTF8`
  }

  private indexes(operator: '!' | '?', keys: readonly Key[]): string[] {
    return keys.map((key) => operator + subscripts([key], this.string))
  }

  private tidied(expansion: Derived, method: string): string {
    return this.variable(suggestName(expansion), [this.text(expansion.of), method])
  }

  private segments(value: Value): Segment[] {
    return value.map((part) => (typeof part === 'string' ? part : { code: this.named(part) }))
  }
}
