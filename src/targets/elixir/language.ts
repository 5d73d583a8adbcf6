import { block, type Doc, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import {
  type CommandOutput,
  type Derived,
  type Expansion,
  type FileContent,
  literal,
  outline,
  type Value,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import type { Grammar } from '../write/grammar.js'
import { hasCrlfLines, heredocMarker, splitLines } from '../write/lines.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, type Reply, Writer } from '../write/writer.js'
import { at, formatModule } from './jq.js'
import { binary, call, container, escapeText, number, PAGE, string } from './syntax.js'

const GRAMMAR: Grammar = {
  page: PAGE,
  comment: '#',
  literals: { true: 'true', false: 'false', null: 'nil' },
  readsInPlace: true,
  style: 'snake',
  reserved: `after and catch do else end false fn in nil not or rescue true when
    response response_headers status`,
}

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

/** Writes the model's values as expressions of one script. */
export class ElixirWriter extends Writer {
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return string(text)
  }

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
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return paragraphs([...helpers, ...body.flatMap(spaced)])
  }

  protected template(value: Value): string {
    return `"${this.interpolated(value, false)}"`
  }

  protected override multiline(value: Value): Doc | undefined {
    if (hasCrlfLines(value)) {
      const rows = splitLines(value, '\r\n').map((row) => this.text(row))
      return call('Enum.join', [container('[', rows, true), '"\\r\\n"'])
    }
    if (!heredocMarker(value) || /[ \t]$/m.test(outline(value))) return undefined
    const text = this.interpolated(value, true)
    return `"""\n${text}${text.endsWith('\n') ? '' : '\\\n'}"""`
  }

  protected override jsonObject(members: readonly JsonMember[], isRoot: boolean): Doc {
    const isKeyword = members.every(({ key }) => /^[a-z]\w{0,80}$/.test(key))
    const entries = members.map(({ key, value }) =>
      binary(isKeyword ? `${key}:` : `"${escapeText(key)}" =>`, this.json(value)),
    )
    return container('%{', entries, isRoot && entries.length > 1)
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    return container(
      '[',
      items.map((item) => this.json(item)),
    )
  }

  protected override jsonNumber(text: string): string {
    return number(text)
  }

  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    if (isRaw) this.scope.helpers.delete('Format')
    const module = this.helper('Format', () => formatModule(isRaw))
    return call(`${module}.${isRaw ? 'as_text' : 'as_json'}`, [at(json, keys)])
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return at(json, keys)
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const item = this.scope.fresh('item')
    const shown = print(this.jq(item, path.inEach ?? [], path.isRaw))
    return block([`for ${item} <- `, at(json, path.keys), ' do'], [shown], 'end')
  }

  protected override env(name: string): string {
    return `System.fetch_env!("${name}")`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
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

  protected override readFile({ path }: FileContent): Doc {
    return call('File.read!', [this.text(path)])
  }

  protected override run({ argv }: CommandOutput): string {
    const [program, ...args] = argv.map((arg) => this.text(arg))
    const started = call('System.cmd', [program, container('[', args)])
    return this.scope.hoist('output', (name) => this.declare(`{${name}, 0}`, started))
  }

  protected override base64({ of }: Derived): Doc {
    return call('Base.encode64', [this.text(of)])
  }

  protected override urlencode({ of, inPath }: Derived): Doc {
    return call(inPath ? ':uri_string.quote' : 'URI.encode_www_form', [this.text(of)])
  }

  protected override trim({ of }: Derived): Doc {
    return call('String.trim_trailing', [this.text(of), '"\\n"'])
  }

  protected override strip({ of }: Derived): Doc {
    return call('String.trim', [this.text(of)])
  }

  protected override unwrap({ of }: Derived): Doc {
    return call('String.replace', [this.text(of), '["\\r", "\\n"]', '""'])
  }

  protected override basename({ of }: Derived): Doc {
    return call('Path.basename', [this.text(of)])
  }

  protected override withColon({ of }: Derived): string {
    const login = this.variable('login', this.text(of))
    this.scope.add(`${login} = if ${login} =~ ":", do: ${login}, else: ${login} <> ":"`)
    return login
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
