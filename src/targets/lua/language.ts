import { type Doc, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Json } from '../../request/model.js'
import { type Derived, literal, soleExpansion, type Value } from '../../request/value.js'
import { spansLines } from '../write/escape.js'
import { suggestName } from '../write/scope.js'
import { upToEnd } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import { at, call, field, KEYWORDS, longString, string, table } from './syntax.js'

/** By what the code calls them. */
const MODULES = {
  basexx: 'basexx',
  json: 'dkjson',
  http_request: 'http.request',
  http_tls: 'http.tls',
  http_util: 'http.util',
  ssl_context: 'openssl.ssl.context',
  x509_store: 'openssl.x509.store',
}

/** Of Lua's 200, some are left for modules, helpers and loops. */
const MOST_LOCALS = 180

/** Writes the model's values as expressions of one script. A Lua string holds any bytes. */
export class LuaWriter extends Writer<string> {
  private locals = 0

  protected readonly grammar: Grammar = {
    page: { width: 100, indent: '  ' },
    comment: '--',
    readsInPlace: true,
    style: 'snake',
    reserved: `${KEYWORDS} assert error io ipairs os print require table tonumber
      ${Object.keys({ ...MODULES, ...HELPERS }).join(' ')}`,
  }

  protected readonly primitives: Primitives<string> = {
    env: (name) => `os.getenv("${name}")`,
    requiredEnv: (name) => `${this.useHelper('require_env')}("${name}")`,
    file: ({ path }) => `${this.useHelper('read_file')}(${this.text(path)})`,
    stdin: () => 'io.read("a")',
    command: (source) => {
      const words = table(source.argv.map((it) => this.text(it)))
      return this.variable(suggestName(source), call(this.useHelper('run'), [words]))
    },
    joinCrlf: (rows) => ['table.concat(', table(rows, true), ', "\\r\\n")'],
    base64: ({ of }) => `${this.use('basexx')}.to_base64(${this.text(of)})`,
    urlencode: ({ of }) => `${this.use('http_util')}.encodeURIComponent(${this.text(of)})`,
    trim: (expansion) => {
      const isNamed = soleExpansion(expansion.of)?.kind === 'constant'
      return isNamed
        ? `(${this.text(expansion.of)}:gsub("\\n+$", ""))`
        : this.without('\\n+$', expansion)
    },
    strip: ({ of }) => `${this.receiver(of)}:match("^%s*(.-)%s*$")`,
    unwrap: (expansion) => this.without('[\\r\\n]', expansion),
    basename: ({ of }) => `${this.receiver(of)}:match("[^/]*$")`,
    'media-type': ({ of }) => `${this.useHelper('media_type')}(${this.text(of)})`,
    'with-colon': ({ of }) =>
      this.variable('userinfo', `${this.receiver(of)}:gsub("^[^:]*$", "%0:")`),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members) => table(members.map(({ key, value }) => field(key, this.json(value)))),
    array: (written) => table(written),
  }

  protected override readonly jq: Jq = {
    string: at,
    printed: (data, keys, isRaw) => {
      this.useHelper('as_json')
      return [isRaw ? this.useHelper('as_text') : 'as_json', '(', at(data, keys), ')']
    },
    each: this.loop((item, data, keys, body) =>
      upToEnd([`for _, ${item} in ipairs(`, at(data, keys), ') do'], [body]),
    ),
  }

  readonly string = string

  declare(names: string, value: Doc): Doc {
    this.locals += names.split(',').length
    if (this.locals > MOST_LOCALS) this.refuse('it needs more variables than Lua allows')
    return ['local ', names, ' = ', value]
  }

  use(name: keyof typeof MODULES): string {
    this.scope.imports.add(name)
    return name
  }

  useHelper(name: keyof typeof HELPERS): string {
    return this.helper(name, HELPERS[name])
  }

  /** The value in a form that a method can be called on. */
  receiver(value: Value): string {
    const code = this.text(value)
    return value.length === 1 && typeof value[0] === 'object' ? code : `(${code})`
  }

  override json(json: Json): Doc {
    return json.type === 'null' ? `${this.use('json')}.null` : super.json(json)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const { imports } = this.scope
    const head = Object.entries(MODULES)
      .filter(([name]) => imports.has(name))
      .map(([name, module]) => `local ${name} = require("${module}")`)
    const rocks = `-- luarocks install http${imports.has('json') ? ' && luarocks install dkjson' : ''}`
    return paragraphs([[rocks, ...head], ...this.helpers, ...body])
  }

  protected template(value: Value): string {
    const parts = value.map((part) => {
      if (typeof part === 'string') return string(part)
      return part.kind === 'base64' ? this.named(part) : this.expansion(part)
    })
    return parts.join(' .. ')
  }

  protected override multiline(value: Value): Doc | undefined {
    const text = literal(value)
    return text !== undefined && spansLines(text) ? longString(text) : undefined
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    const local = this.variable(name, this.primitives.env(name))
    const isMissing = orEmpty ? `not ${local} or ${local} == ""` : `not ${local}`
    this.scope.add(upToEnd(`if ${isMissing} then`, [...statements, [local, ' = ', otherwise]]))
    return local
  }

  /** `gsub` also returns a count, which a variable leaves behind. */
  private without(pattern: string, expansion: Derived): string {
    const code = `${this.receiver(expansion.of)}:gsub("${pattern}", "")`
    return this.variable(suggestName(expansion), code)
  }
}
