import { block, type Doc, list, type Maybe, paragraphs, present } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { CommandOutput, Derived, FileContent, Value } from '../../request/value.js'
import { outline, soleExpansion } from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { escapeInvisible, spansLines } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { hasCrlfLines, splitLines } from '../write/lines.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, Writer } from '../write/writer.js'

const GRAMMAR: Grammar = {
  page: { width: 92, indent: '    ' },
  comment: '#',
  readsInPlace: true,
  style: 'snake',
  reserved: `
    baremodule base64encode basename begin break bytes2hex catch chomp codeunits const continue devnull dirname do
    else elseif end error eval export false finally for function get global if import in include isa isempty join let local
    lowercase macro media_type mkpath module nothing occursin pointer println quote read replace require_env return rstrip sizeof
    splitext stdin stdout strip struct true try uppercase urlencode using where while write`,
}

export const call = (callee: string, args: readonly Maybe<Doc>[]): Doc => [
  callee,
  list('(', present(args), ')'),
]

const requireEnv = (): Doc =>
  block(
    'function require_env(name)',
    [
      'value = get(ENV, name, "")',
      'isempty(value) && error("Set the $name environment variable")',
      'return value',
    ],
    'end',
  )

const urlencode = (): Doc =>
  block(
    'function urlencode(text)',
    [
      'escape(character) = join("%" * bytes2hex([byte]) for byte in codeunits(character))',
      'return replace(text, r"[^A-Za-z0-9_.~-]" => escape)',
    ],
    'end',
  )

function mediaType(): Doc {
  const pairs = Object.entries(MEDIA_TYPES).map(([ending, type]) => `"${ending}" => "${type}"`)
  const found = `return get(types, lowercase(splitext(path)[2]), "${OCTET_STREAM}")`
  return block('function media_type(path)', [call('types = Dict', pairs), found], 'end')
}

/** Writes the model's values as expressions of one script. A Julia string holds any bytes. */
export class JuliaWriter extends Writer<string> {
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return this.template([text])
  }

  declare(name: string, value: Doc): Doc {
    return [name, ' = ', value]
  }

  protected file(body: readonly Paragraph[]): Doc {
    const imports = [...this.scope.imports].sort().map((name) => `using ${name}`)
    return paragraphs([imports, ...[...this.scope.helpers.values()].map((it) => [it]), ...body])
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
    if (hasCrlfLines(value)) {
      const rows = splitLines(value, '\r\n').map((row) => this.text(row))
      return call('join', [list('[', rows, ']', { broken: true }), '"\\r\\n"'])
    }
    const text = outline(value, '_')
    // Julia takes away the indentation that all lines share.
    const suits = spansLines(text) && /^\S/.test(text) && !soleExpansion(value)
    return suits ? `"""\n${this.interpolated(value, true, true)}"""` : undefined
  }

  protected override env(name: string): string {
    return `ENV["${name}"]`
  }

  protected override requiredEnv(name: string): string {
    return `${this.helper('require_env', requireEnv)}("${name}")`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    const local = this.variable(name, `get(ENV, "${name}", ${orEmpty ? '""' : 'nothing'})`)
    const isMissing = orEmpty ? `isempty(${local})` : `${local} === nothing`
    this.scope.add(block(`if ${isMissing}`, [...statements, this.declare(local, otherwise)], 'end'))
    return local
  }

  protected override readFile({ path }: FileContent): string {
    return `read(${this.text(path)}, String)`
  }

  protected override readStdin(): string {
    return 'read(stdin, String)'
  }

  protected override run({ argv }: CommandOutput): string {
    return `read(Cmd(String[${argv.map((it) => this.text(it)).join(', ')}]), String)`
  }

  protected override base64({ of }: Derived): string {
    this.scope.imports.add('Base64')
    return `base64encode(${this.text(of)})`
  }

  protected override urlencode({ of }: Derived): string {
    return `${this.helper('urlencode', urlencode)}(${this.text(of)})`
  }

  protected override trim({ of }: Derived): string {
    return `rstrip(${this.text(of)}, '\\n')`
  }

  protected override strip({ of }: Derived): string {
    return `strip(${this.text(of)})`
  }

  protected override unwrap({ of }: Derived): string {
    return `replace(${this.text(of)}, ['\\r', '\\n'] => "")`
  }

  protected override basename({ of }: Derived): string {
    return `basename(${this.text(of)})`
  }

  protected override mediaType({ of }: Derived): string {
    return `${this.helper('media_type', mediaType)}(${this.text(of)})`
  }

  protected override withColon({ of }: Derived): string {
    const login = this.variable('userinfo', this.text(of))
    this.scope.add(`occursin(':', ${login}) || (${login} *= ":")`)
    return login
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
      return standsAlone && /^\w+$/.test(shown) ? `$${shown}` : `$(${shown})`
    })
    return parts.join('')
  }
}
