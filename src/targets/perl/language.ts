import { type Doc, ifBreak, list, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { literal, outline, type Value } from '../../request/value.js'
import { asByteEscapes, escapeInvisible } from '../write/escape.js'
import { heredocMarker } from '../write/pieces.js'
import { braces, call } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'

export type Entry = readonly [key: string, value: Doc]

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

/** A hash keeps no order, so `canonical` gives it one that is the same in each run. */
const AS_JSON = `sub as_json ($value) {
    my $json = JSON::PP->new->utf8->canonical->space_after;
    return $json->indent->indent_length(2)->encode($value) =~ s/\\n\\z//r;
}`

const AS_TEXT = `sub as_text ($value) {
    return as_json($value) if ref $value || !defined $value;
    return encode_utf8($value =~ s/\\n+\\z//r);
}`

/** The keys of decoded JSON hold characters, unlike the script's own strings. */
function subscript(key: Key): string {
  if (typeof key === 'number') return `[${key}]`
  if (/^[A-Za-z_]\w*$/.test(key)) return `{${key}}`
  if (/^[ -&(-[\]-~]*$/.test(key)) return `{'${key}'}`
  return `{"${key.replace(/[^\w ]/gu, (it) => `\\x{${it.codePointAt(0)?.toString(16)}}`)}"}`
}

const at = (json: Doc, keys: readonly Key[]): Doc =>
  keys.length > 0 ? [json, '->', keys.map(subscript)] : json

/** Writes the model's values as expressions of one script, whose strings all hold bytes. */
export class PerlWriter extends Writer {
  private readonly declared = new Set<string>()

  protected readonly grammar: Grammar = {
    page: { width: 80, indent: '    ' },
    comment: '#',
    sigil: '$',
    literals: { true: 'JSON::PP::true', false: 'JSON::PP::false', null: 'undef' },
    style: 'snake',
    reserved: 'a b',
  }

  protected readonly primitives: Primitives = {
    env: (name) => `$ENV{${name}}`,
    requiredEnv: (name) => `$ENV{${name}} // die "Set the ${name} environment variable\\n"`,
    file: ({ path }) => call(this.helper('slurp', slurp), [this.text(path)]),
    stdin: () => "join('', <STDIN>)",
    command: ({ argv }) =>
      call(
        this.helper('output_of', outputOf),
        argv.map((arg) => this.text(arg)),
      ),
    base64: ({ of }) => call(this.use('MIME::Base64', 'encode_base64'), [this.text(of), "''"]),
    urlencode: ({ of }) => call(this.use('URI::Escape', 'uri_escape'), [this.text(of)]),
    trim: ({ of }) => [this.text(of), ' =~ s/\\n+\\z//r'],
    strip: ({ of }) => [this.text(of), ' =~ s/\\A\\s+|\\s+\\z//agr'],
    unwrap: ({ of }) => [this.text(of), ' =~ tr/\\r\\n//dr'],
    basename: ({ of }) => call(this.use('File::Basename', 'basename'), [this.text(of)]),
    'with-colon': ({ of }) =>
      this.amended('login', of, (login) => `${login} .= ':' if ${login} !~ /:/;`),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members, isRoot) => {
      const entries = this.pairs(members.map(({ key, value }) => [key, this.json(value)]))
      return list('{', entries, '}', { padded: true, broken: isRoot && entries.length > 1 })
    },
    array: (written) => list('[', written, ']'),
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => {
      this.use('Encode', 'encode_utf8')
      return ['encode_utf8(', at(data, keys), ')']
    },
    printed: (data, keys, isRaw) => {
      this.helper('as_json', AS_JSON)
      if (isRaw) this.use('Encode', 'encode_utf8')
      return [isRaw ? this.helper('as_text', AS_TEXT) : 'as_json', '(', at(data, keys), ')']
    },
    each: this.loop((item, data, keys, body) =>
      braces([`for my ${item} (`, at(data, keys), '->@*)'], [body]),
    ),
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
    return paragraphs([['use v5.36;'], this.imports, ...this.helpers, ...body])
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

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    const lazy = statements.length > 0 ? braces('do', [...statements, otherwise]) : otherwise
    const given = this.primitives.env(name)
    return this.variable(name, [orEmpty ? `length ${given} ? ${given} : ` : `${given} // `, lazy])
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
      if (part.kind === 'variable' && !this.isVariable(code)) return String(code)
      const name = this.named(part, code)
      const next = value[index + 1]
      return typeof next === 'string' && /^(?:[\w']|::)/.test(next) ? `\${${name.slice(1)}}` : name
    })
    return pieces.join('')
  }
}
