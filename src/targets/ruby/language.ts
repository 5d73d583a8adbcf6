import { type Doc, type Paragraph, paragraphs } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { Key } from '../../request/selection.js'
import { type Expansion, isBinary, literal, outline, type Value } from '../../request/value.js'
import { hasCrlfLines, heredocMarker, splitLines } from '../write/pieces.js'
import { type Segment, upToEnd } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { array, assign, entry, hash, heredoc, PAGE, string, template, withBlock } from './syntax.js'

const REQUIRE_ENV = `def require_env(name)
  value = ENV.fetch(name, "")
  raise "Set the #{name} environment variable" if value.empty?

  value
end`

const AS_JSON = `def as_json(value)
  # Older versions spread [] and {} over several lines.
  JSON.pretty_generate(value).gsub(/(?<=[\\[{])\\n\\s*(?=[\\]}])/, "")
end`

const AS_TEXT = `def as_text(value)
  value.is_a?(String) ? value.sub(/\\n+\\z/, "") : as_json(value)
end`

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
  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '#',
    literals: { true: 'true', false: 'false', null: 'nil' },
    style: 'snake',
    reserved: `
      alias and as_json as_text begin break case chunk class def defined do else elsif end ensure false follow_redirects
      for http if in media_type module next nil not options or print puts raise redo request require require_env
      rescue response retry return self super then true undef unless until uri when while yield`,
  }

  protected readonly primitives: Primitives<string, boolean> = {
    env: (name) => `ENV.fetch("${name}")`,
    requiredEnv: (name) => `${this.helper('require_env', REQUIRE_ENV)}("${name}")`,
    file: (source, asBytes) => {
      const path = this.text(source.path)
      return asBytes ? `File.binread(${path})` : `File.read(${path}, encoding: "UTF-8")`
    },
    stdin: (_, asBytes) => (asBytes ? '$stdin.binmode.read' : '$stdin.read'),
    command: (command, asBytes) => {
      const argv = command.argv.map((arg) => this.text(arg))
      const read = `IO.popen([${argv.join(', ')}], ${asBytes ? '"rb", ' : ''}&:read)`
      if (!this.isProduction) return read
      const output = this.variable('output', read)
      this.scope.add('raise "Command failed: #{$?}" unless $?.success?')
      return output
    },
    base64: ({ of }) => `[${this.bytes(of, 'text')}].pack("m0")`,
    urlencode: ({ of, inPath }) => {
      const encoded = `URI.encode_www_form_component(${this.bytes(of, 'text')})`
      return inPath ? `${encoded}.gsub("+", "%20")` : encoded
    },
    trim: ({ of }, asBytes) => `${this.text(of, asBytes)}.sub(/\\n+\\z/, "")`,
    strip: ({ of }) => `${this.text(of)}.strip`,
    unwrap: ({ of }, asBytes) => `${this.text(of, asBytes)}.delete("\\r\\n")`,
    basename: ({ of }) => `File.basename(${this.text(of)})`,
    'media-type': ({ of }) => `${this.helper('media_type', mediaType)}(${this.text(of)})`,
    'with-colon': ({ of }) =>
      this.amended('login', of, (login) => `${login} += ":" unless ${login}.include?(":")`),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members, isRoot) => {
      const entries = members.map(({ key, value }) => entry(key, this.json(value)))
      return hash(entries, isRoot && entries.length > 1)
    },
    array: (written) => array(written),
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => {
      this.use('json')
      return dig(data, keys)
    },
    printed: (data, keys, isRaw) => {
      this.use('json')
      this.helper('as_json', AS_JSON)
      const callee = isRaw ? this.helper('as_text', AS_TEXT) : 'as_json'
      return [callee, '(', dig(data, keys), ')']
    },
    each: this.loop((item, data, keys, body) =>
      withBlock([dig(data, keys), '.each'], item, [body]),
    ),
  }

  readonly string = string
  readonly declare = assign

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
    const requires = this.imports.map((library) => `require "${library}"`)
    return paragraphs([requires, ...this.helpers, ...body])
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

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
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

  private segments(value: Value, asBytes?: boolean): Segment[] {
    return value.map((part) => {
      if (typeof part === 'string') return part
      const code = this.expansion(part, asBytes)
      const isPlain = part.kind === 'variable' && !part.fallback
      return { code: isPlain ? code : this.named(part, code) }
    })
  }
}
