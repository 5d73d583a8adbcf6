import { type Doc, hardline, indent, lines, list, type Maybe, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { CommandOutput, Derived, FileContent, Value } from '../../request/value.js'
import { literal } from '../../request/value.js'
import { braces, PAGE, wrap } from '../java/syntax.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { escapeInvisible } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { InterpolatingWriter, suitsBlock } from '../write/interpolating.js'
import { suggestName } from '../write/scope.js'
import type { Paragraph } from '../write/steps.js'
import type { Fallback, Reply, Source } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import { jq, jqEach, jqString } from './jq.js'

const GRAMMAR: Grammar = {
  page: PAGE,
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
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    const isRaw = /".*"/.test(text) && !/^"|["\\]#/.test(text) && escapeInvisible(text) === text
    return isRaw ? `#"${text}"#` : `"${escaped(text)}"`
  }

  declare(name: string, value: Doc): Doc {
    return [`let ${name} = `, value]
  }

  member(name: keyof typeof HELPERS): string {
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
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return paragraphs([IMPORTS, ...body, ...helpers])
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

  // An empty literal has no type that Swift could infer.
  protected override jsonObject(members: readonly JsonMember[], isRoot: boolean): Doc {
    const entries = members.map(({ key, value }) => [`${this.string(key)}: `, this.json(value)])
    if (entries.length === 0) return isRoot ? '[:]' : '[String: Any]()'
    return list('[', entries, ']', { broken: isRoot && entries.length > 1 })
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    const written = items.map((item) => this.json(item))
    return items.length > 0 ? list('[', written, ']') : '[Any]()'
  }

  /** `json` is a `Data`. */
  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    return jq(json, keys, isRaw, this)
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return jqString(json, keys, this)
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    return jqEach(json, path, print, this)
  }

  protected override env(name: string): string {
    return this.readOnce(name, `${ENVIRONMENT}["${name}"] ?? ""`)
  }

  protected override requiredEnv(name: string): string {
    return `try ${this.member('requireEnv')}("${name}")`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const read = `${ENVIRONMENT}["${name}"]`
    if (!orEmpty && literal(value) !== undefined)
      return this.variable(name, [`${read} ?? `, this.text(value)])
    const local = this.scope.hoist(name, (it) => `var ${it} = ${read} ?? ""`)
    const otherwise = this.scope.inBranch(() => [`${local} = `, this.text(value)])
    this.scope.add(braces(orEmpty ? `if ${local}.isEmpty` : `if ${read} == nil`, otherwise))
    return local
  }

  protected override readFile({ path }: FileContent): Doc {
    return call('try Data', [['contentsOf: ', this.fileAt(path)]])
  }

  protected override readStdin(): string {
    return 'FileHandle.standardInput.readDataToEndOfFile()'
  }

  protected override run({ argv }: CommandOutput): Doc {
    const args = argv.map((arg) => this.text(arg))
    return call(`try ${this.member('run')}`, args)
  }

  protected override readText(source: Source): string {
    return `String(decoding: ${this.read(source)}, as: UTF8.self)`
  }

  protected override encode(text: Value, wanted: string): Doc {
    return wrap('Data', [this.content(text, wanted), '.utf8'])
  }

  protected override joinBytes(pieces: readonly Doc[]): Doc {
    return ['Data(', list('[', pieces, ']'), '.joined())']
  }

  protected override base64(expansion: Derived): Doc {
    return [this.bytes(expansion.of, this.inputName(expansion)), '.base64EncodedString()']
  }

  protected override urlencode({ of }: Derived): Doc {
    const text = this.content(of, 'text')
    const encoder = this.member('percentEncoded')
    return typeof text === 'string' ? `${encoder}(${text})` : wrap(encoder, text)
  }

  protected override trim({ of }: Derived): Doc {
    return this.without('\\n+\\z', of)
  }

  protected override strip({ of }: Derived): Doc {
    return [this.text(of), '.trimmingCharacters(in: .whitespacesAndNewlines)']
  }

  protected override unwrap({ of }: Derived): Doc {
    return this.without('[\\r\\n]', of)
  }

  protected override basename({ of }: Derived): Doc {
    return [this.fileAt(of), '.lastPathComponent']
  }

  protected override mediaType({ of }: Derived): Doc {
    return wrap(this.member('mediaType'), this.text(of))
  }

  protected endedWithColon(text: string): string {
    return `${text}.contains(":") ? ${text} : "\\(${text}):"`
  }

  private without(pattern: string, value: Value): Doc {
    const method = `.replacingOccurrences(of: #"${pattern}"#, with: "", options: .regularExpression)`
    return [this.text(value), indent([hardline, method])]
  }
}
