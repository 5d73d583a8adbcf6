import {
  block,
  type Doc,
  hardline,
  indent,
  join,
  type Paragraph,
  paragraphs,
} from '../../print/doc.js'
import { print } from '../../print/print.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { formEncode } from '../../request/pairs.js'
import { encodeAround } from '../../request/placeholder.js'
import {
  type Derived,
  type Expansion,
  isBinary,
  known,
  literal,
  soleExpansion,
  type Value,
  type Variable,
} from '../../request/value.js'
import { quotePieces, quoteText } from '../../shell/bash/quote.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import { hasCrlfLines, splitLines } from '../write/pieces.js'
import { Scope } from '../write/scope.js'

export const PAGE = { width: 80, indent: '  ' }

const MEDIA_TYPE = block(
  'media_type() {',
  [
    block(
      'case $(tr A-Z a-z <<< "$1") in',
      [
        ...Object.entries(MEDIA_TYPES).map(([extension, type]) => `*${extension}) echo ${type} ;;`),
        `*) echo ${OCTET_STREAM} ;;`,
      ],
      'esac',
    ),
  ],
  '}',
)

const PERCENT_ENCODE = block(
  'percent_encode() {',
  ["od -An -v -tx1 | tr -d ' \\n' | sed 's/../%&/g'"],
  '}',
)

/** A command whose first line holds `head`, with each argument on a line of its own. */
export const continued = (head: Doc, args: readonly Doc[]): Doc => [
  head,
  indent(args.map((arg) => [' \\', hardline, arg])),
]

/** The code of a command that the model hands to `bash -c`. */
function shellCode(source: Expansion | undefined): string | undefined {
  const argv = source?.kind === 'command' ? source.argv.slice(-3).map(literal) : []
  return argv[0] === 'bash' && argv[1] === '-c' ? argv[2] : undefined
}

/** A heredoc or a comment would swallow a bracket on its line. */
const parenthesized = (code: string): string => `(${code}${/#|<</.test(code) ? '\n' : ''})`

const isStreamed = (part: Value[number]): boolean =>
  isBinary([part]) || (typeof part === 'object' && part.kind === 'unwrap')

/** Whether a file or a program gives some of the text, which may be too long for an argument. */
export const comesFromOutside = (value: Value): boolean =>
  isBinary(value) ||
  value.some(
    (part) =>
      typeof part === 'object' && 'of' in part && part.kind !== 'trim' && comesFromOutside(part.of),
  )

/** Writes the model's values as bash words, and as commands that print them. */
export class BashWriter {
  readonly scope = new Scope({ reserved: '', style: 'snake' })
  private subshells = 0

  constructor(
    readonly options: TargetOptions,
    readonly draft: Draft,
  ) {}

  word(value: Value): string {
    return quotePieces(
      value.map((part) => {
        const text = typeof part === 'string' ? part : this.encodedNow(part)
        return text !== undefined || typeof part === 'string'
          ? { text: text ?? '' }
          : { text: '\0', typed: this.expansion(part) }
      }),
    )
  }

  /** A command that prints exactly these bytes. */
  printer(value: Value): Doc {
    const runs: (string | Expansion)[][] = []
    for (const part of value) {
      const last = runs.at(-1)
      if (last && !isStreamed(part) && !isStreamed(last[0] ?? '')) last.push(part)
      else runs.push([part])
    }
    this.subshells++
    const commands = runs.map((run) => this.printRun(run))
    this.subshells--
    return commands.length > 1 ? block('{', commands, '}') : (commands[0] ?? "printf ''")
  }

  /** Creates the folder of a file, above the command that is being written. */
  makeFolder(file: Value): void {
    const path = literal(file)
    const folder = path?.slice(0, path.lastIndexOf('/') + 1)
    const word = folder === undefined ? `"$(dirname ${this.word(file)})"` : quoteText(folder)
    if (folder !== '') this.scope.add(`mkdir -p ${word}`)
  }

  /** The whole script: its `set` commands, its functions and its body. */
  script(settings: Paragraph, body: readonly Paragraph[]): string {
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return print(paragraphs([settings, ...helpers, ...body]), PAGE)
  }

  private printRun(run: Value): Doc {
    const source = soleExpansion(run)
    switch (source?.kind) {
      case 'file':
        return `cat ${this.word(source.path)}`
      case 'stdin':
        return 'cat'
      case 'command': {
        const code = shellCode(source)
        if (code === undefined) return source.argv.map((arg) => this.word(arg)).join(' ')
        return /[;&#\n]|\|\||<</.test(code) ? parenthesized(` ${code}`) : code
      }
      case 'unwrap':
        return this.filtered(source.of, "tr -d '\\r\\n'")
    }
    const rows = splitLines(run, '\r\n')
    const isFraming = hasCrlfLines(run) || run[0]?.toString().startsWith('\r\n--')
    if (!isFraming || rows.at(-1)?.length !== 0) return `printf %s ${this.word(run)}`
    return continued(
      "printf '%s\\r\\n'",
      rows.slice(0, -1).map((row) => this.word(row)),
    )
  }

  private filtered(value: Value, filter: string): Doc {
    const source = soleExpansion(value)
    if (source?.kind === 'file') return `${filter} < ${this.word(source.path)}`
    return join(' | ', source?.kind === 'stdin' ? [filter] : [this.printer(value), filter])
  }

  private encodedNow(expansion: Expansion): string | undefined {
    const text = expansion.kind === 'urlencode' ? known(expansion.of) : undefined
    if (text === undefined) return undefined
    const encoded = encodeAround(text, formEncode)
    return 'inPath' in expansion && expansion.inPath ? encoded.replaceAll('+', '%20') : encoded
  }

  private expansion(expansion: Expansion): string {
    switch (expansion.kind) {
      case 'variable':
        return this.variable(expansion)
      case 'constant':
        return `$${expansion.name}`
      case 'file':
      case 'stdin':
      case 'command':
        return this.draft.refuse('the shell would drop the line breaks at the end of this value')
      default:
        return this.derived(expansion)
    }
  }

  private variable({ name, fallback }: Variable): string {
    if (fallback) {
      const parts = fallback.value.map((part) =>
        typeof part === 'string'
          ? part.replace(/["$`\\}]/g, '\\$&').replaceAll("'", '"\'"')
          : this.expansion(part).replace(/^\$(\w+)$/, '${$1}'),
      )
      return `\${${name}${fallback.orEmpty ? ':-' : '-'}${parts.join('')}}`
    }
    if (this.options.style === 'concise') return `$${name}`
    if (this.subshells === 0) return `\${${name}:?}`
    // A subshell that fails would not stop the request.
    this.scope.once(name, name, () => `: "\${${name}:?}"`)
    return `$${name}`
  }

  private derived({ kind, of }: Derived): string {
    const substitution = (command: Doc): string => `$(${print(command, PAGE)})`
    switch (kind) {
      case 'trim': {
        const code = shellCode(soleExpansion(of))
        if (code === undefined) return substitution(this.printer(of))
        return (
          /^echo "(\$[{(][^"]*[)}])"$/.exec(code)?.[1] ??
          `$${parenthesized(code.replace(/^\(/, ' ('))}`
        )
      }
      case 'base64':
        return substitution([this.filtered(of, 'base64'), " | tr -d '\\n'"])
      case 'unwrap':
        return substitution(this.filtered(of, "tr -d '\\r\\n'"))
      case 'basename':
        return substitution(`basename ${this.word(of)}`)
      case 'media-type':
        this.scope.helpers.set('media_type', MEDIA_TYPE)
        return substitution(`media_type ${this.word(of)}`)
      case 'with-colon':
        return `$${this.scope.hoist('http login', (name) => [
          `${name}=${this.word(of)}`,
          hardline,
          `[[ $${name} == *:* ]] || ${name}+=:`,
        ])}`
      case 'urlencode':
        this.scope.helpers.set('percent_encode', PERCENT_ENCODE)
        return substitution(this.filtered(of, 'percent_encode'))
      case 'strip':
        return this.draft.refuse('it cannot trim this value')
    }
  }
}
