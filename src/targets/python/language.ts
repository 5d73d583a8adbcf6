import { block, type Doc, hardline, lines, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Field } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { hasUniqueNames } from '../../request/pairs.js'
import type { Key } from '../../request/selection.js'
import {
  type Derived,
  type Expansion,
  hasNonAscii,
  isBinary,
  known,
  literal,
  outline,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import { quoted, spansLines } from '../write/escape.js'
import { manyPairs } from '../write/pieces.js'
import { suggestName } from '../write/scope.js'
import { call } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { array, assign, dict, entry, number, PAGE, type Segment, string, tuple } from './syntax.js'

const THIRD_PARTY = /^(?:import|from) (?:httpx|requests|urllib3)\b/

/** These call a method on a variable of their own, which can take the result too. */
const TIDIED = ['trim', 'unwrap', 'strip']

const subscript = (key: Key): string => `[${typeof key === 'string' ? quoted(key) : key}]`

const REQUIRE_ENV = `def require_env(name):
    value = os.environ.get(name)
    if not value:
        raise RuntimeError(f"Set the {name} environment variable")
    return value`

const dumps = (value: Doc): Doc => call('json.dumps', [value, 'indent=2', 'ensure_ascii=False'])

const asText = (): Doc =>
  block('def as_text(value):', [
    block('if isinstance(value, str):', ['return value.rstrip("\\n")']),
    ['return ', dumps('value')],
  ])

const mediaType = (): Doc =>
  block('def media_type(path):', [
    assign(
      'types',
      dict(Object.entries(MEDIA_TYPES).map(([extension, type]) => `"${extension}": "${type}"`)),
    ),
    `return types.get(Path(path).suffix.lower(), "${OCTET_STREAM}")`,
  ])

/** Writes the model's values as expressions of one script. */
export class PythonWriter extends Writer {
  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '#',
    literals: { true: 'True', false: 'False', null: 'None' },
    readsInPlace: true,
    style: 'snake',
    reserved: `
      and as as_text assert async await base64 break bytes chunk class continue def del dict elif else except
      filter finally for format from global hash httpx id if import in input int is isinstance iter json lambda list media_type min name
      nonlocal not open or os pass print quote quote_plus raise range re requests require_env response return
      session ssl str subprocess sys time try type urllib3 value while with yield`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => `${this.use('os')}.environ["${name}"]`,
    requiredEnv: (name) => {
      this.use('os')
      return call(this.helper('require_env', REQUIRE_ENV), [quoted(name)])
    },
    file: ({ path }) => [this.path(path), '.read_bytes()'],
    stdin: () => `${this.use('sys')}.stdin.buffer.read()`,
    command: ({ argv }) =>
      call(`${this.use('subprocess')}.check_output`, [array(argv.map((it) => this.text(it)))]),
    readText: (source) => [this.read(source), '.decode()'],
    encode: (value, wanted) => {
      const text = this.content(value, wanted)
      // Black would break the line inside the parentheses of `.encode()`.
      const isLong = typeof text === 'string' && text.length > 56
      return [isLong ? this.variable(wanted, text) : text, '.encode()']
    },
    joinBytes: (pieces) => call('b"".join', [array(pieces)]),
    base64: ({ of }) => [
      call(`${this.use('base64')}.b64encode`, [this.bytes(of, 'text')]),
      '.decode()',
    ],
    urlencode: ({ of, inPath }) =>
      call(this.use('urllib.parse', inPath ? 'quote' : 'quote_plus'), [
        isBinary(of) ? this.bytes(of, 'text') : this.text(of),
      ]),
    trim: (expansion) => {
      const sole = soleExpansion(expansion.of)
      return sole?.kind === 'constant'
        ? `${this.scope.nameOf(sole)}.rstrip("\\n")`
        : `${this.withoutLineBreaks(expansion)}.decode()`
    },
    unwrap: (expansion) => `${this.withoutLineBreaks(expansion)}.decode()`,
    strip: (expansion) =>
      `${this.variable(suggestName(expansion), this.text(expansion.of))}.strip()`,
    basename: ({ of }) => [this.path(of), '.name'],
    'media-type': ({ of }) => {
      this.use('pathlib', 'Path')
      return call(this.helper('media_type', mediaType), [this.text(of)])
    },
    'with-colon': ({ of }) =>
      this.amended('userinfo', of, (login) =>
        block(`if ":" not in ${login}:`, [`${login} += ":"`]),
      ),
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members) =>
      dict(members.map(({ key, value }) => entry(quoted(key), this.json(value)))),
    array: (written) => array(written),
    number,
  }

  protected override readonly jq: Jq = {
    string: (data, keys) => [data, keys.map(subscript)],
    printed: (data, keys, isRaw) => {
      this.use('json')
      const steps = keys.map((key, index) =>
        index === keys.length - 1 && typeof key === 'string'
          ? `.get(${quoted(key)})`
          : subscript(key),
      )
      const value = [data, ...steps]
      return isRaw ? call(this.helper('as_text', asText), [value]) : dumps(value)
    },
    each: this.loop((item, data, keys, body) =>
      block([`for ${item} in `, data, keys.map(subscript), ':'], [body]),
    ),
  }

  readonly string = quoted
  readonly declare = assign

  /** Imports a module, or a name from it, and returns what the code calls it. */
  use(module: string, name?: string): string {
    this.scope.imports.add(name ? `from ${module} import ${name}` : `import ${module}`)
    return name ?? module
  }

  path(value: Value): Doc {
    return call(this.use('pathlib', 'Path'), [this.text(value)])
  }

  /** For headers, where a variable is taken to be ASCII. */
  latin(value: Value): Doc {
    return hasNonAscii(value) ? this.bytes(value, 'header') : this.text(value)
  }

  override bytes(value: Value, wanted: string): Doc {
    const sole = soleExpansion(value)
    return sole?.kind === 'unwrap' || sole?.kind === 'trim'
      ? this.withoutLineBreaks(sole)
      : super.bytes(value, wanted)
  }

  /** A dict, or a list of pairs when a name repeats. */
  pairs<Item extends { readonly name: string }>(
    items: readonly Item[],
    write: (item: Item) => Doc,
  ): Doc {
    return hasUniqueNames(items)
      ? dict(items.map((item) => entry(quoted(item.name), write(item))))
      : array(items.map((item) => tuple([quoted(item.name), write(item)])))
  }

  fields(fields: readonly Field[]): Doc {
    return this.pairs(fields, ({ value }) => this.text(value))
  }

  protected file(body: readonly Paragraph[]): Doc {
    const isFrom = (statement: string): number => Number(statement.startsWith('from '))
    const imports = this.imports.sort((a, b) => isFrom(a) - isFrom(b))
    const header = paragraphs([
      imports.filter((text) => !THIRD_PARTY.test(text)),
      imports.filter((text) => THIRD_PARTY.test(text)),
    ])
    const helpers = [...this.scope.helpers.values()]
    // Functions have two blank lines around them.
    const gap = helpers.length > 0 ? [hardline, hardline] : hardline
    return [lines([header, ...helpers].map((part) => [part, gap])), hardline, paragraphs(body)]
  }

  protected template(value: Value): string {
    return string(this.segments(value), false)
  }

  protected override multiline(value: Value): Doc | undefined {
    const pairs = manyPairs(value)
    if (pairs) return call('"&".join', [array(pairs.map((pair) => this.text(pair)))])
    return spansLines(outline(value, '_')) && !soleExpansion(value)
      ? string(this.segments(value), true)
      : undefined
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const statements = this.scope.inBranch(() => this.text(value))
    const otherwise = statements.pop() ?? ''
    const get = (given?: Doc): Doc => call(`${this.use('os')}.environ.get`, [quoted(name), given])
    if (orEmpty && statements.length === 0) return this.variable(name, [get(), ' or ', otherwise])
    if (known(value) !== undefined) return this.variable(name, get(otherwise))
    const local = this.variable(name, get())
    const isMissing = orEmpty ? `not ${local}` : `${local} is None`
    this.scope.add(block(`if ${isMissing}:`, [...statements, assign(local, otherwise)]))
    return local
  }

  private segments(value: Value): Segment[] {
    return value.map((part, index) => {
      if (typeof part === 'string') return part
      const before = value[index - 1]
      const isField = part.kind === 'urlencode' && typeof before === 'string'
      const field = isField && literal(part.of) && /(\w{1,40})=$/.exec(before.slice(-41))?.[1]
      if (!field) return this.segment(part)
      const name = this.variable(field, this.expansion(part))
      return { code: () => name }
    })
  }

  /** Before Python 3.12, an f-string cannot hold a backslash or its own kind of quote. */
  private segment(expansion: Expansion): Segment {
    if (expansion.kind === 'variable' && !expansion.fallback && !this.isProduction) {
      return { code: (quote) => `${this.use('os')}.environ[${quote}${expansion.name}${quote}]` }
    }
    const value = this.expansion(expansion)
    const tidied = TIDIED.includes(expansion.kind) && /^\w+/.exec(String(value))?.[0]
    if (tidied) {
      this.scope.add(assign(tidied, value))
      return { code: () => tidied }
    }
    const name = this.named(expansion, value)
    return { code: () => name }
  }

  private withoutLineBreaks(expansion: Derived): string {
    const bytes = this.variable(suggestName(expansion), this.bytes(expansion.of, 'text'))
    return expansion.kind === 'trim'
      ? `${bytes}.rstrip(b"\\n")`
      : `${bytes}.translate(None, b"\\r\\n")`
  }
}
