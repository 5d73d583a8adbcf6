import { type Doc, group, indent, line, list, paragraphs } from '../../print/doc.js'
import type { Field, Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { CommandOutput, Derived, FileContent, Value } from '../../request/value.js'
import { literal, soleExpansion } from '../../request/value.js'
import { braces } from '../java/syntax.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { escapeQuoted } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { dollarHole, InterpolatingWriter, suitsBlock } from '../write/interpolating.js'
import { suggestName } from '../write/scope.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, isSource, type Reply, type Source } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import { after, assign, call, isConstant, PAGE } from './syntax.js'

const GRAMMAR: Grammar = {
  page: PAGE,
  comment: '//',
  style: 'camel',
  reserved: `
    assert await base64Encode bool boundary break case catch class const continue default do double dynamic
    else enum extends false filePart final finally follow for if in int is jsonDecode jsonEncode mediaType
    new null print requireEnv rethrow return run stdin stdout super switch textPart this throw true try
    utf8 var void when while with yield abstract as covariant deferred export extension external factory
    get implements import interface late library mixin operator part required set static typedef
    asJson asText`,
}

const hasItems = (json: Json): boolean =>
  json.type === 'object' ? json.members.length > 0 : json.type === 'array' && json.items.length > 0

/** Writes the model's values as expressions of one `main` function. */
export class DartWriter extends InterpolatingWriter {
  /** The statements that end `main`. */
  readonly cleanup = new Set<string>()

  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return this.template([text])
  }

  declare(name: string, value: Doc): Doc {
    return assign(`${isConstant(value) ? 'const' : 'final'} ${name}`, value)
  }

  /** Imports dart:convert, and returns the code that needs it. */
  converting(code: string): string {
    this.scope.imports.add('dart:convert')
    return code
  }

  member(name: keyof typeof HELPERS): string {
    return this.helper(name, HELPERS[name])
  }

  fields(fields: readonly Field[]): Doc {
    const entries = fields.map(({ name, value }) =>
      after(`${this.string(name)}:`, this.text(value)),
    )
    return list('{', entries, '}')
  }

  /** The variable of a `File`, unless that is short enough to go on with. */
  fileAt(path: Value): string {
    const text = this.text(path)
    const isShort = typeof text === 'string' && text.length <= 24
    return isShort ? `File(${text})` : this.variable('file', call('File', [text]))
  }

  /** A source of bytes gets a name, so that no `await` stands inside an expression. */
  namedBytes(value: Value, wanted: string): Doc {
    const sole = soleExpansion(value)
    const code = this.bytes(value, wanted)
    return sole && isSource(sole) ? this.variable(wanted, code) : code
  }

  protected file(body: readonly Paragraph[]): Doc {
    return paragraphs([
      [...this.scope.imports, 'dart:io'].map((library) => `import '${library}';`),
      [braces('Future<void> main() async', [paragraphs([...body, [...this.cleanup]])])],
      ...[...this.scope.helpers.values()].map((helper) => [helper]),
    ])
  }

  protected hole(code: string, following: string): string {
    return dollarHole(code, following)
  }

  protected template(value: Value): string {
    const text = value.filter((part) => typeof part === 'string').join('')
    const quote = text.includes("'") && !text.includes('"') ? '"' : "'"
    const escaped = (part: string): string => escapeQuoted(part, quote).replaceAll('$', '\\$$')
    return quote + this.inside(value, escaped) + quote
  }

  protected override multiline(value: Value): Doc | undefined {
    if (!suitsBlock(value)) return undefined
    return `'''\n${this.inside(value, (text) => text.replace(/[\\$]|'(?=''|'?$)/g, '\\$&'))}'''`
  }

  protected override jsonObject(members: readonly JsonMember[]): Doc {
    const entries = members.map(({ key, value }) => after(`${this.string(key)}:`, this.json(value)))
    return list('{', entries, '}', { broken: members.some(({ value }) => hasItems(value)) })
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    const written = items.map((item) => this.json(item))
    return list('[', written, ']', { broken: items.some(hasItems) })
  }

  /** `json` is text. */
  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    return this.printed(this.at(this.decoded(json), keys), isRaw)
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return `${this.at(this.decoded(json), keys)} as String`
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const array = this.at(this.decoded(json), path.keys)
    const items = array.length > 40 ? this.variable('items', array) : array
    const item = this.scope.fresh('item')
    return braces(`for (final ${item} in ${items})`, [
      print(this.printed(this.at(item, path.inEach ?? []), path.isRaw)),
    ])
  }

  protected override env(name: string): string {
    return this.readOnce(name, `Platform.environment['${name}']!`)
  }

  protected override requiredEnv(name: string): Doc {
    return call(this.member('requireEnv'), [`'${name}'`])
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const isPlain = !orEmpty && literal(value) !== undefined
    const operands = [`Platform.environment['${name}'] ??`, line, isPlain ? this.text(value) : "''"]
    const read = group(indent(indent([line, group(operands)])))
    const local = this.scope.hoist(name, (it) => [
      `${isPlain ? 'final' : 'var'} ${it} =`,
      read,
      ';',
    ])
    if (isPlain) return local
    const isMissing = orEmpty ? `${local}.isEmpty` : `Platform.environment['${name}'] == null`
    const otherwise = this.scope.inBranch(() => assign(local, this.text(value)))
    this.scope.add(braces(`if (${isMissing})`, otherwise))
    return local
  }

  protected override readFile({ path }: FileContent): Doc {
    return [`await ${this.fileAt(path)}.readAsBytes()`]
  }

  protected override readStdin(): Doc {
    return ['await stdin.expand((chunk) => chunk).toList()']
  }

  protected override run({ argv }: CommandOutput): Doc {
    const [program, ...rest] = argv.map((arg) => this.text(arg))
    const args = this.variable('arguments', list(rest.length > 0 ? '[' : '<String>[', rest, ']'))
    return call(`await ${this.member('run')}`, [program, args])
  }

  protected override readText(source: Source): string {
    const text =
      source.kind === 'file'
        ? [`await ${this.fileAt(source.path)}.readAsString()`]
        : call(this.converting('utf8.decode'), [this.read(source)])
    return this.variable(source.kind === 'command' ? 'output' : 'content', text)
  }

  protected override encode(text: Value, wanted: string): Doc {
    return call(this.converting('utf8.encode'), [this.content(text, wanted)])
  }

  protected override joinBytes(pieces: readonly Doc[]): Doc {
    const spread = pieces.map((piece) => ['...', piece])
    return list('[', spread, ']')
  }

  protected override base64(expansion: Derived): string {
    const { of } = expansion
    const input = this.inputName(expansion)
    const bytes = this.variable(input === 'login' ? input : 'bytes', this.bytes(of, 'text'))
    const encoded = call(this.converting('base64Encode'), [bytes])
    return this.variable(input === 'login' ? 'credentials' : suggestName(expansion), encoded)
  }

  protected override urlencode({ of, inPath }: Derived): string {
    const encoder = inPath ? 'Uri.encodeComponent' : 'Uri.encodeQueryComponent'
    return this.variable('encoded', call(encoder, [this.content(of, 'text')]))
  }

  protected override trim(expansion: Derived): string {
    return this.tidied(expansion, "replaceFirst(RegExp(r'\\n+$'), '')")
  }

  protected override strip(expansion: Derived): string {
    return this.tidied(expansion, 'trim()')
  }

  protected override unwrap(expansion: Derived): string {
    return this.tidied(expansion, "replaceAll(RegExp(r'[\\r\\n]'), '')")
  }

  protected override basename({ of }: Derived): string {
    return this.variable('filename', `${this.asVariable(of, 'path')}.split('/').last`)
  }

  protected override mediaType({ of }: Derived): Doc {
    return call(this.member('mediaType'), [this.text(of)])
  }

  protected endedWithColon(text: string): Doc {
    const branches = indent(indent([line, `? ${text}`, line, `: '$${text}:'`]))
    return group([`${text}.contains(':')`, branches])
  }

  private decoded(json: Doc): string {
    return this.variable('data', call(this.converting('jsonDecode'), [json]))
  }

  private at(data: string, keys: readonly Key[]): string {
    return (
      data + keys.map((key) => `[${typeof key === 'string' ? this.string(key) : key}]`).join('')
    )
  }

  private printed(value: string, isRaw: boolean): Doc {
    const printer = this.member(isRaw ? 'asText' : 'asJson')
    this.member('asJson')
    return call(printer, [value])
  }

  private tidied(expansion: Derived, method: string): string {
    return this.variable(suggestName(expansion), [
      `${this.asVariable(expansion.of, 'text')}.${method}`,
    ])
  }
}
