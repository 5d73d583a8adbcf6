import { type Doc, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { FileContent } from '../../request/value.js'
import {
  type CommandOutput,
  type Derived,
  type Expansion,
  isBinary,
  literal,
  outline,
  type Value,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import type { Grammar } from '../write/grammar.js'
import { hasCrlfLines, heredocMarker, splitLines } from '../write/lines.js'
import type { Paragraph } from '../write/steps.js'
import type { Fallback, Reply, Source } from '../write/writer.js'
import { Writer } from '../write/writer.js'
import {
  array,
  assign,
  entry,
  hash,
  heredoc,
  PAGE,
  type Segment,
  string,
  template,
  upToEnd,
  withBlock,
} from './syntax.js'

const GRAMMAR: Grammar = {
  page: PAGE,
  comment: '#',
  literals: { true: 'true', false: 'false', null: 'nil' },
  style: 'snake',
  reserved: `
    alias and as_json as_text begin break case chunk class def defined do else elsif end ensure false follow_redirects
    for http if in media_type module next nil not options or print puts raise redo request require require_env
    rescue response retry return self super then true undef unless until uri when while yield`,
}

const requireEnv = (): Doc =>
  upToEnd('def require_env(name)', [
    'value = ENV.fetch(name, "")',
    'raise "Set the #{name} environment variable" if value.empty?',
    '',
    'value',
  ])

const asJson = (): Doc =>
  upToEnd('def as_json(value)', [
    '# Older versions spread [] and {} over several lines.',
    'JSON.pretty_generate(value).gsub(/(?<=[\\[{])\\n\\s*(?=[\\]}])/, "")',
  ])

const asText = (): Doc =>
  upToEnd('def as_text(value)', ['value.is_a?(String) ? value.sub(/\\n+\\z/, "") : as_json(value)'])

function dig(json: Doc, keys: readonly Key[]): Doc {
  const args = keys.map((key) => (typeof key === 'string' ? string(key) : key)).join(', ')
  return keys.length === 0 ? json : [json, keys.length > 1 ? `.dig(${args})` : `[${args}]`]
}

const mediaType = (): Doc =>
  upToEnd('def media_type(path)', [
    assign(
      'types',
      hash(Object.entries(MEDIA_TYPES).map(([key, type]) => `"${key}" => "${type}"`)),
    ),
    `types.fetch(File.extname(path).downcase, "${OCTET_STREAM}")`,
  ])

/** Whether `bytes` gives a binary string, which Ruby will not join with text beyond ASCII. */
export function isReadAsBytes(value: Value): boolean {
  return value.some(
    (part) =>
      isBinary([part]) ||
      (typeof part === 'object' && ['trim', 'unwrap'].includes(part.kind) && readsBytes(part)),
  )
}

const readsBytes = (part: Expansion): boolean => 'of' in part && isReadAsBytes(part.of)

export const mayExceedAscii = (value: Value): boolean =>
  /[^\x01-\x7f]/.test(outline(value.filter((part) => !isReadAsBytes([part]))))

/** Writes the model's values as expressions of one script. The mode tells whether files keep their bytes. */
export class RubyWriter extends Writer<string, boolean> {
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return string(text)
  }

  declare(name: string, value: Doc): Doc {
    return assign(name, value)
  }

  use(library: string): void {
    this.scope.imports.add(library)
  }

  /** A string in which files keep their bytes. Text of several lines gets a name. */
  override bytes(value: Value, wanted: string): string {
    return this.content(value, wanted, true)
  }

  /** Like `bytes`, for the right side of an assignment, where it needs no name. */
  assigned(value: Value): Doc {
    return this.multiline(value, true) ?? this.text(value, true)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const requires = [...this.scope.imports].sort().map((library) => `require "${library}"`)
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return paragraphs([requires, ...helpers, ...body])
  }

  protected template(value: Value, asBytes?: boolean): string {
    if (asBytes && isReadAsBytes(value) && mayExceedAscii(value)) {
      return `[${value.map((part) => this.text([part], true)).join(', ')}].map(&:b).join`
    }
    return template(this.segments(value, asBytes))
  }

  protected override multiline(value: Value, asBytes?: boolean): Doc | undefined {
    const mixesEncodings = asBytes && isReadAsBytes(value) && mayExceedAscii(value)
    if (hasCrlfLines(value)) {
      const rows = splitLines(value, '\r\n').map((row) => this.text(row, asBytes))
      return [array(rows, true), mixesEncodings ? '.map(&:b)' : '', '.join("\\r\\n")']
    }
    const marker = heredocMarker(value)
    const rows = marker && !mixesEncodings ? splitLines(value, '\n') : []
    // `<<~` would take away an indentation that all lines share.
    if (!marker || !rows.some((row) => /^\S/.test(outline(row.slice(0, 1), '_')))) return undefined
    return heredoc(
      marker,
      rows.map((row) => this.segments(row, asBytes)),
    )
  }

  protected override jsonObject(members: readonly JsonMember[], isRoot: boolean): Doc {
    const entries = members.map(({ key, value }) => entry(key, this.json(value)))
    return hash(entries, isRoot && entries.length > 1)
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    return array(items.map((item) => this.json(item)))
  }

  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    this.use('json')
    this.helper('as_json', asJson)
    const callee = isRaw ? this.helper('as_text', asText) : 'as_json'
    return [callee, '(', dig(json, keys), ')']
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    this.use('json')
    return dig(json, keys)
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const item = this.scope.fresh('item')
    return withBlock([dig(json, path.keys), '.each'], item, [
      print(this.jq(item, path.inEach ?? [], path.isRaw)),
    ])
  }

  protected override env(name: string): string {
    return `ENV.fetch("${name}")`
  }

  protected override requiredEnv(name: string): string {
    return `${this.helper('require_env', requireEnv)}("${name}")`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const text = literal(value)
    if (text !== undefined && !orEmpty) return `ENV.fetch("${name}", ${string(text)})`
    const local = this.variable(name, `ENV.fetch("${name}", ${orEmpty ? '""' : 'nil'})`)
    const isMissing = `if ${local}.${orEmpty ? 'empty' : 'nil'}?`
    const otherwise = this.scope.inBranch(() => assign(local, this.text(value)))
    this.scope.add(
      otherwise.length > 1 ? upToEnd(isMissing, otherwise) : [otherwise, ` ${isMissing}`],
    )
    return local
  }

  protected override readFile(source: FileContent, asBytes?: boolean): string {
    const path = this.text(source.path)
    return asBytes ? `File.binread(${path})` : `File.read(${path}, encoding: "UTF-8")`
  }

  protected override readStdin(_: Source, asBytes?: boolean): string {
    return asBytes ? '$stdin.binmode.read' : '$stdin.read'
  }

  protected override run(command: CommandOutput, asBytes?: boolean): string {
    const argv = command.argv.map((arg) => this.text(arg))
    const read = `IO.popen([${argv.join(', ')}], ${asBytes ? '"rb", ' : ''}&:read)`
    if (!this.isProduction) return read
    const output = this.variable('output', read)
    this.scope.add('raise "Command failed: #{$?}" unless $?.success?')
    return output
  }

  protected override base64({ of }: Derived): string {
    return `[${this.bytes(of, 'text')}].pack("m0")`
  }

  protected override urlencode({ of, inPath }: Derived): string {
    const encoded = `URI.encode_www_form_component(${this.bytes(of, 'text')})`
    return inPath ? `${encoded}.gsub("+", "%20")` : encoded
  }

  protected override trim({ of }: Derived, asBytes?: boolean): string {
    return `${this.text(of, asBytes)}.sub(/\\n+\\z/, "")`
  }

  protected override strip({ of }: Derived): string {
    return `${this.text(of)}.strip`
  }

  protected override unwrap({ of }: Derived, asBytes?: boolean): string {
    return `${this.text(of, asBytes)}.delete("\\r\\n")`
  }

  protected override basename({ of }: Derived): string {
    return `File.basename(${this.text(of)})`
  }

  protected override mediaType({ of }: Derived): string {
    return `${this.helper('media_type', mediaType)}(${this.text(of)})`
  }

  protected override withColon({ of }: Derived): string {
    const login = this.variable('login', this.text(of))
    this.scope.add(`${login} += ":" unless ${login}.include?(":")`)
    return login
  }

  private segments(value: Value, asBytes?: boolean): Segment[] {
    return value.map((part) => {
      if (typeof part === 'string') return part
      const code = this.expansion(part, asBytes)
      return { code: /^ENV\.fetch\("\w+"\)$/.test(code) ? code : this.named(part, code) }
    })
  }
}
