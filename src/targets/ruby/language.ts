import { type Doc, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Json, Program, Request } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import {
  type CommandOutput,
  type Derived,
  type Expansion,
  isBinary,
  literal,
  outline,
  soleExpansion,
  type Value,
  type Variable,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import { hasCrlfLines, heredocMarker, splitLines } from '../write/lines.js'
import { Scope, suggestName, wordSet } from '../write/scope.js'
import { type Paragraph, writeSteps } from '../write/steps.js'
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
} from './syntax.js'

const RESERVED = wordSet(`
  alias and begin break case chunk class def defined do else elsif end ensure false follow_redirects
  for http if in media_type module next nil not options or print puts raise redo request require require_env
  rescue response retry return self super then true undef unless until uri when while yield`)

const REQUIRE_ENV = upToEnd('def require_env(name)', [
  'value = ENV.fetch(name, "")',
  'raise "Set the #{name} environment variable" if value.empty?',
  '',
  'value',
])

const MEDIA_TYPE = upToEnd('def media_type(path)', [
  assign('types', hash(Object.entries(MEDIA_TYPES).map(([key, type]) => `"${key}" => "${type}"`))),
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

/** Writes the model's values as expressions of one script. */
export class RubyWriter {
  readonly scope = new Scope({ reserved: RESERVED, style: 'snake' })
  readonly isProduction: boolean

  constructor(readonly options: TargetOptions) {
    this.isProduction = options.style === 'production'
  }

  use(library: string): void {
    this.scope.imports.add(library)
  }

  variable(wanted: string, value: Doc): string {
    return this.scope.hoist(wanted, (name) => assign(name, value))
  }

  /** A UTF-8 string. */
  text(value: Value): string {
    return this.oneLine(value, false)
  }

  /** A string in which files keep their bytes. Text of several lines gets a name. */
  bytes(value: Value, wanted: string): string {
    const block = this.multiline(value, true)
    return block ? this.variable(wanted, block) : this.oneLine(value, true)
  }

  /** Like `bytes`, for the right side of an assignment, where it needs no name. */
  assigned(value: Value): Doc {
    return this.multiline(value, true) ?? this.oneLine(value, true)
  }

  json(json: Json, broken: boolean = false): Doc {
    switch (json.type) {
      case 'object': {
        const entries = json.members.map(({ key, value }) => entry(key, this.json(value)))
        return hash(entries, broken && entries.length > 1)
      }
      case 'array':
        return array(json.items.map((item) => this.json(item)))
      case 'string':
        return this.text(json.value)
      case 'number':
        return json.text
      case 'boolean':
        return String(json.value)
      case 'null':
        return 'nil'
    }
  }

  write(program: Program, request: (request: Request) => readonly Paragraph[]): string {
    const body = writeSteps(program, {
      scope: this.scope,
      commentMark: '#',
      declareConstant: (name, { value }) =>
        assign(name, this.multiline(value, false) ?? this.text(value)),
      request,
    })
    const requires = [...this.scope.imports].sort().map((library) => `require "${library}"`)
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return print(paragraphs([requires, ...helpers, ...body]), PAGE)
  }

  private oneLine(value: Value, asBytes: boolean): string {
    const text = literal(value)
    if (text !== undefined) return string(text)
    const sole = soleExpansion(value)
    if (sole) return this.expansion(sole, asBytes)
    if (asBytes && isReadAsBytes(value) && mayExceedAscii(value)) {
      return `[${value.map((part) => this.oneLine([part], true)).join(', ')}].map(&:b).join`
    }
    return template(this.segments(value, asBytes))
  }

  private multiline(value: Value, asBytes: boolean): Doc | undefined {
    const mixesEncodings = asBytes && isReadAsBytes(value) && mayExceedAscii(value)
    if (hasCrlfLines(value)) {
      const rows = splitLines(value, '\r\n').map((row) => this.oneLine(row, asBytes))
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

  private segments(value: Value, asBytes: boolean): Segment[] {
    return value.map((part) => {
      if (typeof part === 'string') return part
      const code = this.expansion(part, asBytes)
      if (/^(?:\w+|ENV\.fetch\("\w+"\))$/.test(code)) return { code }
      const isLogin = part.kind === 'base64' && outline(part.of).includes(':')
      return { code: this.variable(isLogin ? 'credentials' : suggestName(part), code) }
    })
  }

  private environment({ name, fallback }: Variable): string {
    if (fallback) {
      const { value, orEmpty } = fallback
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
    if (!this.isProduction) return `ENV.fetch("${name}")`
    this.scope.helpers.set('require_env', REQUIRE_ENV)
    return this.scope.once(name, name, (local) => assign(local, `require_env("${name}")`))
  }

  private output(command: CommandOutput, asBytes: boolean): string {
    const argv = command.argv.map((arg) => this.text(arg))
    const read = `IO.popen([${argv.join(', ')}], ${asBytes ? '"rb", ' : ''}&:read)`
    if (!this.isProduction) return read
    const output = this.variable('output', read)
    this.scope.add('raise "Command failed: #{$?}" unless $?.success?')
    return output
  }

  private expansion(expansion: Expansion, asBytes: boolean): string {
    switch (expansion.kind) {
      case 'variable':
        return this.environment(expansion)
      case 'constant':
        return this.scope.nameOf(expansion)
      case 'file': {
        const path = this.text(expansion.path)
        return asBytes ? `File.binread(${path})` : `File.read(${path}, encoding: "UTF-8")`
      }
      case 'stdin':
        return asBytes ? '$stdin.binmode.read' : '$stdin.read'
      case 'command':
        return this.output(expansion, asBytes)
      default:
        return this.derived(expansion, asBytes)
    }
  }

  private derived({ kind, of, inPath }: Derived, asBytes: boolean): string {
    switch (kind) {
      case 'base64':
        return `[${this.bytes(of, 'text')}].pack("m0")`
      case 'urlencode': {
        const encoded = `URI.encode_www_form_component(${this.bytes(of, 'text')})`
        return inPath ? `${encoded}.gsub("+", "%20")` : encoded
      }
      case 'trim':
        return `${this.oneLine(of, asBytes)}.sub(/\\n+\\z/, "")`
      case 'strip':
        return `${this.text(of)}.strip`
      case 'unwrap':
        return `${this.oneLine(of, asBytes)}.delete("\\r\\n")`
      case 'with-colon': {
        const login = this.variable('login', this.text(of))
        this.scope.add(`${login} += ":" unless ${login}.include?(":")`)
        return login
      }
      case 'basename':
        return `File.basename(${this.text(of)})`
      case 'media-type':
        this.scope.helpers.set('media_type', MEDIA_TYPE)
        return `media_type(${this.text(of)})`
    }
  }
}
