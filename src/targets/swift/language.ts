import {
  type Doc,
  hardline,
  indent,
  lines,
  list,
  type Maybe,
  type Paragraph,
  paragraphs,
} from '../../print/doc.js'
import { literal, type Value } from '../../request/value.js'
import { escapeInvisible } from '../write/escape.js'
import { InterpolatingWriter, suitsBlock } from '../write/interpolating.js'
import { suggestName } from '../write/scope.js'
import { braces, wrap } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives, Source } from '../write/tables.js'
import { HELPERS } from './helpers.js'
import { swiftJq } from './jq.js'

const IMPORTS = [
  'import Foundation',
  '#if canImport(FoundationNetworking)',
  'import FoundationNetworking',
  '#endif',
]

const ENVIRONMENT = 'ProcessInfo.processInfo.environment'

const escaped = (text: string): string =>
  text.replace(/["\\]|[^ -~]/g, (character) =>
    /["\\]/.test(character)
      ? `\\${character}`
      : escapeInvisible(character).replace(/u(\w{4})/, 'u{$1}'),
  )

/** Before Swift 6.1, a call has no comma after its last argument. */
export const call = (callee: Doc, args: readonly Maybe<Doc>[]): Doc => [
  callee,
  list('(', args, ')', { noTrailingComma: true }),
]

/** Writes the model's values as the top-level code of a script. */
export class SwiftWriter extends InterpolatingWriter {
  protected readonly grammar: Grammar = {
    page: { width: 100, indent: '    ' },
    comment: '//',
    style: 'camel',
    literals: { true: 'true', false: 'false', null: 'NSNull()' },
    reserved: `
      as associatedtype async await break case catch class continue default defer deinit do else enum
      extension fallthrough false fileprivate follow for func guard if import in init inout internal is let
      mediaType nil operator percentEncoded precedencegroup print private protocol public repeat requireEnv
      rethrows return run self static struct subscript super switch throw throws true try typealias var
      where while withTimeout asText lookUp`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => this.readOnce(name, `${ENVIRONMENT}["${name}"] ?? ""`),
    requiredEnv: (name) => `try ${this.useHelper('requireEnv')}("${name}")`,
    file: ({ path }) => call('try Data', [['contentsOf: ', this.fileAt(path)]]),
    stdin: () => 'FileHandle.standardInput.readDataToEndOfFile()',
    command: ({ argv }) => {
      const args = argv.map((arg) => this.text(arg))
      return call(`try ${this.useHelper('run')}`, args)
    },
    readText: (source) => `String(decoding: ${this.read(source)}, as: UTF8.self)`,
    encode: (text, wanted) => wrap('Data', [this.content(text, wanted), '.utf8']),
    joinBytes: (pieces) => ['Data(', list('[', pieces, ']'), '.joined())'],
    base64: (expansion) => [
      this.bytes(expansion.of, this.inputName(expansion)),
      '.base64EncodedString()',
    ],
    urlencode: ({ of }) => {
      const text = this.content(of, 'text')
      const encoder = this.useHelper('percentEncoded')
      return typeof text === 'string' ? `${encoder}(${text})` : wrap(encoder, text)
    },
    trim: ({ of }) => this.without('\\n+\\z', of),
    strip: ({ of }) => [this.text(of), '.trimmingCharacters(in: .whitespacesAndNewlines)'],
    unwrap: ({ of }) => this.without('[\\r\\n]', of),
    basename: ({ of }) => [this.fileAt(of), '.lastPathComponent'],
    'media-type': ({ of }) => wrap(this.useHelper('mediaType'), this.text(of)),
    'with-colon': ({ of }) => {
      const user = this.stored(of, 'user')
      return this.variable('login', `${user}.contains(":") ? ${user} : "\\(${user}):"`)
    },
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    // An empty literal has no type that Swift could infer.
    object: (members, isRoot) => {
      const entries = members.map(({ key, value }) => [`${this.string(key)}: `, this.json(value)])
      if (entries.length === 0) return isRoot ? '[:]' : '[String: Any]()'
      return list('[', entries, ']', { broken: isRoot && entries.length > 1 })
    },
    array: (written, items) => (items.length > 0 ? list('[', written, ']') : '[Any]()'),
  }

  protected override readonly jq: Jq = swiftJq(this)

  string(text: string): string {
    const isRaw = /".*"/.test(text) && !/^"|["\\]#/.test(text) && escapeInvisible(text) === text
    return isRaw ? `#"${text}"#` : `"${escaped(text)}"`
  }

  declare(name: string, value: Doc): Doc {
    return [`let ${name} = `, value]
  }

  useHelper(name: keyof typeof HELPERS): string {
    return this.helper(name, HELPERS[name])
  }

  fileAt(path: Value): Doc {
    return call('URL', [['filePath: ', this.text(path)]])
  }

  /** Whatever can throw gets a name, so that no `try` stands inside an expression. */
  protected override read(source: Source): string {
    return this.variable(suggestName(source), super.read(source))
  }

  protected file(body: readonly Paragraph[]): Doc {
    return paragraphs([IMPORTS, ...body, ...this.helpers])
  }

  protected hole(code: string): string {
    return `\\(${code})`
  }

  protected template(value: Value): string {
    return `"${this.inside(value, escaped)}"`
  }

  protected override multiline(value: Value): Doc | undefined {
    const text = value.map((part) => (typeof part === 'string' ? part : '_')).join('')
    // Quotes between variables would need escapes in a string.
    const isTemplate = value.length > 1 && /^[[{] ?"[ -~]*[\]}]$/.test(text)
    if (!suitsBlock(value) && !isTemplate) return undefined
    const rows = this.inside(value, (text) => text.replace(/\\|"(?="")/g, '\\$&')).split('\n')
    return ['"""', indent([hardline, lines([...rows, '"""'])])]
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const read = `${ENVIRONMENT}["${name}"]`
    if (!orEmpty && literal(value) !== undefined)
      return this.variable(name, [`${read} ?? `, this.text(value)])
    const local = this.scope.hoist(name, (it) => `var ${it} = ${read} ?? ""`)
    const otherwise = this.scope.inBranch(() => [`${local} = `, this.text(value)])
    this.scope.add(braces(orEmpty ? `if ${local}.isEmpty` : `if ${read} == nil`, otherwise))
    return local
  }

  private without(pattern: string, value: Value): Doc {
    const method = `.replacingOccurrences(of: #"${pattern}"#, with: "", options: .regularExpression)`
    return [this.text(value), indent([hardline, method])]
  }
}
