import { type Doc, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Program, Request } from '../../request/model.js'
import { needsEncoding } from '../../request/pairs.js'
import {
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
import { splitPairs } from '../write/lines.js'
import { Scope, suggestName, wordSet } from '../write/scope.js'
import { type Paragraph, writeSteps } from '../write/steps.js'
import { HELPERS } from './helpers.js'
import {
  braces,
  call,
  concatenation,
  declare,
  fitsTextBlock,
  PAGE,
  string,
  textBlock,
  wrap,
} from './syntax.js'

const RESERVED = wordSet(`
  abstract args assert boolean break byte case catch char chunk class const continue default do double
  else enum extends false final finally float for goto header if implements import instanceof int
  interface long native new null package private protected public return short static strictfp super
  switch synchronized this throw throws transient true try values var void volatile while yield`)

/** Each line keeps its ending. */
const CRLF_LINE = /(?<=\r\n)(?!\r\n|$)/

/** Writes the model's values as expressions of one `Main` class. */
export class JavaWriter {
  readonly scope = new Scope({ reserved: RESERVED, style: 'camel' })
  private readonly fields = new Set<string>()

  constructor(readonly options: TargetOptions) {}

  /** Imports a class and returns its name. */
  use(path: string): string {
    this.scope.imports.add(path)
    return path.slice(path.lastIndexOf('.') + 1)
  }

  helper(name: keyof typeof HELPERS): string {
    const { imports, code } = HELPERS[name]
    for (const path of imports) this.use(path)
    this.scope.helpers.set(name, code)
    return name
  }

  /** The constant that the `field` and `file` helpers read. */
  boundary(): string {
    const uuid = this.use('java.util.UUID')
    this.fields.add(`private static final String BOUNDARY = ${uuid}.randomUUID().toString();`)
    return 'BOUNDARY'
  }

  variable(wanted: string, value: Doc): string {
    return this.scope.hoist(wanted, (name) => declare(name, value))
  }

  path(value: Value): Doc {
    return wrap(`${this.use('java.nio.file.Path')}.of`, this.text(value))
  }

  /** A String. */
  text(value: Value): Doc {
    return concatenation(
      value.flatMap((part) =>
        typeof part === 'string' ? part.split(CRLF_LINE).map(string) : [this.expansion(part)],
      ),
    )
  }

  /** A String on which a method can be called. */
  receiver(value: Value): Doc {
    const isOneOperand = value.length <= 1 && !CRLF_LINE.test(literal(value) ?? '')
    return isOneOperand ? this.text(value) : ['(', this.text(value), ')']
  }

  /** A String. Text that reads better as a text block gets a name. */
  content(value: Value, wanted: string): Doc {
    const block = this.block(value)
    return block ? this.variable(wanted, block) : this.text(value)
  }

  /** A query or form, with a line for each pair if the program encodes some of them. */
  pairs(content: Value, wanted: string): Value {
    const pairs = splitPairs(content)
    if (pairs.length < 2 || !needsEncoding(content)) return content
    const joined = call('String.join', ['"&"', ...pairs.map((pair) => this.text(pair))])
    return [this.scope.reference(this.variable(wanted, joined))]
  }

  /** A byte[]. */
  bytes(value: Value, wanted: string): Doc {
    const sole = soleExpansion(value)
    if (sole && isBinary(value)) return this.read(sole)
    const named = this.block(value) ?? (value.length > 1 && this.text(value))
    return [named ? this.variable(wanted, named) : this.receiver(value), `.getBytes(${this.utf8})`]
  }

  /** `setup` are statements that have to come before any use of the client. */
  write(
    program: Program,
    setup: Paragraph,
    request: (request: Request) => readonly Paragraph[],
  ): string {
    const steps = writeSteps(program, {
      scope: this.scope,
      commentMark: '//',
      // The compiler reads `\u000a` as a line break even here, unless its backslash is escaped.
      escapeComment: (text) =>
        text.replace(/\\+u?/g, (run) => (isUnicodeEscape(run) ? `\\${run}` : run)),
      declareConstant: (name, { value }) => declare(name, this.block(value) ?? this.text(value)),
      request,
    })
    const main = braces('public static void main(String[] args) throws Exception', [
      paragraphs([setup, ...steps]),
    ])
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    const members = paragraphs([[...this.fields], [main], ...helpers])
    const imports = [...this.scope.imports].sort().map((path) => `import ${path};`)
    return print(paragraphs([imports, [braces('public class Main', [members])]]), PAGE)
  }

  private get utf8(): string {
    return `${this.use('java.nio.charset.StandardCharsets')}.UTF_8`
  }

  private block(value: Value): Doc | undefined {
    const expansions = value.filter((part) => typeof part !== 'string')
    const pieces = value.map((part) => {
      if (typeof part !== 'string') return '%s'
      return expansions.length > 0 ? part.replaceAll('%', '%%') : part
    })
    const text = pieces.join('')
    const readsBetter = spansLines(text) || (/".*"/s.test(text) && !text.includes('\r'))
    if (!readsBetter || !fitsTextBlock(text)) return undefined
    if (expansions.length === 0) return textBlock(text)
    const args = expansions.map((part) => this.expansion(part))
    return [textBlock(text), call('.formatted', args)]
  }

  private environment({ name, fallback }: Variable): Doc {
    if (fallback) {
      const { value, orEmpty } = fallback
      const text = orEmpty ? '' : literal(value)
      const local = this.variable(
        name,
        text === undefined
          ? `System.getenv("${name}")`
          : call('System.getenv().getOrDefault', [string(name), string(text)]),
      )
      if (orEmpty || text === undefined) {
        const otherwise = this.scope.inBranch(() => [local, ' = ', this.text(value), ';'])
        this.scope.add(braces(`if (${local}${orEmpty ? '.isEmpty()' : ' == null'})`, otherwise))
      }
      return local
    }
    if (this.options.style === 'concise') return `System.getenv("${name}")`
    const required = `${this.helper('requireEnv')}("${name}")`
    return this.scope.once(name, name, (local) => declare(local, required))
  }

  /** The bytes of a file, standard input or a program's output. */
  private read(source: Expansion): Doc {
    if (source.kind === 'file')
      return wrap(`${this.use('java.nio.file.Files')}.readAllBytes`, this.path(source.path))
    if (source.kind !== 'command') return 'System.in.readAllBytes()'
    return call(
      this.helper('run'),
      source.argv.map((arg) => this.text(arg)),
    )
  }

  private expansion(expansion: Expansion): Doc {
    switch (expansion.kind) {
      case 'variable':
        return this.environment(expansion)
      case 'constant':
        return this.scope.nameOf(expansion)
      case 'file':
        return wrap(`${this.use('java.nio.file.Files')}.readString`, this.path(expansion.path))
      case 'stdin':
      case 'command': {
        const text = call('new String', [this.read(expansion), this.utf8])
        return this.variable(expansion.kind === 'stdin' ? 'input' : 'output', text)
      }
      case 'with-colon': {
        const login = this.variable('login', this.text(expansion.of))
        this.scope.add(braces(`if (!${login}.contains(":"))`, [`${login} += ":";`]))
        return login
      }
      case 'urlencode': {
        const encoded = wrap(this.helper('encode'), this.content(expansion.of, 'text'))
        return [encoded, expansion.inPath ? '.replace("+", "%20")' : '']
      }
      case 'base64': {
        const isLogin =
          suggestName(expansion) === 'credentials' || outline(expansion.of).includes(':')
        const encoder = `${this.use('java.util.Base64')}.getEncoder().encodeToString`
        const encoded = call(encoder, [this.bytes(expansion.of, isLogin ? 'login' : 'text')])
        return this.variable(isLogin ? 'credentials' : suggestName(expansion), encoded)
      }
      case 'trim':
        return this.tidied(expansion, '.replaceFirst("\\n+\\\\z", "")')
      case 'strip':
        return this.tidied(expansion, '.trim()')
      case 'unwrap':
        return this.tidied(expansion, '.replaceAll("[\\r\\n]", "")')
      case 'basename':
        return this.variable('filename', [this.path(expansion.of), '.getFileName().toString()'])
      case 'media-type':
        return wrap(this.helper('mediaType'), this.text(expansion.of))
    }
  }

  private tidied(expansion: Derived, method: string): string {
    return this.variable(suggestName(expansion), [this.receiver(expansion.of), method])
  }
}

/** Whether this is an odd number of backslashes and a `u`. */
const isUnicodeEscape = (run: string): boolean => run.endsWith('u') && run.length % 2 === 0
