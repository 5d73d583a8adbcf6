import { block, type Doc, hardline, lines, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Field, Json, Program, Request } from '../../request/model.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { hasUniqueNames } from '../../request/pairs.js'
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
  type Variable,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import { quoted, spansLines } from '../write/escape.js'
import { Scope, suggestName, wordSet } from '../write/scope.js'
import { type Paragraph, writeSteps } from '../write/steps.js'
import {
  array,
  assign,
  call,
  dict,
  entry,
  number,
  PAGE,
  type Segment,
  string,
  tuple,
} from './syntax.js'

const RESERVED = wordSet(`
  and as assert async await base64 break bytes chunk class continue def del dict elif else except
  filter finally for format from global hash id if import in input int is iter lambda list media_type min name
  nonlocal not open or os pass print quote quote_plus raise range re requests require_env response return
  session str subprocess sys time try type urllib3 value while with yield`)

const THIRD_PARTY = /^(?:import|from) (?:requests|urllib3)\b/

/** These call a method on a variable of their own, which can take the result too. */
const TIDIED = ['trim', 'unwrap', 'strip']

const REQUIRE_ENV = block('def require_env(name):', [
  'value = os.environ.get(name)',
  block('if not value:', ['raise RuntimeError(f"Set the {name} environment variable")']),
  'return value',
])

const MEDIA_TYPE = block('def media_type(path):', [
  assign(
    'types',
    dict(Object.entries(MEDIA_TYPES).map(([extension, type]) => `"${extension}": "${type}"`)),
  ),
  `return types.get(Path(path).suffix.lower(), "${OCTET_STREAM}")`,
])

/** Writes the model's values as expressions of one script. */
export class PythonWriter {
  readonly scope = new Scope({ reserved: RESERVED, style: 'snake' })

  constructor(readonly options: TargetOptions) {}

  /** Imports a module, or a name from it, and returns what the code calls it. */
  use(module: string, name?: string): string {
    this.scope.imports.add(name ? `from ${module} import ${name}` : `import ${module}`)
    return name ?? module
  }

  variable(wanted: string, value: Doc): string {
    return this.scope.hoist(wanted, (name) => assign(name, value))
  }

  path(value: Value): Doc {
    return call(this.use('pathlib', 'Path'), [this.text(value)])
  }

  /** A str. */
  text(value: Value, keepsLines: boolean = false): Doc {
    const text = literal(value)
    if (text !== undefined && !keepsLines) return quoted(text)
    const sole = soleExpansion(value)
    if (sole) return this.expansion(sole)
    return string(
      value.map((part) => (typeof part === 'string' ? part : this.segment(part))),
      keepsLines,
    )
  }

  /** A str if the text is surely ASCII, since requests does not send a str as UTF-8; else bytes. */
  content(value: Value, wanted: string): Doc {
    const isAscii = !/[^\x01-\x7f]/.test(outline(value)) || soleExpansion(value)?.kind === 'base64'
    return isAscii ? this.named(value, wanted) : this.bytes(value, wanted)
  }

  /** For headers and credentials, where a variable is taken to be ASCII. */
  latin(value: Value): Doc {
    return hasNonAscii(value) ? this.bytes(value, 'header') : this.text(value)
  }

  bytes(value: Value, wanted: string): Doc {
    const sole = soleExpansion(value)
    if (sole && isBinary(value)) return this.read(sole)
    if (sole?.kind === 'unwrap' || sole?.kind === 'trim') return this.withoutLineBreaks(sole)
    if (isBinary(value))
      return call('b"".join', [array(value.map((part) => this.bytes([part], wanted)))])
    const text = this.named(value, wanted)
    // Black would break the line inside the parentheses of `.encode()`.
    return [
      typeof text === 'string' && text.length > 56 ? this.variable(wanted, text) : text,
      '.encode()',
    ]
  }

  /** A str. Text of several lines gets a name. */
  named(value: Value, wanted: string): Doc {
    return spansLines(outline(value, '_')) && !soleExpansion(value)
      ? this.variable(wanted, this.text(value, true))
      : this.text(value)
  }

  json(json: Json): Doc {
    switch (json.type) {
      case 'object':
        return dict(json.members.map(({ key, value }) => entry(quoted(key), this.json(value))))
      case 'array':
        return array(json.items.map((item) => this.json(item)))
      case 'string':
        return this.text(json.value)
      case 'number':
        return number(json.text)
      case 'boolean':
        return json.value ? 'True' : 'False'
      case 'null':
        return 'None'
    }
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

  write(program: Program, request: (request: Request) => readonly Paragraph[]): string {
    const body = writeSteps(program, {
      scope: this.scope,
      commentMark: '#',
      declareConstant: (name, { value }) =>
        assign(name, this.text(value, spansLines(outline(value, '_')))),
      request,
    })
    const isFrom = (statement: string): number => Number(statement.startsWith('from '))
    const imports = [...this.scope.imports].sort().sort((a, b) => isFrom(a) - isFrom(b))
    const header = paragraphs([
      imports.filter((text) => !THIRD_PARTY.test(text)),
      imports.filter((text) => THIRD_PARTY.test(text)),
    ])
    const helpers = [...this.scope.helpers.values()]
    // Functions have two blank lines around them.
    const gap = helpers.length > 0 ? [hardline, hardline] : hardline
    return print(
      [lines([header, ...helpers].map((part) => [part, gap])), hardline, paragraphs(body)],
      PAGE,
    )
  }

  /** Before Python 3.12, an f-string cannot hold a backslash or its own kind of quote. */
  private segment(expansion: Expansion): Segment {
    if (expansion.kind === 'variable' && !expansion.fallback && this.options.style === 'concise') {
      return { code: (quote) => `${this.use('os')}.environ[${quote}${expansion.name}${quote}]` }
    }
    const value = this.expansion(expansion)
    const tidied = TIDIED.includes(expansion.kind) && /^\w+/.exec(String(value))?.[0]
    if (tidied) {
      this.scope.add(assign(tidied, value))
      return { code: () => tidied }
    }
    const isName = typeof value === 'string' && /^\w+$/.test(value)
    const name = isName
      ? value
      : this.variable(
          expansion.kind === 'base64' && outline(expansion.of).includes(':')
            ? 'credentials'
            : suggestName(expansion),
          value,
        )
    return { code: () => name }
  }

  private environment({ name, fallback }: Variable): Doc {
    const os = this.use('os')
    if (fallback) {
      const { value, orEmpty } = fallback
      const statements = this.scope.inBranch(() => this.text(value))
      const otherwise = statements.pop() ?? ''
      const get = (given?: Doc): Doc => call(`${os}.environ.get`, [quoted(name), given])
      if (orEmpty && statements.length === 0) return this.variable(name, [get(), ' or ', otherwise])
      if (known(value) !== undefined) return this.variable(name, get(otherwise))
      const local = this.variable(name, get())
      const isMissing = orEmpty ? `not ${local}` : `${local} is None`
      this.scope.add(block(`if ${isMissing}:`, [...statements, assign(local, otherwise)]))
      return local
    }
    if (this.options.style === 'concise') return `${os}.environ["${name}"]`
    this.scope.helpers.set('require_env', REQUIRE_ENV)
    const required = call('require_env', [quoted(name)])
    if (this.scope.isInBranch) return required
    return this.scope.once(name, name, (local) => assign(local, required))
  }

  /** The bytes of a file, standard input or a program's output. */
  private read(source: Expansion): Doc {
    if (source.kind === 'file') return [this.path(source.path), '.read_bytes()']
    if (source.kind !== 'command') return `${this.use('sys')}.stdin.buffer.read()`
    return call(`${this.use('subprocess')}.check_output`, [
      array(source.argv.map((arg) => this.text(arg))),
    ])
  }

  private withoutLineBreaks(expansion: Derived): string {
    const bytes = this.variable(suggestName(expansion), this.bytes(expansion.of, 'text'))
    return expansion.kind === 'trim'
      ? `${bytes}.rstrip(b"\\n")`
      : `${bytes}.translate(None, b"\\r\\n")`
  }

  private expansion(expansion: Expansion): Doc {
    switch (expansion.kind) {
      case 'variable':
        return this.environment(expansion)
      case 'constant':
        return this.scope.nameOf(expansion)
      case 'file':
      case 'stdin':
      case 'command':
        return [this.read(expansion), '.decode()']
      case 'trim':
      case 'unwrap':
        return `${this.withoutLineBreaks(expansion)}.decode()`
      case 'strip':
        return `${this.variable(suggestName(expansion), this.text(expansion.of))}.strip()`
      case 'with-colon': {
        const login = this.variable('userinfo', this.text(expansion.of))
        this.scope.add(block(`if ":" not in ${login}:`, [`${login} += ":"`]))
        return login
      }
      case 'base64':
        return [
          call(`${this.use('base64')}.b64encode`, [this.bytes(expansion.of, 'text')]),
          '.decode()',
        ]
      case 'urlencode':
        return call(this.use('urllib.parse', expansion.inPath ? 'quote' : 'quote_plus'), [
          isBinary(expansion.of) ? this.bytes(expansion.of, 'text') : this.text(expansion.of),
        ])
      case 'basename':
        return [this.path(expansion.of), '.name']
      case 'media-type':
        this.use('pathlib', 'Path')
        this.scope.helpers.set('media_type', MEDIA_TYPE)
        return call('media_type', [this.text(expansion.of)])
    }
  }
}
