import { block, type Doc, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Field, Json, Program, Request } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { hasUniqueNames } from '../../request/pairs.js'
import {
  type Derived,
  type Expansion,
  hasNonAscii,
  isBinary,
  literal,
  outline,
  soleExpansion,
  type Value,
  type Variable,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import { quoted, spansLines } from '../write/escape.js'
import { Scope, suggestName, wordSet } from '../write/scope.js'
import { type Paragraph, writeSteps } from '../write/steps.js'
import {
  array,
  braces,
  call,
  declare,
  number,
  numberArray,
  object,
  PAGE,
  property,
  templateText,
} from './syntax.js'

const RESERVED = wordSet(`
  arguments await axios basename break buffer case catch chunk class console const continue debugger detail
  default delete dirname do else enum error eval export extends extname false fetch finally for function
  http https if implements import in instanceof interface let limitConnectTime limitRedirects lookup mediaType mkdir new null
  package private process protected public readFile requireEnv resolveTo return
  sleep static super switch text this throw
  true try typeof undefined var void while with writeFile yield`)

const REQUIRE_ENV = braces('function requireEnv(name)', [
  'const value = process.env[name];',
  braces('if (!value)', ['throw new Error(`Set the ${name} environment variable`);']),
  'return value;',
])

const MEDIA_TYPE = braces('function mediaType(path)', [
  block(
    'const types = {',
    Object.entries(MEDIA_TYPES).map(([extension, type]) => `"${extension}": "${type}",`),
    '};',
  ),
  `return types[extname(path).toLowerCase()] ?? "${OCTET_STREAM}";`,
])

const oneLine = (doc: Doc): string =>
  typeof doc === 'string' ? doc : print(doc, { ...PAGE, width: Infinity })

/** Writes the model's values as expressions of one ES module. */
export class JavaScriptWriter {
  readonly scope = new Scope({ reserved: RESERVED, style: 'camel' })
  /** By module; `default as name` is its default export. */
  private readonly imports = new Map<string, Set<string>>()

  constructor(readonly options: TargetOptions) {}

  /** Imports a name and returns it. */
  use(module: string, name: string): string {
    this.imports.set(module, (this.imports.get(module) ?? new Set<string>()).add(name))
    return name
  }

  useDefault(module: string, name: string): string {
    this.use(module, `default as ${name}`)
    return name
  }

  constant(wanted: string, value: Doc): string {
    return this.scope.hoist(wanted, (name) => declare(name, value))
  }

  /** A string. */
  text(value: Value, keepsLines: boolean = false): Doc {
    const text = literal(value)
    if (text !== undefined && !keepsLines) return quoted(text)
    const sole = soleExpansion(value)
    if (sole) return this.expansion(sole)
    const parts = value.map((part) =>
      typeof part === 'string'
        ? templateText(part, keepsLines)
        : `\${${oneLine(this.expansion(part))}}`,
    )
    return `\`${parts.join('')}\``
  }

  /** A string, or a Buffer where bytes come from outside. Text of several lines gets a name. */
  content(value: Value, wanted: string): Doc {
    if (isBinary(value)) return this.bytes(value)
    return spansLines(outline(value, '_')) && !soleExpansion(value)
      ? this.constant(wanted, this.text(value, true))
      : this.text(value)
  }

  /** A Buffer. */
  bytes(value: Value): Doc {
    if (!isBinary(value)) return call('Buffer.from', [this.content(value, 'body')])
    const sole = soleExpansion(value)
    if (sole && isBinary([sole])) return this.read(sole, undefined)
    return call('Buffer.concat', [array(value.map((part) => this.bytes([part])))])
  }

  /** Node sends each character of a header as one byte, and curl sends UTF-8. */
  headerValue(value: Value): Doc {
    if (!hasNonAscii(value)) return this.text(value)
    const bytes = this.constant('header bytes', call('Buffer.from', [this.text(value)]))
    return `${bytes}.toString("latin1")`
  }

  json(json: Json): Doc {
    switch (json.type) {
      case 'object':
        return object(json.members.map(({ key, value }) => property(key, this.json(value))))
      case 'array':
        return this.jsonArray(json.items)
      case 'string':
        return this.text(json.value)
      case 'number':
        return number(json.text)
      case 'boolean':
        return String(json.value)
      case 'null':
        return 'null'
    }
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

  write(program: Program, request: (request: Request) => readonly Paragraph[]): string {
    const body = writeSteps(program, {
      scope: this.scope,
      commentMark: '//',
      declareConstant: (name, { value }) =>
        declare(name, this.text(value, spansLines(outline(value, '_')))),
      request,
    })
    const head = [this.importLines()]
    for (const helper of this.scope.helpers.values()) head.push([helper])
    return print(paragraphs([...head, ...body]), PAGE)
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

  private jsonArray(items: readonly Json[]): Doc {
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

  private variable({ name, fallback }: Variable): Doc {
    if (fallback) {
      const statements = this.scope.inBranch(() => this.text(fallback.value))
      const otherwise = statements.pop() ?? ''
      if (statements.length === 0) {
        const expression = `process.env.${name} ${fallback.orEmpty ? '||' : '??'} ${oneLine(otherwise)}`
        return this.scope.once(expression, name, (local) => declare(local, expression))
      }
      const local = this.scope.hoist(name, (fresh) => `let ${fresh} = process.env.${name};`)
      const isMissing = fallback.orEmpty ? `!${local}` : `${local} === undefined`
      this.scope.add(braces(`if (${isMissing})`, [...statements, [local, ' = ', otherwise, ';']]))
      return local
    }
    if (this.options.style === 'concise') return `process.env.${name}`
    this.scope.helpers.set('requireEnv', REQUIRE_ENV)
    const required = call('requireEnv', [quoted(name)])
    if (this.scope.isInBranch) return required
    return this.scope.once(name, name, (local) => declare(local, required))
  }

  /** Reads a file, standard input or a program's output. */
  private read(source: Expansion, encoding: 'utf8' | 'base64' | undefined): Doc {
    if (source.kind === 'file') {
      return call(`await ${this.use('node:fs/promises', 'readFile')}`, [
        this.text(source.path),
        encoding && quoted(encoding),
      ])
    }
    if (source.kind !== 'command') {
      return call(this.use('node:fs', 'readFileSync'), [
        'process.stdin.fd',
        encoding && quoted(encoding),
      ])
    }
    const [program = [], ...args] = source.argv
    return call(this.use('node:child_process', 'execFileSync'), [
      this.text(program),
      args.length > 0 && array(args.map((arg) => this.text(arg))),
      encoding && object([property('encoding', quoted(encoding))]),
    ])
  }

  private expansion(expansion: Expansion): Doc {
    switch (expansion.kind) {
      case 'variable':
        return this.variable(expansion)
      case 'constant':
        return this.scope.nameOf(expansion)
      case 'file':
      case 'stdin':
      case 'command':
        return this.constant(suggestName(expansion), this.read(expansion, 'utf8'))
      default:
        return this.derived(expansion)
    }
  }

  private derived(expansion: Derived): Doc {
    const { kind, of } = expansion
    switch (kind) {
      case 'base64':
        return this.base64(expansion)
      case 'urlencode':
        return call('encodeURIComponent', [this.text(of)])
      case 'trim':
        return [this.text(of), '.replace(/\\n+$/, "")']
      case 'strip':
        return [this.text(of), '.trim()']
      case 'with-colon': {
        const text = this.text(of)
        const user =
          typeof text === 'string' && /^\w+$/.test(text) ? text : this.constant('user', text)
        return this.constant('userinfo', `${user}.includes(":") ? ${user} : \`\${${user}}:\``)
      }
      case 'unwrap':
        return [this.text(of), '.replace(/[\\r\\n]/g, "")']
      case 'basename':
        return call(this.use('node:path', 'basename'), [this.text(of)])
      case 'media-type':
        this.use('node:path', 'extname')
        this.scope.helpers.set('mediaType', MEDIA_TYPE)
        return call('mediaType', [this.text(of)])
    }
  }

  private base64(expansion: Derived): Doc {
    const { of } = expansion
    const sole = soleExpansion(of)
    if (sole && isBinary(of)) return this.constant(suggestName(sole), this.read(sole, 'base64'))
    const wanted = outline(of).includes(':') ? 'credentials' : 'bytes'
    return `${this.constant(wanted, this.bytes(of))}.toString("base64")`
  }
}
