import { type Doc, type Paragraph, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import { needsEncoding } from '../../request/pairs.js'
import { type Derived, literal, outline, soleExpansion, type Value } from '../../request/value.js'
import type { SavedFile } from '../plan/response.js'
import { PAGE } from '../shared/jvm.js'
import { spansLines } from '../write/escape.js'
import { splitPairs } from '../write/pieces.js'
import { suggestName } from '../write/scope.js'
import { braces, wrap } from '../write/syntax.js'
import { type Fallback, type Grammar, isSource, type Jq, type Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { gson } from './gson.js'
import { HELPERS } from './helpers.js'
import { call, concatenation, declare, fitsTextBlock, string, textBlock } from './syntax.js'

/** Each line keeps its ending. */
const CRLF_LINE = /(?<=\r\n)(?!\r\n|$)/

/** Writes the model's values as expressions of one `Main` class. */
export class JavaWriter extends Writer {
  private readonly fields = new Set<string>()

  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '//',
    /** The compiler reads `\u000a` as a line break even here, unless its backslash is escaped. */
    escapeComment: (text) =>
      text.replace(/\\+u?/g, (run) => (isUnicodeEscape(run) ? `\\${run}` : run)),
    style: 'camel',
    reserved: `
      abstract args assert boolean break byte case catch char chunk class const continue default do double
      else enum extends false final finally float for goto header if implements import instanceof int
      interface long native new null package private protected public return short static strictfp super
      switch synchronized this throw throws transient true try values var void volatile while yield`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => `System.getenv("${name}")`,
    requiredEnv: (name) => `${this.useHelper('requireEnv')}("${name}")`,
    file: ({ path }) => wrap(`${this.use('java.nio.file.Files')}.readAllBytes`, this.path(path)),
    stdin: () => 'System.in.readAllBytes()',
    command: ({ argv }) =>
      call(
        this.useHelper('run'),
        argv.map((arg) => this.text(arg)),
      ),
    readText: (source) => {
      if (source.kind === 'file')
        return wrap(`${this.use('java.nio.file.Files')}.readString`, this.path(source.path))
      const text = call('new String', [this.read(source), this.utf8])
      return this.variable(source.kind === 'stdin' ? 'input' : 'output', text)
    },
    base64: (expansion) => {
      const isLogin =
        suggestName(expansion) === 'credentials' || outline(expansion.of).includes(':')
      const encoder = `${this.use('java.util.Base64')}.getEncoder().encodeToString`
      const encoded = call(encoder, [this.bytes(expansion.of, isLogin ? 'login' : 'text')])
      return this.variable(isLogin ? 'credentials' : suggestName(expansion), encoded)
    },
    urlencode: ({ of, inPath }) => {
      const encoded = wrap(this.useHelper('encode'), this.content(of, 'text'))
      return [encoded, inPath ? '.replace("+", "%20")' : '']
    },
    trim: (expansion) => this.tidied(expansion, '.replaceFirst("\\n+\\\\z", "")'),
    strip: (expansion) => this.tidied(expansion, '.trim()'),
    unwrap: (expansion) => this.tidied(expansion, '.replaceAll("[\\r\\n]", "")'),
    basename: ({ of }) => this.variable('filename', [this.path(of), '.getFileName().toString()']),
    'media-type': ({ of }) => wrap(this.useHelper('mediaType'), this.text(of)),
    'with-colon': ({ of }) =>
      this.amended('login', of, (login) =>
        braces(`if (!${login}.contains(":"))`, [`${login} += ":";`]),
      ),
  }

  /** Only for a client that needs libraries anyway. */
  protected override readonly jq: Jq = gson(this)

  readonly string = string
  readonly declare = declare

  /** Imports a class and returns its name. */
  use(path: string): string {
    this.scope.imports.add(path)
    return path.slice(path.lastIndexOf('.') + 1)
  }

  /** Gives the class one of the helpers, and returns its name. */
  useHelper(name: keyof typeof HELPERS): string {
    const { imports, code } = HELPERS[name]
    for (const path of imports) this.use(path)
    return this.helper(name, code)
  }

  /** The constant that the `field` and `file` helpers read. */
  boundary(): string {
    const uuid = this.use('java.util.UUID')
    this.fields.add(`private static final String BOUNDARY = ${uuid}.randomUUID().toString();`)
    return 'BOUNDARY'
  }

  path(value: Value): Doc {
    return wrap(`${this.use('java.nio.file.Path')}.of`, this.text(value))
  }

  /** The statements that write `bytes` to a file. */
  save({ file, makeFolders }: SavedFile, bytes: string): Paragraph {
    const files = this.use('java.nio.file.Files')
    const path = makeFolders ? this.variable('path', this.path(file)) : this.path(file)
    return [
      makeFolders && `${files}.createDirectories(${path}.toAbsolutePath().getParent());`,
      [call(`${files}.write`, [path, bytes]), ';'],
    ]
  }

  override text(value: Value): Doc {
    return this.template(value)
  }

  /** A String on which a method can be called. */
  receiver(value: Value): Doc {
    const isOneOperand = value.length <= 1 && !CRLF_LINE.test(literal(value) ?? '')
    return isOneOperand ? this.text(value) : ['(', this.text(value), ')']
  }

  /** A query or form, with a line for each pair if the program encodes some of them. */
  pairs(content: Value, wanted: string): Value {
    const pairs = splitPairs(content)
    if (pairs.length < 2 || !needsEncoding(content)) return content
    const joined = call('String.join', ['"&"', ...pairs.map((pair) => this.text(pair))])
    return [this.scope.reference(this.variable(wanted, joined))]
  }

  /** A byte[]. */
  override bytes(value: Value, wanted: string): Doc {
    const sole = soleExpansion(value)
    if (sole && isSource(sole)) return this.read(sole)
    const named = this.multiline(value) ?? (value.length > 1 && this.text(value))
    return [named ? this.variable(wanted, named) : this.receiver(value), `.getBytes(${this.utf8})`]
  }

  protected file(body: readonly Paragraph[]): Doc {
    const main = braces('public static void main(String[] args) throws Exception', [
      paragraphs(body),
    ])
    // Line by line, so that their text is indented with the class.
    const helpers = [...this.scope.helpers.values()].map((it) => print(it, PAGE).split('\n'))
    const members = paragraphs([[...this.fields], [main], ...helpers])
    const imports = this.imports.map((path) => `import ${path};`)
    return paragraphs([imports, [braces('public class Main', [members])]])
  }

  protected template(value: Value): Doc {
    return concatenation(
      value.flatMap((part) =>
        typeof part === 'string' ? part.split(CRLF_LINE).map(string) : [this.expansion(part)],
      ),
    )
  }

  protected override multiline(value: Value): Doc | undefined {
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

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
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

  private get utf8(): string {
    return `${this.use('java.nio.charset.StandardCharsets')}.UTF_8`
  }

  private tidied(expansion: Derived, method: string): string {
    return this.variable(suggestName(expansion), [this.receiver(expansion.of), method])
  }
}

/** Whether this is an odd number of backslashes and a `u`. */
const isUnicodeEscape = (run: string): boolean => run.endsWith('u') && run.length % 2 === 0
