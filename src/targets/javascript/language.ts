import { type Doc, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Field, Json, JsonMember } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { CommandOutput, FileContent } from '../../request/value.js'
import {
  type Derived,
  hasNonAscii,
  isBinary,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { quoted, spansLines } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { manyPairs } from '../write/lines.js'
import { suggestName } from '../write/scope.js'
import type { Paragraph } from '../write/steps.js'
import type { Fallback, Reply, Source } from '../write/writer.js'
import { isSource, Writer } from '../write/writer.js'
import { asText, mediaType, requireEnv, stringify } from './helpers.js'
import {
  array,
  braces,
  call,
  declare,
  member,
  number,
  numberArray,
  object,
  PAGE,
  property,
  templateText,
} from './syntax.js'

const GRAMMAR: Grammar = {
  page: PAGE,
  comment: '//',
  readsInPlace: true,
  style: 'camel',
  reserved: `
    arguments asText await axios basename break buffer case catch chunk class console const continue debugger detail
    default delete dirname do else enum error eval export extends extname false fetch finally for function
    http https if implements import in instanceof interface json let limitConnectTime limitRedirects lookup mediaType mkdir new null
    package private process protected public readFile requireEnv resolveTo return
    sleep static super switch text this throw
    true try typeof undefined var void while with writeFile yield`,
}

const oneLine = (doc: Doc): string =>
  typeof doc === 'string' ? doc : print(doc, { ...PAGE, width: Infinity })

/** How a source is read, if not as a Buffer. */
type Encoding = 'utf8' | 'base64'

/** Writes the model's values as expressions of one ES module. */
export class JavaScriptWriter extends Writer<Doc, Encoding> {
  /** By module; `default as name` is its default export. */
  private readonly imports = new Map<string, Set<string>>()

  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return quoted(text)
  }

  declare(name: string, value: Doc): Doc {
    return declare(name, value)
  }

  /** Imports a name and returns it. */
  use(module: string, name: string): string {
    this.imports.set(module, (this.imports.get(module) ?? new Set<string>()).add(name))
    return name
  }

  useDefault(module: string, name: string): string {
    this.use(module, `default as ${name}`)
    return name
  }

  /** A string, or a Buffer where bytes come from outside. Text of several lines gets a name. */
  override content(value: Value, wanted: string): Doc {
    return isBinary(value) ? this.bytes(value, 'body') : super.content(value, wanted)
  }

  /** Node sends each character of a header as one byte, and curl sends UTF-8. */
  headerValue(value: Value): Doc {
    if (!hasNonAscii(value)) return this.text(value)
    const bytes = this.variable('header bytes', call('Buffer.from', [this.text(value)]))
    return `${bytes}.toString("latin1")`
  }

  /** An object if that keeps the order and every pair, or else undefined. */
  record(fields: readonly Field[]): Doc | undefined {
    const keepsOrder = hasUniqueNames(fields) && !fields.some(({ name }) => /^\d+$/.test(name))
    return keepsOrder
      ? object(fields.map(({ name, value }) => property(name, this.text(value))))
      : undefined
  }

  searchParams(fields: readonly Field[]): Doc {
    const pairs = (): Doc =>
      array(
        fields.map(({ name, value }) => array([quoted(name), this.text(value)])),
        fields.length > 1,
      )
    return call('new URLSearchParams', [this.record(fields) ?? pairs()])
  }

  protected file(body: readonly Paragraph[]): Doc {
    const head = [this.importLines()]
    for (const helper of this.scope.helpers.values()) head.push([helper])
    return paragraphs([...head, ...body])
  }

  protected template(value: Value): string {
    return this.backticked(value, false)
  }

  protected override multiline(value: Value): Doc | undefined {
    const pairs = manyPairs(value)
    if (pairs) return [array(pairs.map((pair) => this.text(pair))), '.join("&")']
    const readsBetter = spansLines(outline(value, '_')) && !soleExpansion(value)
    return readsBetter ? this.backticked(value, true) : undefined
  }

  protected override jsonObject(members: readonly JsonMember[]): Doc {
    return object(members.map(({ key, value }) => property(key, this.json(value))))
  }

  protected override jsonNumber(text: string): string {
    return number(text)
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    if (items.length > 1 && items.every((item) => item.type === 'number')) {
      return numberArray(items.map(({ text }) => number(text)))
    }
    const size = (item: Json): number =>
      item.type === 'object' ? item.members.length : item.type === 'array' ? item.items.length : 0
    const isTable =
      items.length > 1 && items.every((item) => item.type === items[0]?.type && size(item) > 1)
    return array(
      items.map((item) => this.json(item)),
      isTable,
    )
  }

  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    const value = [json, keys.map(member)]
    return isRaw ? call(this.helper('asText', asText), [value]) : stringify(value)
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return [json, keys.map(member)]
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const item = this.scope.fresh('item')
    return braces(
      [`for (const ${item} of `, json, path.keys.map(member), ')'],
      [print(this.jq(item, path.inEach ?? [], path.isRaw))],
    )
  }

  protected override env(name: string): string {
    return `process.env.${name}`
  }

  protected override requiredEnv(name: string): Doc {
    return call(this.helper('requireEnv', requireEnv), [quoted(name)])
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    if (statements.length === 0) {
      const expression = `process.env.${name} ${orEmpty ? '||' : '??'} ${oneLine(otherwise)}`
      return this.scope.once(expression, name, (local) => declare(local, expression))
    }
    const local = this.scope.hoist(name, (fresh) => `let ${fresh} = process.env.${name};`)
    const isMissing = orEmpty ? `!${local}` : `${local} === undefined`
    this.scope.add(braces(`if (${isMissing})`, [...statements, [local, ' = ', otherwise, ';']]))
    return local
  }

  protected override readFile({ path }: FileContent, encoding?: Encoding): Doc {
    const readFile = this.use('node:fs/promises', 'readFile')
    return call(`await ${readFile}`, [this.text(path), encoding && quoted(encoding)])
  }

  protected override readStdin(_: Source, encoding?: Encoding): Doc {
    const read = this.use('node:fs', 'readFileSync')
    return call(read, ['process.stdin.fd', encoding && quoted(encoding)])
  }

  protected override run({ argv }: CommandOutput, encoding?: Encoding): Doc {
    const [program = [], ...args] = argv
    return call(this.use('node:child_process', 'execFileSync'), [
      this.text(program),
      args.length > 0 && array(args.map((arg) => this.text(arg))),
      encoding && object([property('encoding', quoted(encoding))]),
    ])
  }

  protected override readText(source: Source): Doc {
    return this.variable(suggestName(source), this.read(source, 'utf8'))
  }

  protected override encode(text: Value): Doc {
    return call('Buffer.from', [this.content(text, 'body')])
  }

  protected override joinBytes(pieces: readonly Doc[]): Doc {
    return call('Buffer.concat', [array(pieces)])
  }

  protected override base64({ of }: Derived): Doc {
    const sole = soleExpansion(of)
    if (sole && isSource(sole)) return this.variable(suggestName(sole), this.read(sole, 'base64'))
    const wanted = outline(of).includes(':') ? 'credentials' : 'bytes'
    return `${this.variable(wanted, this.bytes(of, 'body'))}.toString("base64")`
  }

  protected override urlencode({ of }: Derived): Doc {
    return call('encodeURIComponent', [this.text(of)])
  }

  protected override trim({ of }: Derived): Doc {
    return [this.text(of), '.replace(/\\n+$/, "")']
  }

  protected override strip({ of }: Derived): Doc {
    return [this.text(of), '.trim()']
  }

  protected override unwrap({ of }: Derived): Doc {
    return [this.text(of), '.replace(/[\\r\\n]/g, "")']
  }

  protected override basename({ of }: Derived): Doc {
    return call(this.use('node:path', 'basename'), [this.text(of)])
  }

  protected override mediaType({ of }: Derived): Doc {
    this.use('node:path', 'extname')
    return call(this.helper('mediaType', mediaType), [this.text(of)])
  }

  protected override withColon({ of }: Derived): Doc {
    const text = this.text(of)
    const user = typeof text === 'string' && /^\w+$/.test(text) ? text : this.variable('user', text)
    return this.variable('userinfo', `${user}.includes(":") ? ${user} : \`\${${user}}:\``)
  }

  private backticked(value: Value, keepsLines: boolean): string {
    const parts = value.map((part) =>
      typeof part === 'string'
        ? templateText(part, keepsLines)
        : `\${${oneLine(this.expansion(part))}}`,
    )
    return `\`${parts.join('')}\``
  }

  private importLines(): Doc[] {
    const order = (module: string): string => (module.startsWith('node:') ? ` ${module}` : module)
    return [...this.imports]
      .sort(([a], [b]) => (order(a) < order(b) ? -1 : 1))
      .map(([module, names]) => {
        const all = [...names].sort()
        const named = all.filter((name) => !name.startsWith('default as '))
        const clauses = all
          .filter((name) => !named.includes(name))
          .map((name) => name.slice('default as '.length))
        if (named.length > 0) clauses.push(`{ ${named.join(', ')} }`)
        return `import ${clauses.join(', ')} from "${module}";`
      })
  }
}
