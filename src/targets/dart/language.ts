import { type Doc, group, indent, line, list, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Field, Json } from '../../request/model.js'
import type { Key } from '../../request/selection.js'
import { type Derived, literal, soleExpansion, type Value } from '../../request/value.js'
import { childrenOf } from '../plan/json-shape.js'
import { escapeQuoted } from '../write/escape.js'
import { dollarHole, InterpolatingWriter, suitsBlock } from '../write/interpolating.js'
import { suggestName } from '../write/scope.js'
import { braces, call, subscripts } from '../write/syntax.js'
import {
  type Fallback,
  type Grammar,
  isSource,
  type Jq,
  type JsonLiterals,
  type Primitives,
} from '../write/tables.js'
import { HELPERS } from './helpers.js'
import { after, assign, PAGE } from './syntax.js'

const hasItems = (json: Json): boolean => childrenOf(json).length > 0

/** Writes the model's values as expressions of one `main` function. */
export class DartWriter extends InterpolatingWriter {
  /** The statements that end `main`. */
  readonly cleanup = new Set<string>()

  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '//',
    style: 'camel',
    reserved: `
      assert await base64Encode bool boundary break case catch class const continue default do double dynamic
      else enum extends false filePart final finally follow for if in int is jsonDecode jsonEncode mediaType
      new null print requireEnv rethrow return run stdin stdout super switch textPart this throw true try
      utf8 var void when while with yield abstract as covariant deferred extension external factory
      get implements import interface late library mixin operator part required set static typedef
      asJson asText`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => this.readOnce(name, `Platform.environment['${name}']!`),
    requiredEnv: (name) => call(this.useHelper('requireEnv'), [`'${name}'`]),
    file: ({ path }) => [`await ${this.fileAt(path)}.readAsBytes()`],
    stdin: () => ['await stdin.expand((chunk) => chunk).toList()'],
    command: ({ argv }) => {
      const [program, ...rest] = argv.map((arg) => this.text(arg))
      const args = this.variable('arguments', list(rest.length > 0 ? '[' : '<String>[', rest, ']'))
      return call(`await ${this.useHelper('run')}`, [program, args])
    },
    readText: (source) => {
      const text =
        source.kind === 'file'
          ? [`await ${this.fileAt(source.path)}.readAsString()`]
          : call(this.converting('utf8.decode'), [this.read(source)])
      return this.variable(source.kind === 'command' ? 'output' : 'content', text)
    },
    encode: (text, wanted) => call(this.converting('utf8.encode'), [this.content(text, wanted)]),
    joinBytes: (pieces) => {
      const spread = pieces.map((piece) => ['...', piece])
      return list('[', spread, ']')
    },
    base64: (expansion) => {
      const { of } = expansion
      const input = this.inputName(expansion)
      const bytes = this.variable(input === 'login' ? input : 'bytes', this.bytes(of, 'text'))
      const encoded = call(this.converting('base64Encode'), [bytes])
      return this.variable(input === 'login' ? 'credentials' : suggestName(expansion), encoded)
    },
    urlencode: ({ of, inPath }) => {
      const encoder = inPath ? 'Uri.encodeComponent' : 'Uri.encodeQueryComponent'
      return this.variable('encoded', call(encoder, [this.content(of, 'text')]))
    },
    trim: (expansion) => this.tidied(expansion, "replaceFirst(RegExp(r'\\n+$'), '')"),
    strip: (expansion) => this.tidied(expansion, 'trim()'),
    unwrap: (expansion) => this.tidied(expansion, "replaceAll(RegExp(r'[\\r\\n]'), '')"),
    basename: ({ of }) => this.variable('filename', `${this.stored(of, 'path')}.split('/').last`),
    'media-type': ({ of }) => call(this.useHelper('mediaType'), [this.text(of)]),
    'with-colon': ({ of }) => {
      const user = this.stored(of, 'user')
      const branches = indent(indent([line, `? ${user}`, line, `: '$${user}:'`]))
      return this.variable('login', group([`${user}.contains(':')`, branches]))
    },
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members) => {
      const entries = members.map(({ key, value }) =>
        after(`${this.string(key)}:`, this.json(value)),
      )
      return list('{', entries, '}', { broken: members.some(({ value }) => hasItems(value)) })
    },
    array: (written, items) => list('[', written, ']', { broken: items.some(hasItems) }),
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => `${this.at(data, keys)} as String`,
    printed: (data, keys, isRaw) => {
      const printer = this.useHelper(isRaw ? 'asText' : 'asJson')
      this.useHelper('asJson')
      return call(printer, [this.at(data, keys)])
    },
    each: this.loop((item, data, keys, body) => {
      const array = this.at(data, keys)
      const items = array.length > 40 ? this.variable('items', array) : array
      return braces(`for (final ${item} in ${items})`, [body])
    }),
  }

  string(text: string): string {
    return this.template([text])
  }

  declare(name: string, value: Doc): Doc {
    return assign(`${this.kindOf(value) === 'literal' ? 'const' : 'final'} ${name}`, value)
  }

  /** Imports dart:convert, and returns the code that needs it. */
  converting(code: string): string {
    this.scope.imports.add('dart:convert')
    return code
  }

  useHelper(name: keyof typeof HELPERS): string {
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
      ...this.helpers,
    ])
  }

  protected readonly hole = dollarHole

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

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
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

  private at(data: Doc, keys: readonly Key[]): string {
    return data + subscripts(keys, (key) => this.string(key))
  }

  private tidied(expansion: Derived, method: string): string {
    return this.variable(suggestName(expansion), [`${this.stored(expansion.of, 'text')}.${method}`])
  }
}
