import {
  block,
  type Doc,
  group,
  indent,
  line,
  type Paragraph,
  paragraphs,
  present,
} from '../../print/doc.js'
import type { Json } from '../../request/model.js'
import { literal, type Value } from '../../request/value.js'
import { escapeInvisible, spansLines } from '../write/escape.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import { apply, argument, at, comment, define, list, pair, string } from './syntax.js'

/** Writes the model's values as top-level definitions. An OCaml string holds any bytes. */
export class OCamlWriter extends Writer<string> {
  protected readonly grammar: Grammar = {
    page: { width: 80, indent: '  ' },
    comment: '(*',
    readsInPlace: true,
    escapeComment: comment,
    style: 'snake',
    reserved: `
      and as asr assert begin class constraint do done downto effect else end exception external failwith false for fun
      function functor if in include inherit initializer land lazy let lor lsl lsr lxor match method mod module
      mutable new nonrec object of open or print_endline print_string private rec response sig status struct text then to true try type
      val virtual when while with ${Object.keys(HELPERS).join(' ')}`,
  }

  protected readonly primitives: Primitives<string> = {
    env: (name) => `Sys.getenv "${name}"`,
    requiredEnv: (name) => `${this.useHelper('require_env')} "${name}"`,
    file: ({ path }) => `${this.useHelper('read_file')} ${this.argument(path)}`,
    stdin: () => this.variable('input', 'Lwt_main.run (Lwt_io.read Lwt_io.stdin)'),
    command: (source) => {
      const words = source.argv.map((it) => this.text(it)).join('; ')
      return this.named(source, apply('Lwt_main.run', [`(Lwt_process.pread ("", [| ${words} |]))`]))
    },
    joinCrlf: (rows) => apply('String.concat "\\r\\n"', [list(rows, true)]),
    base64: ({ of }) => {
      this.scope.imports.add('base64')
      return `Base64.encode_string ${this.argument(of)}`
    },
    urlencode: ({ of }) => `Uri.pct_encode ~component:\`Generic ${this.argument(of)}`,
    trim: ({ of }) => `${this.useHelper('chomp')} ${this.argument(of)}`,
    strip: ({ of }) => `String.trim ${this.argument(of)}`,
    unwrap: ({ of }) => `${this.useHelper('without_line_breaks')} ${this.argument(of)}`,
    basename: ({ of }) => `Filename.basename ${this.argument(of)}`,
    'media-type': ({ of }) => `${this.useHelper('media_type')} ${this.argument(of)}`,
    'with-colon': ({ of }) => {
      const user = this.variable('user', this.text(of))
      return this.variable(
        'userinfo',
        `if String.contains ${user} ':' then ${user} else ${user} ^ ":"`,
      )
    },
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members) =>
      apply('`Assoc', [list(members.map((it) => pair(string(it.key), this.json(it.value))))]),
    array: (written) => apply('`List', [list(written)]),
    number: (text) => {
      if (/^-?\d{19,}$/.test(text)) return `\`Intlit "${text}"`
      return `${/^-?\d+$/.test(text) ? '`Int' : '`Float'} ${argument(text)}`
    },
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => at(data, keys, 'to_string'),
    printed: (data, keys, isRaw) => {
      this.useHelper('as_json')
      if (isRaw) this.useHelper('chomp')
      return apply(isRaw ? this.useHelper('as_text') : 'as_json', [at(data, keys)])
    },
    // The client's `print` gives a definition, which cannot stand in a function.
    each: (data, path) => {
      const shown = ['print_endline (', this.jq.printed('item', path.inEach ?? [], path.isRaw), ')']
      return define('()', [
        at(data, path.keys, 'to_list'),
        apply('|> List.iter (fun item ->', [[shown, ')']]),
      ])
    },
  }

  readonly string = string

  declare(name: string, value: Doc): Doc {
    const end = this.scope.isInBranch ? [line, 'in'] : ''
    return group(['let ', name, ' =', indent([line, value]), end])
  }

  argument(value: Value): string {
    return argument(this.text(value))
  }

  useHelper(name: keyof typeof HELPERS): string {
    return this.helper(name, HELPERS[name])
  }

  override json(json: Json): Doc {
    if (json.type === 'string') return apply('`String', [this.argument(json.value)])
    if (json.type === 'boolean') return `\`Bool ${json.value}`
    return json.type === 'null' ? '`Null' : super.json(json)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const { imports } = this.scope
    const packages = ['cohttp-lwt-unix', 'lwt_ssl', ...[...imports].sort()].join(' ')
    const head = [`(* opam install ${packages} *)`, 'open Cohttp_lwt_unix', 'open Lwt.Syntax']
    return paragraphs([head, ...this.helpers, ...body])
  }

  protected template(value: Value): string {
    const parts = value.map((part) => {
      if (typeof part === 'string') return string(part)
      return part.kind === 'base64' ? this.named(part) : this.expansion(part)
    })
    return parts.join(' ^ ')
  }

  protected override multiline(value: Value): Doc | undefined {
    const text = literal(value) ?? ''
    const suits = spansLines(text) && escapeInvisible(text, true) === text && !text.includes('|}')
    return suits ? `{|${text}|}` : undefined
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const missing = orEmpty ? '| None | Some "" ->' : '| None ->'
    const cases = present([
      `match Sys.getenv_opt "${name}" with`,
      statements.length > 1 ? block(missing, statements) : [missing, ' ', ...statements],
      '| Some value -> value',
    ])
    return this.variable(name, paragraphs([cases]))
  }
}
