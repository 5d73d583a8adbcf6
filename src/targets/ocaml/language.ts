import { block, type Doc, group, indent, line, paragraphs, present } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { CommandOutput, Derived, FileContent, Value } from '../../request/value.js'
import { literal } from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { escapeInvisible, spansLines } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { hasCrlfLines, splitLines } from '../write/lines.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, Writer } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import { apply, argument, at, comment, define, list, pair, string } from './syntax.js'

const GRAMMAR: Grammar = {
  page: { width: 80, indent: '  ' },
  comment: '(*',
  readsInPlace: true,
  style: 'snake',
  reserved: `
    and as asr assert begin class constraint do done downto effect else end exception external failwith false for fun
    function functor if in include inherit initializer land lazy let lor lsl lsr lxor match method mod module
    mutable new nonrec object of open or print_endline print_string private rec response sig status struct text then to true try type
    val virtual when while with ${Object.keys(HELPERS).join(' ')}`,
}

/** Writes the model's values as top-level definitions. An OCaml string holds any bytes. */
export class OCamlWriter extends Writer<string> {
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return string(text)
  }

  declare(name: string, value: Doc): Doc {
    const end = this.scope.isInBranch ? [line, 'in'] : ''
    return group(['let ', name, ' =', indent([line, value]), end])
  }

  argument(value: Value): string {
    return argument(this.text(value))
  }

  define(name: keyof typeof HELPERS): string {
    return this.helper(name, HELPERS[name])
  }

  override json(json: Json): Doc {
    if (json.type === 'string') return apply('`String', [this.argument(json.value)])
    if (json.type === 'boolean') return `\`Bool ${json.value}`
    return json.type === 'null' ? '`Null' : super.json(json)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const { imports, helpers } = this.scope
    const packages = ['cohttp-lwt-unix', 'lwt_ssl', ...[...imports].sort()].join(' ')
    const head = [`(* opam install ${packages} *)`, 'open Cohttp_lwt_unix', 'open Lwt.Syntax']
    return paragraphs([head, ...[...helpers.values()].map((it) => [it]), ...body])
  }

  protected override escapeComment(text: string): string {
    return comment(text)
  }

  protected template(value: Value): string {
    const parts = value.map((part) => {
      if (typeof part === 'string') return string(part)
      return part.kind === 'base64' ? this.named(part) : this.expansion(part)
    })
    return parts.join(' ^ ')
  }

  protected override multiline(value: Value): Doc | undefined {
    if (hasCrlfLines(value)) {
      const rows = splitLines(value, '\r\n').map((row) => this.text(row))
      return apply('String.concat "\\r\\n"', [list(rows, true)])
    }
    const text = literal(value) ?? ''
    const suits = spansLines(text) && escapeInvisible(text, true) === text && !text.includes('|}')
    return suits ? `{|${text}|}` : undefined
  }

  protected override jsonObject(members: readonly JsonMember[]): Doc {
    return apply('`Assoc', [list(members.map((it) => pair(string(it.key), this.json(it.value))))])
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    return apply('`List', [list(items.map((item) => this.json(item)))])
  }

  protected override jsonNumber(text: string): string {
    if (/^-?\d{19,}$/.test(text)) return `\`Intlit "${text}"`
    return `${/^-?\d+$/.test(text) ? '`Int' : '`Float'} ${argument(text)}`
  }

  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    this.define('as_json')
    if (isRaw) this.define('chomp')
    return apply(isRaw ? this.define('as_text') : 'as_json', [at(json, keys)])
  }

  /** The client's `print` gives a definition, which cannot stand in a function. */
  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return at(json, keys, 'to_string')
  }

  protected override jqEach(json: Doc, path: JsonPath): Doc {
    const shown = ['print_endline (', this.jq('item', path.inEach ?? [], path.isRaw), ')']
    return define('()', [
      at(json, path.keys, 'to_list'),
      apply('|> List.iter (fun item ->', [[shown, ')']]),
    ])
  }

  protected override env(name: string): string {
    return `Sys.getenv "${name}"`
  }

  protected override requiredEnv(name: string): string {
    return `${this.define('require_env')} "${name}"`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const missing = orEmpty ? '| None | Some "" ->' : '| None ->'
    const cases = present([
      `match Sys.getenv_opt "${name}" with`,
      statements.length > 1 ? block(missing, statements) : [missing, ' ', ...statements],
      '| Some value -> value',
    ])
    return this.variable(name, paragraphs([cases]))
  }

  protected override readFile({ path }: FileContent): string {
    return `${this.define('read_file')} ${this.argument(path)}`
  }

  protected override readStdin(): string {
    return this.variable('input', 'Lwt_main.run (Lwt_io.read Lwt_io.stdin)')
  }

  protected override run(source: CommandOutput): string {
    const words = source.argv.map((it) => this.text(it)).join('; ')
    return this.named(source, apply('Lwt_main.run', [`(Lwt_process.pread ("", [| ${words} |]))`]))
  }

  protected override base64({ of }: Derived): string {
    this.scope.imports.add('base64')
    return `Base64.encode_string ${this.argument(of)}`
  }

  protected override urlencode({ of }: Derived): string {
    return `Uri.pct_encode ~component:\`Generic ${this.argument(of)}`
  }

  protected override trim({ of }: Derived): string {
    return `${this.define('chomp')} ${this.argument(of)}`
  }

  protected override unwrap({ of }: Derived): string {
    return `${this.define('without_line_breaks')} ${this.argument(of)}`
  }

  protected override strip({ of }: Derived): string {
    return `String.trim ${this.argument(of)}`
  }

  protected override basename({ of }: Derived): string {
    return `Filename.basename ${this.argument(of)}`
  }

  protected override mediaType({ of }: Derived): string {
    return `${this.define('media_type')} ${this.argument(of)}`
  }

  protected override withColon({ of }: Derived): string {
    const user = this.variable('user', this.text(of))
    return this.variable(
      'userinfo',
      `if String.contains ${user} ':' then ${user} else ${user} ^ ":"`,
    )
  }
}
