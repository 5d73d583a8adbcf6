import { block, type Doc, list, type Maybe, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import {
  type CommandOutput,
  type Derived,
  type FileContent,
  isBinary,
  literal,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { escapeInvisible, quoted, spansLines } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { wordSet } from '../write/scope.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, type Reply, type Source, Writer } from '../write/writer.js'
import { asJson, asText } from './jq.js'

const KEYWORDS = `break else for function if in next repeat while
  FALSE Inf NA NA_character_ NA_complex_ NA_integer_ NA_real_ NaN NULL TRUE`
const keywords = wordSet(KEYWORDS)

const GRAMMAR: Grammar = {
  page: { width: 80, indent: '  ' },
  comment: '#',
  literals: { true: 'TRUE', false: 'FALSE', null: 'NULL' },
  readsInPlace: true,
  style: 'snake',
  reserved: `${KEYWORDS} as_json as_text read_bytes require_env response`,
}

export const call = (callee: string, args: readonly Maybe<Doc>[], broken = false): Doc => [
  callee,
  list('(', args, ')', { noTrailingComma: true, broken }),
]

/** A call whose first argument is itself a call, and opens on the same line. */
export const hugging = (callee: string, inner: Doc): Doc => [callee, '(', inner, ')']

const requireEnv = (): Doc =>
  block(
    'require_env <- function(name) {',
    [
      'value <- Sys.getenv(name)',
      block('if (!nzchar(value)) {', ['stop("Set the ", name, " environment variable")'], '}'),
      'value',
    ],
    '}',
  )

const readBytes = (): Doc => 'read_bytes <- function(path) readBin(path, "raw", file.size(path))'

/** Writes the model's values as expressions of one script. Bytes are raw vectors. */
export class RWriter extends Writer {
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return text.includes('\0') ? this.refuse('a string in R cannot hold a NUL') : quoted(text)
  }

  declare(name: string, value: Doc): Doc {
    return [name, ' <- ', value]
  }

  /** A named argument. */
  argument(name: string, value: Doc): Doc {
    const isSyntactic = /^[A-Za-z][\w.]*$/.test(name) && !keywords.has(name)
    const inBackticks = /^[ -[\]-_a-~]+$/.test(name) ? `\`${name}\`` : this.string(name)
    return [isSyntactic ? name : inBackticks, ' = ', value]
  }

  /** For a function that takes a string or a raw vector. */
  data(value: Value, wanted: string): Doc {
    return isBinary(value) ? this.bytes(value, wanted) : this.content(value, wanted)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return paragraphs([['library(httr2)'], ...helpers, ...body])
  }

  protected template(value: Value): Doc {
    return call(
      'paste0',
      value.map((part) => this.text([part])),
    )
  }

  protected override multiline(value: Value): Doc | undefined {
    const text = literal(value)
    if (text === undefined || !spansLines(text) || text.includes('\0')) return undefined
    const quote = text.includes('"') ? "'" : '"'
    const escaped = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`)
    return quote + escapeInvisible(escaped, true) + quote
  }

  protected override jsonObject(members: readonly JsonMember[], isRoot: boolean): Doc {
    // A list without names is an array.
    if (members.length === 0) return 'setNames(list(), character())'
    const entries = members.map(({ key, value }) => this.argument(key, this.json(value)))
    return call('list', entries, isRoot && entries.length > 1)
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    return call(
      'list',
      items.map((item) => this.json(item)),
    )
  }

  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    this.helper('as_json', asJson)
    return hugging(isRaw ? this.helper('as_text', asText) : 'as_json', this.at(json, keys))
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return this.at(json, keys)
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const item = this.scope.fresh('item')
    const shown = print(this.jq(item, path.inEach ?? [], path.isRaw))
    return block([`for (${item} in `, this.at(json, path.keys), ') {'], [shown], '}')
  }

  protected override env(name: string): string {
    return `Sys.getenv("${name}")`
  }

  protected override requiredEnv(name: string): string {
    return `${this.helper('require_env', requireEnv)}("${name}")`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): Doc {
    const text = literal(value)
    if (text !== undefined && !orEmpty) return call('Sys.getenv', [quoted(name), this.string(text)])
    const local = this.variable(name, orEmpty ? this.env(name) : `Sys.getenv("${name}", NA)`)
    const isMissing = orEmpty ? `!nzchar(${local})` : `is.na(${local})`
    const otherwise = this.scope.inBranch(() => this.declare(local, this.text(value)))
    this.scope.add(block(`if (${isMissing}) {`, otherwise, '}'))
    return local
  }

  protected override readFile({ path }: FileContent): Doc {
    return call(this.helper('read_bytes', readBytes), [this.text(path)])
  }

  /** httr2 depends on the sys package. */
  protected override run({ argv }: CommandOutput): Doc {
    const [program, ...args] = argv.map((arg) => this.text(arg))
    const rest = args.length > 1 ? call('c', args) : args[0]
    return [call('sys::exec_internal', [program, rest]), '$stdout']
  }

  protected override readText(source: Source): Doc {
    return hugging('rawToChar', this.read(source))
  }

  protected override encode(text: Value, wanted: string): Doc {
    return call('charToRaw', [this.content(text, wanted)])
  }

  protected override joinBytes(pieces: readonly Doc[]): Doc {
    return call('c', pieces)
  }

  protected override base64({ of }: Derived): Doc {
    return call('openssl::base64_encode', [this.data(of, 'text')])
  }

  protected override urlencode({ of }: Derived): Doc {
    return call('curl::curl_escape', [this.text(of)])
  }

  protected override trim({ of }: Derived): Doc {
    return call('sub', ['"\\n+$"', '""', this.text(of)])
  }

  protected override strip({ of }: Derived): Doc {
    return call('trimws', [this.text(of)])
  }

  protected override unwrap({ of }: Derived): Doc {
    const source = soleExpansion(of)
    if (source?.kind !== 'file') return call('gsub', ['"[\\r\\n]"', '""', this.text(of)])
    const rows = call('readLines', [this.text(source.path), 'warn = FALSE'])
    return call('paste', [rows, 'collapse = ""'])
  }

  protected override basename({ of }: Derived): Doc {
    return call('basename', [this.text(of)])
  }

  protected override withColon({ of }: Derived): string {
    const login = this.variable('login', this.text(of))
    this.scope.add(
      block(`if (!grepl(":", ${login})) {`, [`${login} <- paste0(${login}, ":")`], '}'),
    )
    return login
  }

  /** Not with `$`, which would settle for a name that only starts with the key. */
  private at(json: Doc, keys: readonly Key[]): Doc {
    return [json, keys.map((key) => `[[${typeof key === 'string' ? this.string(key) : key + 1}]]`)]
  }
}
