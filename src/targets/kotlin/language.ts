import {
  block,
  type Doc,
  group,
  hardline,
  indent,
  join,
  line,
  lines,
  list,
  type Maybe,
  paragraphs,
} from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { CommandOutput, Derived, Expansion, FileContent, Value } from '../../request/value.js'
import { known } from '../../request/value.js'
import { braces, PAGE, wrap } from '../java/syntax.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { escapeInvisible, escapeQuoted } from '../write/escape.js'
import type { Grammar } from '../write/grammar.js'
import { dollarHole, InterpolatingWriter, suitsBlock } from '../write/interpolating.js'
import type { Paragraph } from '../write/steps.js'
import type { Fallback, Reply, Source } from '../write/writer.js'
import { jq, jqEach, jqString } from './gson.js'

const GRAMMAR: Grammar = {
  page: PAGE,
  comment: '//',
  style: 'camel',
  reserved: `
    as break class continue do else false for fun if in interface is it null object package return super
    this throw true try typealias typeof val var when while`,
}

/** A dollar sign that would start a template, or might with what follows the text. */
const DOLLAR = /\$(?=[A-Za-z_`{\x80-\uffff]|$)/g

const escaped = (text: string): string => escapeQuoted(text, '"').replace(DOLLAR, '\\$$')
const escapedRaw = (text: string): string => text.replace(DOLLAR, () => "${'$'}")

/** `trimIndent` sees the text with its variables filled in, so none may bring lines of its own. */
const isOneLine = (part: Expansion): boolean =>
  part.kind === 'constant'
    ? !/[\r\n]/.test(known([part]) ?? '\n')
    : ['variable', 'base64', 'urlencode', 'unwrap'].includes(part.kind)

export const call = (callee: Doc, args: readonly Maybe<Doc>[]): Doc => [
  callee,
  list('(', args, ')'),
]

const lambda = (statements: readonly Doc[]): Doc =>
  group(['{', indent([line, lines(statements)]), line, '}'])

const requireEnv = (): Doc =>
  block('fun requireEnv(name: String): String =', [
    'System.getenv(name).orEmpty().ifEmpty { error("Set the $name environment variable") }',
  ])

const runCommand = (): Doc =>
  braces('fun runCommand(vararg command: String): ByteArray', [
    'val builder = ProcessBuilder(*command).inheritIO()',
    'val process = builder.redirectOutput(ProcessBuilder.Redirect.PIPE).start()',
    'val output = process.inputStream.readBytes()',
    'check(process.waitFor() == 0) { "${command.first()} failed" }',
    'return output',
  ])

const mediaType = (): Doc =>
  braces('fun mediaTypeOf(file: File): String = when (file.extension.lowercase())', [
    ...Object.entries(MEDIA_TYPES).map(([key, type]) => `"${key.slice(1)}" -> "${type}"`),
    `else -> "${OCTET_STREAM}"`,
  ])

/** Writes the model's values as expressions of one `main` function. */
export class KotlinWriter extends InterpolatingWriter {
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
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
    const paths = [...this.scope.imports].sort().sort((a, b) => isJava(a) - isJava(b))
    return paragraphs([
      paths.map((path) => `import ${path}`),
      [braces('fun main()', [paragraphs(body)])],
      ...[...this.scope.helpers.values()].map((helper) => [helper]),
    ])
  }

  protected hole(code: string, following: string): string {
    return dollarHole(code, following)
  }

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

  /** `json` is text. */
  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    return jq(json, keys, isRaw, this)
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return jqString(json, keys, this)
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    return jqEach(json, path, print, this)
  }

  protected override env(name: string): string {
    return this.readOnce(name, `System.getenv("${name}")`)
  }

  protected override requiredEnv(name: string): string {
    return `${this.helper('requireEnv', requireEnv)}("${name}")`
  }

  protected override envOr(name: string, { value, orEmpty }: Fallback): string {
    const otherwise = this.scope.inBranch(() => this.text(value))
    const fallback = orEmpty
      ? ['.orEmpty().ifEmpty ', lambda(otherwise)]
      : [' ?: ', otherwise.length > 1 ? ['run ', lambda(otherwise)] : otherwise]
    return this.variable(name, [`System.getenv("${name}")`, fallback])
  }

  protected override readFile({ path }: FileContent): Doc {
    return [this.fileAt(path), '.readBytes()']
  }

  protected override readStdin(): string {
    return 'System.`in`.readBytes()'
  }

  protected override run({ argv }: CommandOutput): Doc {
    const args = argv.map((arg) => this.text(arg))
    return call(this.helper('runCommand', runCommand), args)
  }

  protected override readText(source: Source): Doc {
    return source.kind === 'file'
      ? [this.fileAt(source.path), '.readText()']
      : [this.read(source), '.decodeToString()']
  }

  protected override encode(text: Value, wanted: string): Doc {
    return [this.content(text, wanted), '.toByteArray()']
  }

  protected override joinBytes(pieces: readonly Doc[]): string {
    return this.variable('content', group(indent(join([' +', line], pieces))))
  }

  protected override base64(expansion: Derived): Doc {
    const bytes = this.bytes(expansion.of, this.inputName(expansion))
    return call(`${this.use('java.util.Base64')}.getEncoder().encodeToString`, [bytes])
  }

  protected override urlencode({ of, inPath }: Derived): Doc {
    const encoded = call(`${this.use('java.net.URLEncoder')}.encode`, [this.text(of), '"UTF-8"'])
    return [encoded, inPath ? '.replace("+", "%20")' : '']
  }

  protected override trim({ of }: Derived): Doc {
    return [this.text(of), ".trimEnd('\\n')"]
  }

  protected override strip({ of }: Derived): Doc {
    return [this.text(of), '.trim()']
  }

  protected override unwrap({ of }: Derived): Doc {
    return [this.text(of), '.lines().joinToString("")']
  }

  protected override basename({ of }: Derived): Doc {
    return [this.fileAt(of), '.name']
  }

  protected override mediaType({ of }: Derived): Doc {
    return wrap(this.helper('mediaTypeOf', mediaType), this.fileAt(of))
  }

  protected endedWithColon(text: string): string {
    return `if (':' in ${text}) ${text} else "$${text}:"`
  }
}
