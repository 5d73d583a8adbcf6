import { type Doc, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { CommandOutput, Derived, FileContent, Value } from '../../request/value.js'
import { literal, soleExpansion } from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { spansLines } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { hasCrlfLines, splitLines } from '../write/lines.js'
import { suggestName } from '../write/scope.js'
import type { Paragraph } from '../write/steps.js'
import { type Fallback, type Reply, Writer } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import { at, call, field, KEYWORDS, longString, string, table, upToEnd } from './syntax.js'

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

const GRAMMAR: Grammar = {
  page: { width: 100, indent: '  ' },
  comment: '--',
  readsInPlace: true,
  style: 'snake',
  reserved: `${KEYWORDS} assert error io ipairs os print require table tonumber
    ${Object.keys({ ...MODULES, ...HELPERS }).join(' ')}`,
}

/** Of Lua's 200, some are left for modules, helpers and loops. */
const MOST_LOCALS = 180

/** Writes the model's values as expressions of one script. A Lua string holds any bytes. */
export class LuaWriter extends Writer<string> {
  private locals = 0

  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return string(text)
  }

  declare(names: string, value: Doc): Doc {
    this.locals += names.split(',').length
    if (this.locals > MOST_LOCALS) this.refuse('it needs more variables than Lua allows')
    return ['local ', names, ' = ', value]
  }

  use(name: keyof typeof MODULES): string {
    this.scope.imports.add(name)
    return name
  }

  define(name: keyof typeof HELPERS): string {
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
    const { imports, helpers } = this.scope
    const head = Object.entries(MODULES)
      .filter(([name]) => imports.has(name))
      .map(([name, module]) => `local ${name} = require("${module}")`)
    const rocks = `-- luarocks install http${imports.has('json') ? ' && luarocks install dkjson' : ''}`
    return paragraphs([[rocks, ...head], ...[...helpers.values()].map((it) => [it]), ...body])
  }

  protected template(value: Value): string {
    const parts = value.map((part) => {
      if (typeof part === 'string') return string(part)
      return part.kind === 'base64' ? this.named(part) : this.expansion(part)
    })
    return parts.join(' .. ')
  }

  protected override multiline(value: Value): Doc | undefined {
    if (hasCrlfLines(value)) {
      const rows = splitLines(value, '\r\n').map((row) => this.text(row))
      return ['table.concat(', table(rows, true), ', "\\r\\n")']
    }
    const text = literal(value)
    return text !== undefined && spansLines(text) ? longString(text) : undefined
  }

  protected override jsonObject(members: readonly JsonMember[]): Doc {
    return table(members.map(({ key, value }) => field(key, this.json(value))))
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    return table(items.map((item) => this.json(item)))
  }

  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    this.define('as_json')
    return [isRaw ? this.define('as_text') : 'as_json', '(', at(json, keys), ')']
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return at(json, keys)
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const item = this.scope.fresh('item')
    const shown = print(this.jq(item, path.inEach ?? [], path.isRaw))
    return upToEnd([`for _, ${item} in ipairs(`, at(json, path.keys), ') do'], [shown])
  }

  protected override env(name: string): string {
    return `os.getenv("${name}")`
  }

  protected override requiredEnv(name: string): string {
    return `${this.define('require_env')}("${name}")`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    const local = this.variable(name, this.env(name))
    const isMissing = orEmpty ? `not ${local} or ${local} == ""` : `not ${local}`
    this.scope.add(upToEnd(`if ${isMissing} then`, [...statements, [local, ' = ', otherwise]]))
    return local
  }

  protected override readFile({ path }: FileContent): string {
    return `${this.define('read_file')}(${this.text(path)})`
  }

  protected override readStdin(): string {
    return 'io.read("a")'
  }

  protected override run(source: CommandOutput): string {
    const words = table(source.argv.map((it) => this.text(it)))
    return this.variable(suggestName(source), call(this.define('run'), [words]))
  }

  protected override base64({ of }: Derived): string {
    return `${this.use('basexx')}.to_base64(${this.text(of)})`
  }

  protected override urlencode({ of }: Derived): string {
    return `${this.use('http_util')}.encodeURIComponent(${this.text(of)})`
  }

  protected override trim(expansion: Derived): string {
    const isNamed = soleExpansion(expansion.of)?.kind === 'constant'
    return isNamed
      ? `(${this.text(expansion.of)}:gsub("\\n+$", ""))`
      : this.without('\\n+$', expansion)
  }

  protected override unwrap(expansion: Derived): string {
    return this.without('[\\r\\n]', expansion)
  }

  protected override strip({ of }: Derived): string {
    return `${this.receiver(of)}:match("^%s*(.-)%s*$")`
  }

  protected override basename({ of }: Derived): string {
    return `${this.receiver(of)}:match("[^/]*$")`
  }

  protected override mediaType({ of }: Derived): string {
    return `${this.define('media_type')}(${this.text(of)})`
  }

  protected override withColon({ of }: Derived): string {
    return this.variable('userinfo', `${this.receiver(of)}:gsub("^[^:]*$", "%0:")`)
  }

  /** `gsub` also returns a count, which a variable leaves behind. */
  private without(pattern: string, expansion: Derived): string {
    const code = `${this.receiver(expansion.of)}:gsub("${pattern}", "")`
    return this.variable(suggestName(expansion), code)
  }
}
