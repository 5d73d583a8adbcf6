import { block, type Doc, hardline, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { Key } from '../../request/selection.js'
import { literal, outline, soleExpansion, type Value } from '../../request/value.js'
import { spansLines } from '../write/escape.js'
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
import { AS_JSON, AS_TEXT, access, takesSiblings, typeAround } from './jq.js'
import { call, composite, type Keyed, keyedComposite, PAGE, string } from './syntax.js'

const REQUIRE_ENV = `func requireEnv(name string) string {
	value := os.Getenv(name)
	if value == "" {
		log.Fatalf("set the %s environment variable", name)
	}
	return value
}`

const mediaType = (): Doc =>
  braces('func mediaType(path string) string', [
    [
      'types := ',
      keyedComposite(
        'map[string]string',
        Object.entries(MEDIA_TYPES).map(([key, type]) => ({
          key: string(key),
          value: string(type),
        })),
      ),
    ],
    braces('if known, ok := types[strings.ToLower(filepath.Ext(path))]; ok', ['return known']),
    `return "${OCTET_STREAM}"`,
  ])

const RAW = 'json.RawMessage'

/** gofmt drops the spaces around `+` in one of several arguments, and in anything nested in it. */
export type Spacing = 'spaced' | 'tight'

/** Writes the model's values as expressions of one `main` package. */
export class GoWriter extends Writer<string, Spacing> {
  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '//',
    literals: { true: 'true', false: 'false', null: 'nil' },
    readsInPlace: true,
    style: 'camel',
    reserved: `
      addPart any append asText base64 bool break byte bytes case chan const context continue ctx default defer detail
      else err error errors exec fallthrough false filepath float64 fmt for func go goto gzip http if import
      init int interface io json len log main make map mediaType multipart net new nil ok os package range
      requireEnv return run select string strings struct switch syscall textproto time tls true type url var x509`,
  }

  protected readonly primitives: Primitives<string, Spacing> = {
    env: (name) => `${this.use('os')}.Getenv("${name}")`,
    requiredEnv: (name) => {
      this.use('os')
      return `${this.helper('requireEnv', REQUIRE_ENV)}("${name}")`
    },
    file: (source) => {
      const read = `${this.use('os')}.ReadFile(${this.text(source.path)})`
      return this.checkedVariable(suggestName(source), read)
    },
    stdin: () =>
      this.checkedVariable('input', `${this.use('io')}.ReadAll(${this.use('os')}.Stdin)`),
    command: (source) => {
      const { argv } = source
      const args = argv.map((arg) => this.text(arg, argv.length > 1 ? 'tight' : 'spaced'))
      const command = call(`${this.use('os/exec')}.Command`, args)
      return this.checkedVariable(suggestName(source), [command, '.Output()'])
    },
    readText: (source) => `string(${this.read(source)})`,
    base64: ({ of }, spacing) =>
      `${this.use('encoding/base64')}.StdEncoding.EncodeToString(${this.byteSlice(of, spacing)})`,
    urlencode: ({ of, inPath }, spacing) =>
      `${this.use('net/url')}.${inPath ? 'Path' : 'Query'}Escape(${this.text(of, spacing)})`,
    trim: ({ of }) => `${this.use('strings')}.TrimRight(${this.text(of, 'tight')}, "\\n")`,
    strip: ({ of }, spacing) => `${this.use('strings')}.TrimSpace(${this.text(of, spacing)})`,
    unwrap: ({ of }, spacing) =>
      `${this.use('strings')}.NewReplacer("\\r", "", "\\n", "").Replace(${this.text(of, spacing)})`,
    basename: ({ of }, spacing) => `${this.use('path/filepath')}.Base(${this.text(of, spacing)})`,
    'media-type': ({ of }, spacing) => {
      this.use('path/filepath')
      this.use('strings')
      return `${this.helper('mediaType', mediaType)}(${this.text(of, spacing)})`
    },
    'with-colon': ({ of }) => {
      const login = this.variable('userinfo', this.text(of))
      const lacksColon = `if !${this.use('strings')}.Contains(${login}, ":")`
      this.scope.add(braces(lacksColon, [`${login} += ":"`]))
      return login
    },
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members) => keyedComposite('map[string]any', this.entries(members)),
    array: (written, items) => {
      const isText = items.length > 0 && items.every(({ type }) => type === 'string')
      return composite(isText ? '[]string' : '[]any', written)
    },
    number: (text) => text.toLowerCase(),
  }

  /** `data` is a reader. */
  protected override readonly jq: Jq = {
    string: (data, keys) => this.decode(data, keys, 'string'),
    printed: (data, keys, isRaw) => this.printed(this.decode(data, keys, RAW), isRaw),
    each: (data, path, print) => {
      const { keys, inEach = [], isRaw } = path
      const isTyped = !inEach.slice(0, -1).some(takesSiblings)
      const items = this.decode(data, keys, ['[]', isTyped ? typeAround(inEach, RAW) : RAW])
      const item = this.scope.fresh('item')
      const value = (): string =>
        isTyped ? access(item, inEach) : this.decode(`bytes.NewReader(${item})`, inEach, RAW)
      return braces(
        `for _, ${item} := range ${items}`,
        this.scope.inPlace(() => print(this.printed(value(), isRaw))),
      )
    },
  }

  readonly string = string

  declare(name: string, value: Doc): Doc {
    return [name, ' := ', value]
  }

  /** Imports a package and returns its name. */
  use(path: string): string {
    this.scope.imports.add(path)
    return path.slice(path.lastIndexOf('/') + 1)
  }

  /** Ends the program with `err`. Production style returns it, so that deferred calls run. */
  get fail(): string {
    return this.isProduction ? 'return err' : 'log.Fatal(err)'
  }

  failWith(format: string, args: readonly string[]): Doc {
    return call(this.isProduction ? `return ${this.use('fmt')}.Errorf` : 'log.Fatalf', [
      string(format),
      ...args,
    ])
  }

  failSaying(message: string): Doc {
    const callee = this.isProduction ? `return ${this.use('errors')}.New` : 'log.Fatal'
    return call(callee, [string(message)])
  }

  /** `name, err := value`, and the check. */
  checked(name: string, value: Doc): Doc {
    return [name, ', err := ', value, hardline, braces('if err != nil', [this.fail])]
  }

  /** A call whose only result of interest is its error. */
  attempt(value: Doc, results: 'err' | '_, err' = 'err'): Doc {
    return braces([`if ${results} := `, value, '; err != nil'], [this.fail])
  }

  checkedVariable(wanted: string, value: Doc): string {
    return this.scope.hoist(wanted, (name) => this.checked(name, value))
  }

  /** A string that may span lines. */
  longText(value: Value, spacing?: Spacing): string {
    return this.template(value, spacing, spansLines(outline(value, '_')))
  }

  /** A []byte. A string holds any bytes, so it can stand between. */
  byteSlice(value: Value, spacing?: Spacing): string {
    const sole = soleExpansion(value)
    return sole && isSource(sole) ? this.read(sole) : `[]byte(${this.longText(value, spacing)})`
  }

  /** In a slice of maps, the elements leave out their type. */
  override json(json: Json): Doc {
    const items = json.type === 'array' ? json.items : []
    if (items.length === 0 || !items.every((item) => item.type === 'object'))
      return super.json(json)
    const elements = items.map(({ members }) => keyedComposite('', this.entries(members)))
    return composite('[]map[string]any', elements, true)
  }

  protected file(steps: readonly Paragraph[]): Doc {
    const functions = this.isProduction
      ? [
          braces('func main()', [braces('if err := run(); err != nil', ['log.Fatal(err)'])]),
          braces('func run() error', [paragraphs(steps), 'return nil']),
        ]
      : [braces('func main()', [paragraphs(steps)])]
    this.use('log')
    const imports = block(
      'import (',
      this.imports.map((path) => `"${path}"`),
      ')',
    )
    const parts = ['package main', imports, ...functions, ...this.scope.helpers.values()]
    return paragraphs(parts.map((part) => [part]))
  }

  protected template(value: Value, spacing?: Spacing, keepsLines: boolean = false): string {
    const inner = value.length > 1 ? 'tight' : spacing
    const operands = value.map((part) =>
      typeof part === 'string' ? string(part, keepsLines) : this.expansion(part, inner),
    )
    return operands.join(spacing === 'tight' ? '+' : ' + ') || '""'
  }

  protected override declareConstant(name: string, value: Value): Doc {
    const text = this.longText(value)
    return literal(value) === undefined ? `${name} := ${text}` : `const ${name} = ${text}`
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    return this.scope.hoist(name, (local) => [
      orEmpty
        ? `${local} := ${this.primitives.env(name)}`
        : `${local}, ok := ${this.use('os')}.LookupEnv("${name}")`,
      hardline,
      braces(
        orEmpty ? `if ${local} == ""` : 'if !ok',
        this.scope.inBranch(() => `${local} = ${this.text(value)}`),
      ),
    ])
  }

  /** The value at the keys, as this type. */
  private decode(reader: Doc, keys: readonly Key[], type: Doc): string {
    const stage = (type === RAW ? keys.slice(0, -1) : keys).findIndex(takesSiblings) + 1
    if (stage > 0) {
      const raw = this.decode(reader, keys.slice(0, stage), RAW)
      return this.decode(`${this.use('bytes')}.NewReader(${raw})`, keys.slice(stage), type)
    }
    const data = this.scope.hoist('data', (name) => [`var ${name} `, typeAround(keys, type)])
    const decoder = call(`${this.use('encoding/json')}.NewDecoder`, [reader])
    this.scope.add(this.attempt([decoder, `.Decode(&${data})`]))
    return access(data, keys)
  }

  /** What jq prints for a json.RawMessage. */
  private printed(value: string, isRaw: boolean): string {
    this.use('bytes')
    if (isRaw) this.use('strings')
    const name = isRaw ? this.helper('asText', AS_TEXT) : 'asJSON'
    this.helper('asJSON', AS_JSON)
    return `${name}(${value})`
  }

  private entries(members: readonly JsonMember[]): Keyed[] {
    return members.map(({ key, value }) => ({ key: string(key), value: this.json(value) }))
  }
}
