import { block, type Doc, list, type Paragraph, paragraphs } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { outline, soleExpansion, type Value } from '../../request/value.js'
import { escapeInvisible, spansLines } from '../write/escape.js'
import { call } from '../write/syntax.js'
import type { Fallback, Grammar, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'

const REQUIRE_ENV = `function require_env(name)
    value = get(ENV, name, "")
    isempty(value) && error("Set the $name environment variable")
    return value
end`

const URLENCODE = `function urlencode(text)
    escape(character) = join("%" * bytes2hex([byte]) for byte in codeunits(character))
    return replace(text, r"[^A-Za-z0-9_.~-]" => escape)
end`

function mediaType(): Doc {
  const pairs = Object.entries(MEDIA_TYPES).map(([ending, type]) => `"${ending}" => "${type}"`)
  const found = `return get(types, lowercase(splitext(path)[2]), "${OCTET_STREAM}")`
  return block('function media_type(path)', [call('types = Dict', pairs), found], 'end')
}

/** Writes the model's values as expressions of one script. A Julia string holds any bytes. */
export class JuliaWriter extends Writer<string> {
  protected readonly grammar: Grammar = {
    page: { width: 92, indent: '    ' },
    comment: '#',
    readsInPlace: true,
    style: 'snake',
    reserved: `
      baremodule base64encode basename begin break bytes2hex catch chomp codeunits const continue devnull dirname do
      else elseif end error eval false finally for function get global if import in include isa isempty join let local
      lowercase macro media_type mkpath module nothing occursin pointer println quote read replace require_env return rstrip sizeof
      splitext stdin stdout strip struct true try uppercase urlencode using where while write`,
  }

  protected readonly primitives: Primitives<string> = {
    env: (name) => `ENV["${name}"]`,
    requiredEnv: (name) => `${this.helper('require_env', REQUIRE_ENV)}("${name}")`,
    file: ({ path }) => `read(${this.text(path)}, String)`,
    stdin: () => 'read(stdin, String)',
    command: ({ argv }) =>
      `read(Cmd(String[${argv.map((it) => this.text(it)).join(', ')}]), String)`,
    joinCrlf: (rows) => call('join', [list('[', rows, ']', { broken: true }), '"\\r\\n"']),
    base64: ({ of }) => {
      this.scope.imports.add('Base64')
      return `base64encode(${this.text(of)})`
    },
    urlencode: ({ of }) => `${this.helper('urlencode', URLENCODE)}(${this.text(of)})`,
    trim: ({ of }) => `rstrip(${this.text(of)}, '\\n')`,
    strip: ({ of }) => `strip(${this.text(of)})`,
    unwrap: ({ of }) => `replace(${this.text(of)}, ['\\r', '\\n'] => "")`,
    basename: ({ of }) => `basename(${this.text(of)})`,
    'media-type': ({ of }) => `${this.helper('media_type', mediaType)}(${this.text(of)})`,
    'with-colon': ({ of }) =>
      this.amended('userinfo', of, (login) => `occursin(':', ${login}) || (${login} *= ":")`),
  }

  string(text: string): string {
    return this.template([text])
  }

  declare(name: string, value: Doc): Doc {
    return [name, ' = ', value]
  }

  protected file(body: readonly Paragraph[]): Doc {
    const imports = this.imports.map((name) => `using ${name}`)
    return paragraphs([imports, ...this.helpers, ...body])
  }

  protected template(value: Value): string {
    const text = outline(value)
    // Three quotes spare JSON its backslashes.
    const isTriple = text.includes('"') && !text.endsWith('"') && !text.includes('\n')
    return isTriple
      ? `"""${this.interpolated(value, true, false)}"""`
      : `"${this.interpolated(value, false, false)}"`
  }

  protected override multiline(value: Value): Doc | undefined {
    const text = outline(value, '_')
    // Julia takes away the indentation that all lines share.
    const suits = spansLines(text) && /^\S/.test(text) && !soleExpansion(value)
    return suits ? `"""\n${this.interpolated(value, true, true)}"""` : undefined
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    const local = this.variable(name, `get(ENV, "${name}", ${orEmpty ? '""' : 'nothing'})`)
    const isMissing = orEmpty ? `isempty(${local})` : `${local} === nothing`
    this.scope.add(block(`if ${isMissing}`, [...statements, this.declare(local, otherwise)], 'end'))
    return local
  }

  private interpolated(value: Value, isTriple: boolean, keepsLines: boolean): string {
    const special = isTriple ? /[\\$]|"(?=""|"?$)/g : /[\\$"]/g
    const inside = isTriple ? /[\\$]|"(?="")/g : special
    const parts = value.map((part, index) => {
      if (typeof part === 'string') {
        const escaped = part.replace(index === value.length - 1 ? special : inside, '\\$&')
        return escapeInvisible(escaped, keepsLines)
      }
      const code = this.expansion(part)
      const shown = part.kind === 'variable' ? code : this.named(part, code)
      const next = value[index + 1]
      const standsAlone = typeof next !== 'string' || /^[ "&,/:\n]/.test(next)
      return standsAlone && this.isVariable(shown) ? `$${shown}` : `$(${shown})`
    })
    return parts.join('')
  }
}
