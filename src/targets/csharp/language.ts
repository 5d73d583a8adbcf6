import { type Doc, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import {
  type CommandOutput,
  type Derived,
  type FileContent,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { spansLines } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { suggestName } from '../write/scope.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, type Reply, type Source, Writer } from '../write/writer.js'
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
  type Segment,
  string,
  wrap,
} from './syntax.js'

const GRAMMAR: Grammar = {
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

const getEnv = (name: string): string => `Environment.GetEnvironmentVariable("${name}")`

/** Writes the model's values as expressions of top-level statements, with nullable checks on. */
export class CSharpWriter extends Writer {
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return string([text])
  }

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
    const usings = [...this.scope.imports].sort().map((name) => `using ${name};`)
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return paragraphs([usings, ...body, ...helpers])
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

  protected override jsonObject(members: readonly JsonMember[], isRoot: boolean): Doc {
    const head = `new ${this.use('System.Text.Json.Nodes.JsonObject')}`
    const entries = members.map(({ key, value }) => [`[${this.string(key)}] = `, this.json(value)])
    const isNested = members.some(({ value }) => value.type === 'object' || value.type === 'array')
    const broken = isNested || (isRoot && members.length > 1)
    return entries.length > 0 ? initializer(head, entries, broken) : `${head}()`
  }

  /** The constructor, because a collection initializer needs reflection, which AOT lacks. */
  protected override jsonArray(items: readonly Json[]): Doc {
    const head = `new ${this.use('System.Text.Json.Nodes.JsonArray')}`
    if (items.length === 1 && items[0]?.type === 'null') return `${head}((JsonNode?)null)`
    return call(
      head,
      items.map((item) => this.json(item)),
    )
  }

  /** `json` is text. */
  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    return this.printed(this.parsed(json), keys, isRaw)
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    const node = [this.parsed(json), ...keys.map((key) => this.index(key))].join('!')
    return `${node}!.GetValue<string>()`
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const items = [this.parsed(json), ...path.keys.map((key) => this.index(key))].join('!')
    const item = this.scope.fresh('item')
    return braces(`foreach (var ${item} in ${items}!.AsArray())`, [
      print(this.printed(item, path.inEach ?? [], path.isRaw)),
    ])
  }

  protected override env(name: string): string {
    return this.readOnce(name, `${getEnv(name)} ?? ""`)
  }

  protected override requiredEnv(name: string): Doc {
    return this.callHelper('RequireEnv', [this.string(name)])
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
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

  protected override readFile({ path }: FileContent): Doc {
    return wrap('File.ReadAllBytes', this.text(path))
  }

  protected override readStdin(): string {
    const input = this.variable('input', 'new MemoryStream()')
    this.scope.add(`Console.OpenStandardInput().CopyTo(${input});`)
    return `${input}.ToArray()`
  }

  protected override run({ argv }: CommandOutput): Doc {
    this.use('System.Diagnostics.Process')
    return this.callHelper(
      'Run',
      argv.map((arg) => this.text(arg)),
    )
  }

  protected override readText(source: Source): Doc {
    if (source.kind === 'file') return wrap('File.ReadAllText', this.text(source.path))
    if (source.kind === 'stdin') return 'Console.In.ReadToEnd()'
    return wrap(`${this.utf8}.GetString`, this.read(source))
  }

  protected override encode(value: Value, wanted: string): Doc {
    return wrap(`${this.utf8}.GetBytes`, this.content(value, wanted))
  }

  protected override joinBytes(pieces: readonly Doc[]): string {
    const spread = collection(pieces.map((piece) => ['.. ', piece]))
    return this.scope.hoist('bytes', (name) => [`byte[] ${name} =`, spread, ';'])
  }

  protected override base64(expansion: Derived): string {
    const bytes = this.bytes(expansion.of, 'text')
    return this.named(expansion, call('Convert.ToBase64String', [bytes]))
  }

  protected override urlencode({ of }: Derived): Doc {
    return wrap('Uri.EscapeDataString', this.content(of, 'text'))
  }

  protected override trim(expansion: Derived): string {
    return this.tidied(expansion, ".TrimEnd('\\n')")
  }

  protected override strip(expansion: Derived): string {
    return this.tidied(expansion, '.Trim()')
  }

  protected override unwrap(expansion: Derived): string {
    return this.tidied(expansion, '.Replace("\\r", "").Replace("\\n", "")')
  }

  protected override basename({ of }: Derived): Doc {
    return wrap('Path.GetFileName', this.text(of))
  }

  protected override mediaType({ of }: Derived): Doc {
    return this.callHelper('MediaType', [this.text(of)])
  }

  protected override withColon({ of }: Derived): string {
    const login = this.variable('login', this.text(of))
    this.scope.add(braces(`if (!${login}.Contains(':'))`, [`${login} += ":";`]))
    return login
  }

  private get utf8(): string {
    return `${this.use('System.Text.Encoding')}.UTF8`
  }

  private parsed(json: Doc): string {
    return this.variable('data', wrap(`${this.use('System.Text.Json.Nodes.JsonNode')}.Parse`, json))
  }

  private index(key: Key): string {
    return `[${typeof key === 'string' ? this.string(key) : key}]`
  }

  private printed(node: string, keys: readonly Key[], isRaw: boolean): Doc {
    this.use('System.Text.Encodings.Web.JavaScriptEncoder')
    this.use('System.Text.Json.JsonSerializerOptions')
    const value = [node, ...keys.map((key) => this.index(key))].join('?')
    const code = this.callHelper(isRaw ? 'AsText' : 'AsJson', [value])
    this.helper('AsJson', HELPERS.AsJson)
    return code
  }

  private tidied(expansion: Derived, method: string): string {
    return this.variable(suggestName(expansion), [this.text(expansion.of), method])
  }

  private segments(value: Value): Segment[] {
    return value.map((part) => (typeof part === 'string' ? part : { code: this.named(part) }))
  }
}
