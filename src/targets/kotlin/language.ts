import {
  type Doc,
  group,
  hardline,
  indent,
  join,
  line,
  lines,
  type Paragraph,
  paragraphs,
} from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { Key } from '../../request/selection.js'
import { type Expansion, known, type Value } from '../../request/value.js'
import { PAGE } from '../shared/jvm.js'
import { escapeInvisible, escapeQuoted } from '../write/escape.js'
import { dollarHole, InterpolatingWriter, suitsBlock } from '../write/interpolating.js'
import { braces, call, chain, wrap } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, Primitives } from '../write/tables.js'

/** A dollar sign that would start a template, or might with what follows the text. */
const DOLLAR = /\$(?=[A-Za-z_`{\x80-\uffff]|$)/g

const escaped = (text: string): string => escapeQuoted(text, '"').replace(DOLLAR, '\\$$')
const escapedRaw = (text: string): string => text.replace(DOLLAR, () => "${'$'}")

/** `trimIndent` sees the text with its variables filled in, so none may bring lines of its own. */
const isOneLine = (part: Expansion): boolean =>
  part.kind === 'constant'
    ? !/[\r\n]/.test(known([part]) ?? '\n')
    : ['variable', 'base64', 'urlencode', 'unwrap'].includes(part.kind)

const lambda = (statements: readonly Doc[]): Doc =>
  group(['{', indent([line, lines(statements)]), line, '}'])

const REQUIRE_ENV = `fun requireEnv(name: String): String =
    System.getenv(name).orEmpty().ifEmpty { error("Set the $name environment variable") }`

const RUN_COMMAND = `fun runCommand(vararg command: String): ByteArray {
    val builder = ProcessBuilder(*command).inheritIO()
    val process = builder.redirectOutput(ProcessBuilder.Redirect.PIPE).start()
    val output = process.inputStream.readBytes()
    check(process.waitFor() == 0) { "\${command.first()} failed" }
    return output
}`

const mediaType = (): Doc =>
  braces('fun mediaTypeOf(file: File): String = when (file.extension.lowercase())', [
    ...Object.entries(MEDIA_TYPES).map(([key, type]) => `"${key.slice(1)}" -> "${type}"`),
    `else -> "${OCTET_STREAM}"`,
  ])

const AS_JSON = `fun asJson(value: JsonElement?): String {
    val gson = GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create()
    return gson.toJson(value)
}`

const AS_TEXT = `fun asText(value: JsonElement?): String =
    if (value?.isJsonPrimitive == true) value.asString.trimEnd('\\n') else asJson(value)`

/** Writes the model's values as expressions of one `main` function. */
export class KotlinWriter extends InterpolatingWriter {
  protected readonly grammar: Grammar = {
    page: PAGE,
    comment: '//',
    style: 'camel',
    reserved: `
      as break class continue do else false for fun if in interface is it null object package return super
      this throw true try typealias typeof val var when while`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => this.readOnce(name, `System.getenv("${name}")`),
    requiredEnv: (name) => `${this.helper('requireEnv', REQUIRE_ENV)}("${name}")`,
    file: ({ path }) => [this.fileAt(path), '.readBytes()'],
    stdin: () => 'System.`in`.readBytes()',
    command: ({ argv }) => {
      const args = argv.map((arg) => this.text(arg))
      return call(this.helper('runCommand', RUN_COMMAND), args)
    },
    readText: (source) =>
      source.kind === 'file'
        ? [this.fileAt(source.path), '.readText()']
        : [this.read(source), '.decodeToString()'],
    encode: (text, wanted) => [this.content(text, wanted), '.toByteArray()'],
    joinBytes: (pieces) => this.variable('content', group(indent(join([' +', line], pieces)))),
    base64: (expansion) => {
      const bytes = this.bytes(expansion.of, this.inputName(expansion))
      return call(`${this.use('java.util.Base64')}.getEncoder().encodeToString`, [bytes])
    },
    urlencode: ({ of, inPath }) => {
      const encoded = call(`${this.use('java.net.URLEncoder')}.encode`, [this.text(of), '"UTF-8"'])
      return [encoded, inPath ? '.replace("+", "%20")' : '']
    },
    trim: ({ of }) => [this.text(of), ".trimEnd('\\n')"],
    strip: ({ of }) => [this.text(of), '.trim()'],
    unwrap: ({ of }) => [this.text(of), '.lines().joinToString("")'],
    basename: ({ of }) => [this.fileAt(of), '.name'],
    'media-type': ({ of }) => wrap(this.helper('mediaTypeOf', mediaType), this.fileAt(of)),
    'with-colon': ({ of }) => {
      const user = this.stored(of, 'user')
      return this.variable('login', `if (':' in ${user}) ${user} else "$${user}:"`)
    },
  }

  /** With Gson. */
  protected override readonly jq: Jq = {
    string: (data, keys) => chain(data, [...this.steps(keys), '.asString']),
    printed: (data, keys, isRaw) => {
      this.use('com.google.gson.GsonBuilder')
      this.use('com.google.gson.JsonElement')
      if (isRaw) this.helper('asText', AS_TEXT)
      this.helper('asJson', AS_JSON)
      return wrap(isRaw ? 'asText' : 'asJson', chain(data, this.steps(keys)))
    },
    each: this.loop((item, data, keys, body) =>
      braces([`for (${item} in `, data, this.steps(keys), '.asJsonArray)'], [body]),
    ),
  }

  string(text: string): string {
    return this.template([text])
  }

  declare(name: string, value: Doc): Doc {
    return [`val ${name} = `, value]
  }

  /** Imports a class or function and returns its name. */
  use(path: string): string {
    this.scope.imports.add(path)
    return path.slice(path.lastIndexOf('.') + 1)
  }

  fileAt(path: Value): Doc {
    return wrap(this.use('java.io.File'), this.text(path))
  }

  protected file(body: readonly Paragraph[]): Doc {
    // The order of IntelliJ and ktlint.
    const isJava = (path: string): number => Number(path.startsWith('java'))
    const paths = this.imports.sort((a, b) => isJava(a) - isJava(b))
    return paragraphs([
      paths.map((path) => `import ${path}`),
      [braces('fun main()', [paragraphs(body)])],
      ...this.helpers,
    ])
  }

  protected readonly hole = dollarHole

  protected template(value: Value): string {
    const text = value.filter((part) => typeof part === 'string').join('_')
    const isRaw = /".*"/.test(text) && !/"""|^"|"$/.test(text) && escapeInvisible(text) === text
    return isRaw ? `"""${this.inside(value, escapedRaw)}"""` : `"${this.inside(value, escaped)}"`
  }

  protected override multiline(value: Value): Doc | undefined {
    const fits = (part: Value[number]): boolean =>
      typeof part === 'string' ? !part.includes('"""') : isOneLine(part)
    // Without a line at the margin, `trimIndent` would take too much.
    const hasMargin = typeof value[0] === 'string' && /^\n*[!-~]/.test(value[0])
    if (!suitsBlock(value) || !hasMargin || !value.every(fits)) return undefined
    const rows = this.inside(value, escapedRaw).split('\n')
    return ['"""', indent([hardline, lines(rows)]), hardline, '""".trimIndent()']
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const otherwise = this.scope.inBranch(() => this.text(value))
    const fallback = orEmpty
      ? ['.orEmpty().ifEmpty ', lambda(otherwise)]
      : [' ?: ', otherwise.length > 1 ? ['run ', lambda(otherwise)] : otherwise]
    return this.variable(name, [`System.getenv("${name}")`, fallback])
  }

  private steps(keys: readonly Key[]): string[] {
    return keys.map((key) =>
      typeof key === 'string' ? `.asJsonObject[${this.string(key)}]` : `.asJsonArray[${key}]`,
    )
  }
}
