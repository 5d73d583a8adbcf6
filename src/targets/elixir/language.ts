import { block, type Doc, type Paragraph, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Key } from '../../request/selection.js'
import { type Expansion, literal, outline, type Value } from '../../request/value.js'
import { heredocMarker } from '../write/pieces.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { binary, call, container, escapeText, number, PAGE, string } from './syntax.js'

/** Whether a statement takes more than one line, and so gets a blank line on each side. */
const isTall = (statement: Doc): boolean => print(statement, PAGE).includes('\n')

function spaced(paragraph: Paragraph): Paragraph[] {
  const runs: Doc[][] = [[]]
  const comments: Doc[] = []
  for (const statement of paragraph) {
    if (!statement) continue
    if (typeof statement === 'string' && statement.startsWith('#')) comments.push(statement)
    else if (isTall(statement)) runs.push([...comments.splice(0), statement], [])
    else runs.at(-1)?.push(...comments.splice(0), statement)
  }
  return [...runs, comments]
}

const AS_TEXT = `
  def as_text(value) when is_binary(value), do: String.trim_trailing(value, "\\n")
  def as_text(value), do: as_json(value)
`

/** `JSON` cannot indent, and only a module's functions can call themselves. */
const formatModule = (isRaw: boolean): Doc => `defmodule Format do${isRaw ? AS_TEXT : ''}
  def as_json(map) when map_size(map) > 0 do
    nest("{", Enum.map(map, fn {key, value} -> "#{as_json(key)}: #{as_json(value)}" end), "}")
  end

  def as_json([_ | _] = list), do: nest("[", Enum.map(list, &as_json/1), "]")
  def as_json(value), do: JSON.encode!(value)

  defp nest(open, items, close) do
    inside = items |> Enum.join(",\\n") |> String.replace("\\n", "\\n  ")
    "#{open}\\n  #{inside}\\n#{close}"
  end
end`

const at = (json: Doc, keys: readonly Key[]): Doc =>
  keys.reduce<Doc>(
    (value, key) =>
      typeof key === 'string'
        ? [value, `[${string(key)}]`]
        : call('Enum.at', [value, number(String(key))]),
    json,
  )

/** Writes the model's values as expressions of one script. */
export class ElixirWriter extends Writer {
  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '#',
    literals: { true: 'true', false: 'false', null: 'nil' },
    readsInPlace: true,
    style: 'snake',
    reserved: `after and catch do else end false fn in nil not or rescue true when
      response response_headers status`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => `System.fetch_env!("${name}")`,
    file: ({ path }) => call('File.read!', [this.text(path)]),
    command: ({ argv }) => {
      const [program, ...args] = argv.map((arg) => this.text(arg))
      const started = call('System.cmd', [program, container('[', args)])
      return this.scope.hoist('output', (name) => this.declare(`{${name}, 0}`, started))
    },
    joinCrlf: (rows) => call('Enum.join', [container('[', rows, true), '"\\r\\n"']),
    base64: ({ of }) => call('Base.encode64', [this.text(of)]),
    urlencode: ({ of, inPath }) =>
      call(inPath ? ':uri_string.quote' : 'URI.encode_www_form', [this.text(of)]),
    trim: ({ of }) => call('String.trim_trailing', [this.text(of), '"\\n"']),
    strip: ({ of }) => call('String.trim', [this.text(of)]),
    unwrap: ({ of }) => call('String.replace', [this.text(of), '["\\r", "\\n"]', '""']),
    basename: ({ of }) => call('Path.basename', [this.text(of)]),
    'with-colon': ({ of }) =>
      this.amended(
        'login',
        of,
        (login) => `${login} = if ${login} =~ ":", do: ${login}, else: ${login} <> ":"`,
      ),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members, isRoot) => {
      const isKeyword = members.every(({ key }) => /^[a-z]\w{0,80}$/.test(key))
      const entries = members.map(({ key, value }) =>
        binary(isKeyword ? `${key}:` : `"${escapeText(key)}" =>`, this.json(value)),
      )
      return container('%{', entries, isRoot && entries.length > 1)
    },
    array: (written) => container('[', written),
    number,
  }

  protected override readonly jq: Jq = {
    string: at,
    printed: (data, keys, isRaw) => {
      if (isRaw) this.scope.helpers.delete('Format')
      const module = this.helper('Format', () => formatModule(isRaw))
      return call(`${module}.${isRaw ? 'as_text' : 'as_json'}`, [at(data, keys)])
    },
    each: this.loop((item, data, keys, body) =>
      block([`for ${item} <- `, at(data, keys), ' do'], [body], 'end'),
    ),
  }

  readonly string = string

  declare(name: string, value: Doc): Doc {
    return binary([name, ' ='], value)
  }

  /** The list of characters that Erlang takes for a string. */
  charlist(value: Value): Doc {
    const text = literal(value)
    return text !== undefined && /^[ -~]*$/.test(text) && !/\\|#\{/.test(text)
      ? `~c"${escapeText(text)}"`
      : call('to_charlist', [this.text(value)])
  }

  protected file(body: readonly Paragraph[]): Doc {
    return paragraphs([...this.helpers, ...body.flatMap(spaced)])
  }

  protected template(value: Value): string {
    return `"${this.interpolated(value, false)}"`
  }

  protected override multiline(value: Value): Doc | undefined {
    if (!heredocMarker(value) || /[ \t]$/m.test(outline(value))) return undefined
    const text = this.interpolated(value, true)
    return `"""\n${text}${text.endsWith('\n') ? '' : '\\\n'}"""`
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    if (!orEmpty && literal(value) !== undefined) {
      return this.variable(name, call('System.get_env', [`"${name}"`, ...statements]))
    }
    const isMissing = `${orEmpty ? 'value when value in [nil, ""]' : 'nil'} ->`
    const [only] = statements
    const isShort = typeof only === 'string' && statements.length === 1 && only.length < 50
    const clauses = isShort
      ? [`${isMissing} ${only}`, 'value -> value']
      : [block(isMissing, statements), '', block('value ->', ['value'])]
    return this.variable(name, block(`case System.get_env("${name}") do`, clauses, 'end'))
  }

  private interpolated(value: Value, isHeredoc: boolean): string {
    const hole = (part: Expansion): string => {
      const code = this.expansion(part)
      return `#{${typeof code === 'string' ? code : this.named(part, code)}}`
    }
    return value
      .map((it) => (typeof it === 'string' ? escapeText(it, isHeredoc) : hole(it)))
      .join('')
  }
}
