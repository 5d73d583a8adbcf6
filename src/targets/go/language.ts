import { block, type Doc, hardline, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Json, Program, Request } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import {
  type Constant,
  type Derived,
  type Expansion,
  isBinary,
  literal,
  outline,
  soleExpansion,
  type Value,
  type Variable,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import { spansLines } from '../write/escape.js'
import { Scope, suggestName, wordSet } from '../write/scope.js'
import { type Paragraph, writeSteps } from '../write/steps.js'
import { braces, call, composite, keyedComposite, PAGE, string } from './syntax.js'

const RESERVED = wordSet(`
  addPart any append base64 bool break byte bytes case chan const context continue ctx default defer detail
  else err error errors exec fallthrough false filepath float64 fmt for func go goto gzip http if import
  init int interface io json len log main make map mediaType multipart net new nil ok os package range
  requireEnv return run select string strings struct switch syscall textproto time tls true type url var x509`)

const REQUIRE_ENV = braces('func requireEnv(name string) string', [
  'value := os.Getenv(name)',
  braces('if value == ""', ['log.Fatalf("set the %s environment variable", name)']),
  'return value',
])

const MEDIA_TYPE = braces('func mediaType(path string) string', [
  [
    'types := ',
    keyedComposite(
      'map[string]string',
      Object.entries(MEDIA_TYPES).map(([key, type]) => ({ key: string(key), value: string(type) })),
    ),
  ],
  braces('if known, ok := types[strings.ToLower(filepath.Ext(path))]; ok', ['return known']),
  `return "${OCTET_STREAM}"`,
])

/** gofmt drops the spaces around `+` in one of several arguments, and in anything nested in it. */
export type Spacing = 'spaced' | 'tight'

/** Writes the model's values as expressions of one `main` package. */
export class GoWriter {
  readonly scope = new Scope({ reserved: RESERVED, style: 'camel' })
  private readonly isProduction: boolean

  constructor(readonly options: TargetOptions) {
    this.isProduction = options.style === 'production'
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

  variable(wanted: string, value: Doc): string {
    return this.scope.hoist(wanted, (name) => [name, ' := ', value])
  }

  checkedVariable(wanted: string, value: Doc): string {
    return this.scope.hoist(wanted, (name) => this.checked(name, value))
  }

  /** A string. */
  text(value: Value, spacing: Spacing = 'spaced', keepsLines: boolean = false): string {
    const inner = value.length > 1 ? 'tight' : spacing
    const operands = value.map((part) =>
      typeof part === 'string' ? string(part, keepsLines) : this.expansion(part, inner),
    )
    return operands.join(spacing === 'tight' ? '+' : ' + ') || '""'
  }

  /** A string that may span lines. */
  content(value: Value, spacing: Spacing = 'spaced'): string {
    return this.text(value, spacing, spansLines(outline(value, '_')))
  }

  /** A []byte. */
  bytes(value: Value, spacing: Spacing): string {
    const sole = soleExpansion(value)
    return sole && isBinary(value) ? this.read(sole) : `[]byte(${this.content(value, spacing)})`
  }

  json(json: Json, isElement: boolean = false, broken: boolean = false): Doc {
    switch (json.type) {
      case 'object': {
        const entries = json.members.map(({ key, value }) => ({
          key: string(key),
          value: this.json(value),
        }))
        return keyedComposite(isElement ? '' : 'map[string]any', entries, broken)
      }
      case 'array': {
        const common = json.items.every(({ type }) => type === json.items[0]?.type)
          ? json.items[0]?.type
          : undefined
        const type = common === 'object' ? 'map[string]any' : common === 'string' ? 'string' : 'any'
        return composite(
          `[]${type}`,
          json.items.map((item) => this.json(item, common === 'object')),
          common === 'object',
        )
      }
      case 'string':
        return this.text(json.value)
      case 'number':
        return json.text.toLowerCase()
      case 'boolean':
        return String(json.value)
      case 'null':
        return 'nil'
    }
  }

  write(program: Program, request: (request: Request) => readonly Paragraph[]): string {
    const steps = writeSteps(program, {
      scope: this.scope,
      commentMark: '//',
      declareConstant: (name, constant) => this.declareConstant(name, constant),
      request,
    })
    const functions = this.isProduction
      ? [
          braces('func main()', [braces('if err := run(); err != nil', ['log.Fatal(err)'])]),
          braces('func run() error', [paragraphs(steps), 'return nil']),
        ]
      : [braces('func main()', [paragraphs(steps)])]
    this.use('log')
    const imports = block(
      'import (',
      [...this.scope.imports].sort().map((path) => `"${path}"`),
      ')',
    )
    return print(
      paragraphs(
        ['package main', imports, ...functions, ...this.scope.helpers.values()].map((part) => [
          part,
        ]),
      ),
      PAGE,
    )
  }

  private declareConstant(name: string, { value }: Constant): Doc {
    return literal(value) === undefined
      ? `${name} := ${this.content(value)}`
      : `const ${name} = ${this.content(value)}`
  }

  private environment({ name, fallback }: Variable): string {
    const os = this.use('os')
    if (fallback) {
      return this.scope.hoist(name, (local) => [
        fallback.orEmpty
          ? `${local} := ${os}.Getenv("${name}")`
          : `${local}, ok := ${os}.LookupEnv("${name}")`,
        hardline,
        braces(
          fallback.orEmpty ? `if ${local} == ""` : 'if !ok',
          this.scope.inBranch(() => `${local} = ${this.text(fallback.value)}`),
        ),
      ])
    }
    if (!this.isProduction) return `${os}.Getenv("${name}")`
    this.scope.helpers.set('requireEnv', REQUIRE_ENV)
    if (this.scope.isInBranch) return `requireEnv("${name}")`
    return this.scope.once(name, name, (local) => `${local} := requireEnv("${name}")`)
  }

  /** A variable with the bytes of a file, standard input or a program's output. */
  private read(source: Expansion): string {
    const wanted = suggestName(source)
    if (source.kind === 'file')
      return this.checkedVariable(wanted, `${this.use('os')}.ReadFile(${this.text(source.path)})`)
    if (source.kind !== 'command')
      return this.checkedVariable(wanted, `${this.use('io')}.ReadAll(${this.use('os')}.Stdin)`)
    const args = source.argv.map((arg) =>
      this.text(arg, source.argv.length > 1 ? 'tight' : 'spaced'),
    )
    return this.checkedVariable(wanted, [call(`${this.use('os/exec')}.Command`, args), '.Output()'])
  }

  private expansion(expansion: Expansion, spacing: Spacing): string {
    switch (expansion.kind) {
      case 'variable':
        return this.environment(expansion)
      case 'constant':
        return this.scope.nameOf(expansion)
      case 'file':
      case 'stdin':
      case 'command':
        return `string(${this.read(expansion)})`
      default:
        return this.derived(expansion, spacing)
    }
  }

  private derived({ kind, of, inPath }: Derived, spacing: Spacing): string {
    switch (kind) {
      case 'base64':
        return `${this.use('encoding/base64')}.StdEncoding.EncodeToString(${this.bytes(of, spacing)})`
      case 'urlencode':
        return `${this.use('net/url')}.${inPath ? 'Path' : 'Query'}Escape(${this.text(of, spacing)})`
      case 'trim':
        return `${this.use('strings')}.TrimRight(${this.text(of, 'tight')}, "\\n")`
      case 'strip':
        return `${this.use('strings')}.TrimSpace(${this.text(of, spacing)})`
      case 'with-colon': {
        const login = this.variable('userinfo', this.text(of))
        const lacksColon = `if !${this.use('strings')}.Contains(${login}, ":")`
        this.scope.add(braces(lacksColon, [`${login} += ":"`]))
        return login
      }
      case 'unwrap':
        return `${this.use('strings')}.NewReplacer("\\r", "", "\\n", "").Replace(${this.text(of, spacing)})`
      case 'basename':
        return `${this.use('path/filepath')}.Base(${this.text(of, spacing)})`
      case 'media-type':
        this.use('path/filepath')
        this.use('strings')
        this.scope.helpers.set('mediaType', MEDIA_TYPE)
        return `mediaType(${this.text(of, spacing)})`
    }
  }
}
