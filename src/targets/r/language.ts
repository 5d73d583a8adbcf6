import { type Doc, list, type Maybe, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { isBinary, literal, soleExpansion, type Value } from '../../request/value.js'
import { escapeInvisible, quoted, spansLines } from '../write/escape.js'
import { wordSet } from '../write/scope.js'
import { braces, wrap } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'

const KEYWORDS = `break else for function if in next repeat while
  FALSE Inf NA NA_character_ NA_complex_ NA_integer_ NA_real_ NaN NULL TRUE`
const keywords = wordSet(KEYWORDS)

export const call = (callee: string, args: readonly Maybe<Doc>[], broken = false): Doc => [
  callee,
  list('(', args, ')', { noTrailingComma: true, broken }),
]

const REQUIRE_ENV = `require_env <- function(name) {
  value <- Sys.getenv(name)
  if (!nzchar(value)) {
    stop("Set the ", name, " environment variable")
  }
  value
}`

const READ_BYTES = 'read_bytes <- function(path) readBin(path, "raw", file.size(path))'

const AS_JSON = `as_json <- function(value) {
  as.character(jsonlite::toJSON(
    value,
    auto_unbox = TRUE, null = "null", digits = NA, pretty = TRUE
  ))
}`

const AS_TEXT = `as_text <- function(value) {
  if (is.character(value)) sub("\\n+$", "", value) else as_json(value)
}`

/** Writes the model's values as expressions of one script. Bytes are raw vectors. */
export class RWriter extends Writer {
  protected readonly grammar: Grammar = {
    page: { width: 80, indent: '  ' },
    comment: '#',
    literals: { true: 'TRUE', false: 'FALSE', null: 'NULL' },
    readsInPlace: true,
    style: 'snake',
    reserved: `${KEYWORDS} as_json as_text read_bytes require_env response`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => `Sys.getenv("${name}")`,
    requiredEnv: (name) => `${this.helper('require_env', REQUIRE_ENV)}("${name}")`,
    file: ({ path }) => call(this.helper('read_bytes', READ_BYTES), [this.text(path)]),
    /** httr2 depends on the sys package. */
    command: ({ argv }) => {
      const [program, ...args] = argv.map((arg) => this.text(arg))
      const rest = args.length > 1 ? call('c', args) : args[0]
      return [call('sys::exec_internal', [program, rest]), '$stdout']
    },
    readText: (source) => wrap('rawToChar', this.read(source)),
    encode: (text, wanted) => call('charToRaw', [this.content(text, wanted)]),
    joinBytes: (pieces) => call('c', pieces),
    base64: ({ of }) => call('openssl::base64_encode', [this.data(of, 'text')]),
    urlencode: ({ of }) => call('curl::curl_escape', [this.text(of)]),
    trim: ({ of }) => call('sub', ['"\\n+$"', '""', this.text(of)]),
    strip: ({ of }) => call('trimws', [this.text(of)]),
    unwrap: ({ of }) => {
      const source = soleExpansion(of)
      if (source?.kind !== 'file') return call('gsub', ['"[\\r\\n]"', '""', this.text(of)])
      const rows = call('readLines', [this.text(source.path), 'warn = FALSE'])
      return call('paste', [rows, 'collapse = ""'])
    },
    basename: ({ of }) => call('basename', [this.text(of)]),
    'with-colon': ({ of }) =>
      this.amended('login', of, (login) =>
        braces(`if (!grepl(":", ${login}))`, [`${login} <- paste0(${login}, ":")`]),
      ),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members, isRoot) => {
      // A list without names is an array.
      if (members.length === 0) return 'setNames(list(), character())'
      const entries = members.map(({ key, value }) => this.argument(key, this.json(value)))
      return call('list', entries, isRoot && entries.length > 1)
    },
    array: (written) => call('list', written),
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => this.at(data, keys),
    printed: (data, keys, isRaw) => {
      this.helper('as_json', AS_JSON)
      return wrap(isRaw ? this.helper('as_text', AS_TEXT) : 'as_json', this.at(data, keys))
    },
    each: this.loop((item, data, keys, body) =>
      braces([`for (${item} in `, this.at(data, keys), ')'], [body]),
    ),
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
    return paragraphs([['library(httr2)'], ...this.helpers, ...body])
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

  protected envOr(name: string, { value, orEmpty }: Fallback): Doc {
    const text = literal(value)
    if (text !== undefined && !orEmpty) return call('Sys.getenv', [quoted(name), this.string(text)])
    const local = this.variable(
      name,
      orEmpty ? this.primitives.env(name) : `Sys.getenv("${name}", NA)`,
    )
    const isMissing = orEmpty ? `!nzchar(${local})` : `is.na(${local})`
    const otherwise = this.scope.inBranch(() => this.declare(local, this.text(value)))
    this.scope.add(braces(`if (${isMissing})`, otherwise))
    return local
  }

  /** Not with `$`, which would settle for a name that only starts with the key. */
  private at(json: Doc, keys: readonly Key[]): Doc {
    return [json, keys.map((key) => `[[${typeof key === 'string' ? this.string(key) : key + 1}]]`)]
  }
}
