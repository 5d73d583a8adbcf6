import { block, type Doc, type Paragraph, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Field } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { hasNonAscii, isBinary, outline, soleExpansion, type Value } from '../../request/value.js'
import { childrenOf } from '../plan/json-shape.js'
import { quoted, spansLines } from '../write/escape.js'
import { manyPairs } from '../write/pieces.js'
import { suggestName } from '../write/scope.js'
import { braces } from '../write/syntax.js'
import {
  type Fallback,
  type Grammar,
  isSource,
  type Jq,
  type JsonLiterals,
  type Primitives,
} from '../write/tables.js'
import { Writer } from '../write/writer.js'
import {
  array,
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

const oneLine = (doc: Doc): string =>
  typeof doc === 'string' ? doc : print(doc, { ...PAGE, width: Infinity })

const REQUIRE_ENV = `function requireEnv(name) {
  const value = process.env[name];
  if (!value) {
    throw new Error(\`Set the \${name} environment variable\`);
  }
  return value;
}`

const stringify = (value: Doc): Doc => call('JSON.stringify', [[value, ' ?? null'], 'null', '2'])

const asText = (): Doc =>
  braces('function asText(value)', [
    'if (typeof value === "string") return value.replace(/\\n+$/, "");',
    ['return ', stringify('value'), ';'],
  ])

const mediaType = (): Doc =>
  braces('function mediaType(path)', [
    block(
      'const types = {',
      Object.entries(MEDIA_TYPES).map(([extension, type]) => `"${extension}": "${type}",`),
      '};',
    ),
    `return types[extname(path).toLowerCase()] ?? "${OCTET_STREAM}";`,
  ])

/** How a source is read, if not as a Buffer. */
type Encoding = 'utf8' | 'base64'

/** Writes the model's values as expressions of one ES module. */
export class JavaScriptWriter extends Writer<Doc, Encoding> {
  /** By module; `default as name` is its default export. */
  private readonly modules = new Map<string, Set<string>>()

  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '//',
    readsInPlace: true,
    style: 'camel',
    reserved: `
      arguments asText await axios basename break buffer case catch chunk class console const continue debugger detail
      default delete dirname do else enum error eval extends extname false fetch finally for function
      http https if implements import in instanceof interface json let limitConnectTime limitRedirects lookup mediaType mkdir new null
      package private process protected public readFile requireEnv resolveTo return
      sleep static super switch text this throw
      true try typeof undefined var void while with writeFile yield`,
  }

  protected primitives: Primitives<Doc, Encoding> = {
    env: (name) => `process.env.${name}`,
    requiredEnv: (name) => call(this.helper('requireEnv', REQUIRE_ENV), [quoted(name)]),
    file: ({ path }, encoding) => {
      const readFile = this.use('node:fs/promises', 'readFile')
      return call(`await ${readFile}`, [this.text(path), encoding && quoted(encoding)])
    },
    stdin: (_, encoding) => {
      const read = this.use('node:fs', 'readFileSync')
      return call(read, ['process.stdin.fd', encoding && quoted(encoding)])
    },
    command: ({ argv }, encoding) => {
      const [program = [], ...args] = argv
      return call(this.use('node:child_process', 'execFileSync'), [
        this.text(program),
        args.length > 0 && array(args.map((arg) => this.text(arg))),
        encoding && object([property('encoding', quoted(encoding))]),
      ])
    },
    readText: (source) => this.variable(suggestName(source), this.read(source, 'utf8')),
    encode: (text) => call('Buffer.from', [this.content(text, 'body')]),
    joinBytes: (pieces) => call('Buffer.concat', [array(pieces)]),
    base64: ({ of }) => {
      const sole = soleExpansion(of)
      if (sole && isSource(sole)) return this.variable(suggestName(sole), this.read(sole, 'base64'))
      const wanted = outline(of).includes(':') ? 'credentials' : 'bytes'
      return `${this.variable(wanted, this.bytes(of, 'body'))}.toString("base64")`
    },
    urlencode: ({ of }) => call('encodeURIComponent', [this.text(of)]),
    trim: ({ of }) => [this.text(of), '.replace(/\\n+$/, "")'],
    strip: ({ of }) => [this.text(of), '.trim()'],
    unwrap: ({ of }) => [this.text(of), '.replace(/[\\r\\n]/g, "")'],
    basename: ({ of }) => call(this.use('node:path', 'basename'), [this.text(of)]),
    'media-type': ({ of }) => {
      this.use('node:path', 'extname')
      return call(this.helper('mediaType', mediaType), [this.text(of)])
    },
    'with-colon': ({ of }) => {
      const user = this.asVariable('user', this.text(of))
      return this.variable('userinfo', `${user}.includes(":") ? ${user} : \`\${${user}}:\``)
    },
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members) => object(members.map(({ key, value }) => property(key, this.json(value)))),
    array: (written, items) => {
      if (items.length > 1 && items.every((item) => item.type === 'number')) {
        return numberArray(items.map(({ text }) => number(text)))
      }
      const isTable =
        items.length > 1 &&
        items.every((item) => item.type === items[0]?.type && childrenOf(item).length > 1)
      return array(written, isTable)
    },
    number,
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => [data, keys.map(member)],
    printed: (data, keys, isRaw) => {
      const value = [data, keys.map(member)]
      return isRaw ? call(this.helper('asText', asText), [value]) : stringify(value)
    },
    each: this.loop((item, data, keys, body) =>
      braces([`for (const ${item} of `, data, keys.map(member), ')'], [body]),
    ),
  }

  readonly string = quoted
  readonly declare = declare

  /** Imports a name and returns it. */
  use(module: string, name: string): string {
    this.modules.set(module, (this.modules.get(module) ?? new Set<string>()).add(name))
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
    return paragraphs([this.importLines(), ...this.helpers, ...body])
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

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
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
    return [...this.modules]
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
