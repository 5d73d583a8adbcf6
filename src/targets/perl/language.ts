import { block, type Doc, ifBreak, list, type Maybe, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import {
  type CommandOutput,
  type Derived,
  type FileContent,
  literal,
  outline,
  type Value,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import { asByteEscapes } from '../write/byte-escapes.js'
import type { Draft } from '../write/draft.js'
import { escapeInvisible } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { heredocMarker } from '../write/lines.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, type Reply, Writer } from '../write/writer.js'
import { asJson, asText, at } from './jq.js'

const GRAMMAR: Grammar = {
  page: { width: 80, indent: '    ' },
  comment: '#',
  sigil: '$',
  literals: { true: 'JSON::PP::true', false: 'JSON::PP::false', null: 'undef' },
  style: 'snake',
  reserved: 'a b',
}

export type Entry = readonly [key: string, value: Doc]

export const call = (callee: string, args: readonly Maybe<Doc>[]): Doc => [
  callee,
  list('(', args, ')'),
]

const braces = (head: Doc, body: readonly Maybe<Doc>[]): Doc => block([head, ' {'], body, '}')

const READ_ALL = ['local $/;', 'return scalar <$handle>;']

const slurp = (): Doc =>
  braces('sub slurp ($path)', [`open my $handle, '<:raw', $path or die "$path: $!";`, ...READ_ALL])

const outputOf = (): Doc =>
  braces('sub output_of (@command)', [
    `open my $handle, '-|', @command or die "$command[0]: $!";`,
    ...READ_ALL,
  ])

/** Without `use utf8` a string holds bytes, so an escape has to name each of them. */
function escapeBytes(text: string, keepsLines: boolean): string {
  const hex = (byte: number): string => `\\x${byte.toString(16).padStart(2, '0')}`
  return asByteEscapes(escapeInvisible(text, keepsLines), hex)
}

/** Writes the model's values as expressions of one script, whose strings all hold bytes. */
export class PerlWriter extends Writer {
  private readonly declared = new Set<string>()

  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    if (escapeInvisible(text) !== text) return this.template([text])
    if (text.includes("'") && !/["$@\\]/.test(text)) return `"${text}"`
    return `'${text.replace(/'|\\(?=['\\]|$)/g, '\\$&')}'`
  }

  declare(name: string, value: Doc): Doc {
    return ['my ', name, ' = ', value, typeof value === 'string' && /^<</.test(value) ? '' : ';']
  }

  /** Sets a variable that every request uses. */
  assign(name: string, value: Doc): Doc {
    const isNew = !this.declared.has(name)
    this.declared.add(name)
    return [isNew ? 'my ' : '', name, ' = ', value, ';']
  }

  /** Imports a module, or a function from it, and returns what the code calls it. */
  use(module: string, name?: string): string {
    this.scope.imports.add(name ? `use ${module} qw(${name});` : `use ${module};`)
    return name ?? module
  }

  /** Pairs whose arrows line up when each has a line. */
  pairs(entries: readonly Entry[]): Doc[] {
    const keys = entries.map(([key]) => (/^[A-Za-z_]\w*$/.test(key) ? key : this.string(key)))
    const width = keys.reduce((most, key) => Math.max(most, key.length > 30 ? 0 : key.length), 0)
    return entries.map(([, value], index) => {
      const key = keys[index] ?? ''
      return [key, ifBreak(' '.repeat(Math.max(width - key.length, 0))), ' => ', value]
    })
  }

  protected file(body: readonly Paragraph[]): Doc {
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return paragraphs([['use v5.36;'], [...this.scope.imports].sort(), ...helpers, ...body])
  }

  protected template(value: Value): string {
    return `"${this.interpolated(value, false)}"`
  }

  protected override multiline(value: Value): Doc | undefined {
    const marker = heredocMarker(value)
    if (!marker || !outline(value).endsWith('\n') || typeof value.at(-1) !== 'string')
      return undefined
    const text = literal(value)
    return text !== undefined && escapeInvisible(text, true) === text
      ? `<<'${marker}';\n${text}${marker}`
      : `<<"${marker}";\n${this.interpolated(value, true)}${marker}`
  }

  protected override jsonObject(members: readonly JsonMember[], isRoot: boolean): Doc {
    const entries = this.pairs(members.map(({ key, value }) => [key, this.json(value)]))
    return list('{', entries, '}', { padded: true, broken: isRoot && entries.length > 1 })
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    return list(
      '[',
      items.map((item) => this.json(item)),
      ']',
    )
  }

  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    this.helper('as_json', asJson)
    if (isRaw) this.use('Encode', 'encode_utf8')
    return [isRaw ? this.helper('as_text', asText) : 'as_json', '(', at(json, keys), ')']
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    this.use('Encode', 'encode_utf8')
    return ['encode_utf8(', at(json, keys), ')']
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const item = `$${this.scope.fresh('item')}`
    const shown = print(this.jq(item, path.inEach ?? [], path.isRaw))
    return braces([`for my ${item} (`, at(json, path.keys), '->@*)'], [shown])
  }

  protected override env(name: string): string {
    return `$ENV{${name}}`
  }

  protected override requiredEnv(name: string): string {
    return `$ENV{${name}} // die "Set the ${name} environment variable\\n"`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    const lazy = statements.length > 0 ? braces('do', [...statements, otherwise]) : otherwise
    const given = this.env(name)
    return this.variable(name, [orEmpty ? `length ${given} ? ${given} : ` : `${given} // `, lazy])
  }

  protected override readFile({ path }: FileContent): Doc {
    return call(this.helper('slurp', slurp), [this.text(path)])
  }

  protected override readStdin(): string {
    return "join('', <STDIN>)"
  }

  protected override run({ argv }: CommandOutput): Doc {
    return call(
      this.helper('output_of', outputOf),
      argv.map((arg) => this.text(arg)),
    )
  }

  protected override base64({ of }: Derived): Doc {
    return call(this.use('MIME::Base64', 'encode_base64'), [this.text(of), "''"])
  }

  protected override urlencode({ of }: Derived): Doc {
    return call(this.use('URI::Escape', 'uri_escape'), [this.text(of)])
  }

  protected override trim({ of }: Derived): Doc {
    return [this.text(of), ' =~ s/\\n+\\z//r']
  }

  protected override strip({ of }: Derived): Doc {
    return [this.text(of), ' =~ s/\\A\\s+|\\s+\\z//agr']
  }

  protected override unwrap({ of }: Derived): Doc {
    return [this.text(of), ' =~ tr/\\r\\n//dr']
  }

  protected override basename({ of }: Derived): Doc {
    return call(this.use('File::Basename', 'basename'), [this.text(of)])
  }

  protected override withColon({ of }: Derived): string {
    const login = this.variable('login', this.text(of))
    this.scope.add(`${login} .= ':' if ${login} !~ /:/;`)
    return login
  }

  private interpolated(value: Value, isHeredoc: boolean): string {
    const pieces = value.map((part, index) => {
      if (typeof part === 'string') {
        const escaped = part.replace(isHeredoc ? /[\\$@]/g : /["\\$@]/g, '\\$&')
        // After a variable, these would be read as a subscript.
        return escapeBytes(
          index > 0 ? escaped.replace(/^(?:[[{]|-(?=>))/, '\\$&') : escaped,
          isHeredoc,
        )
      }
      const code = this.expansion(part)
      if (typeof code === 'string' && code.startsWith('$ENV{')) return code
      const name = this.named(part, code)
      const next = value[index + 1]
      return typeof next === 'string' && /^(?:[\w']|::)/.test(next) ? `\${${name.slice(1)}}` : name
    })
    return pieces.join('')
  }
}
