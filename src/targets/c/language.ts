import {
  block,
  type Doc,
  group,
  hardline,
  indent,
  join,
  line,
  mustBreak,
  type Paragraph,
  paragraphs,
} from '../../print/doc.js'
import {
  type Expansion,
  isBinary,
  literal,
  soleExpansion,
  type Value,
} from '../../request/value.js'
import { quoteText } from '../../shell/bash/quote.js'
import { asByteEscapes, escapeQuoted, spansLines } from '../write/escape.js'
import { suggestName } from '../write/scope.js'
import { braces } from '../write/syntax.js'
import type { Fallback, Grammar, Primitives } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { HELPERS } from './helpers.js'

/** C takes no `\u` for a control character, and reads `??/` as a backslash. */
function stringLiteral(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`
  const escaped = asByteEscapes(escapeQuoted(text, '"'), octal)
  return `"${escaped.replace(/(?<=\?)\?/g, '\\?')}"`
}

export function call(callee: string, args: readonly Doc[]): Doc {
  if (args.some(mustBreak)) {
    return [callee, '(', indent([hardline, join([',', hardline], args)]), ')']
  }
  return [callee, '(', indent(args.map((arg, at) => (at ? [',', group([line, arg])] : arg))), ')']
}

export const statement = (callee: string, ...args: readonly Doc[]): Doc => [call(callee, args), ';']

/** Writes the model's values as expressions of `main`. */
export class CWriter extends Writer {
  private readonly cleanups: string[] = []
  /** The variables whose text may be changed in place. */
  private readonly buffers = new Set<string>()

  protected readonly grammar: Grammar = {
    page: { width: 80, indent: '  ' },
    comment: '//',
    readsInPlace: true,
    /** A backslash at the end would take the next line into the comment. */
    escapeComment: (text) => text.replace(/(?:\\|\?\?\/)\s*$/, '$&.'),
    style: 'snake',
    reserved: `
      alignas alignof asm auto bool break case char const constexpr continue curl default do double
      else enum errno extern false fclose float fopen for fprintf free fwrite getenv goto if inline int
      linux long main mkdir nullptr open_memstream register restrict result return setvbuf short signed
      size_t sizeof static static_assert status stderr stdin stdout strlen struct switch thread_local
      true typedef typeof union unix unsigned void volatile while ${Object.keys(HELPERS).join(' ')}`,
  }

  protected readonly primitives: Primitives = {
    env: (name) => `${this.useHelper('get_env')}("${name}")`,
    requiredEnv: (name) => `${this.useHelper('require_env')}("${name}")`,
    readText: (source) => {
      if (source.kind !== 'file') return this.read(source)
      return this.sized([source], suggestName(source)).data
    },
    base64: (expansion) => {
      const { data, size } = this.sized(expansion.of, 'plain')
      if (!size) this.scope.imports.add('string.h')
      const encoded = call(this.useHelper('base64'), [data, size ?? call('strlen', [data])])
      return this.own('char *', 'encoded', encoded, 'free')
    },
    urlencode: ({ of }) => {
      const { data, size = '0' } = this.sized(of, 'plain')
      const escaped = call('curl_easy_escape', ['curl', data, size])
      return this.own('char *', 'escaped', escaped, 'curl_free')
    },
    trim: (expansion) => {
      const source = soleExpansion(expansion.of)
      if (source?.kind === 'file') {
        const { data, size } = this.sized([source], suggestName(source))
        const isAtLineEnd = `${size} > 0 && ${data}[${size} - 1] == '\\n'`
        this.scope.add(braces(`while (${isAtLineEnd})`, [`${data}[--${size}] = '\\0';`]))
        return data
      }
      if (source?.kind === 'constant' && this.buffers.has(this.scope.nameOf(source))) {
        this.scope.imports.add('string.h')
        return call(this.useHelper('chomp'), [this.expansion(source)])
      }
      const words = source?.kind === 'command' ? source.argv.map(literal) : [undefined]
      if (!words.every((word) => word !== undefined))
        return this.refuse('it cannot run this command')
      const command = this.string(words.map(quoteText).join(' '))
      return this.own(
        'char *',
        suggestName(expansion),
        call(this.useHelper('output_of'), [command]),
        'free',
      )
    },
    unwrap: ({ of }) => {
      const source = soleExpansion(of)
      // The function changes its argument, which therefore has to be a copy.
      const text =
        source?.kind === 'file'
          ? this.expansion(source)
          : source?.kind === 'command'
            ? this.expansion({ kind: 'trim', of })
            : this.format(of, 'text')
      return call(this.useHelper('remove_line_breaks'), [text])
    },
  }

  /** Text of several lines becomes a literal for each. */
  string(text: string): Doc {
    if (text.includes('\0')) return this.refuse('a string in C ends at a NUL')
    if (!spansLines(text.replaceAll('\r', ''))) return stringLiteral(text)
    return group(join(line, text.split(/(?<=\n)/).map(stringLiteral)), true)
  }

  declare(name: string, value: Doc): Doc {
    return ['const char *', name, ' =', group(indent([line, value])), ';']
  }

  /** Declares a variable whose value `release` has to be called on at the end. */
  own(type: string, wanted: string, value: Doc, release: string): string {
    const name = this.scope.hoist(wanted, (it) => [type, it, ' = ', value, ';'])
    if (this.scope.isInBranch) this.refuse('it cannot compute this default value')
    this.cleanups.unshift(`${release}(${name});`)
    return name
  }

  /** Takes over a variable that holds allocated text, which is freed at the end. */
  adopt(buffer: string): string {
    this.buffers.add(buffer)
    this.cleanups.unshift(`free(${buffer});`)
    return buffer
  }

  /** Declares `curl`, the handle that every request uses. */
  openHandle(): void {
    this.scope.add('CURL *curl = curl_easy_init();')
    this.scope.add(block('if (!curl) {', ['return EXIT_FAILURE;'], '}'))
    this.cleanups.push('curl_easy_cleanup(curl);')
  }

  useHelper(helper: keyof typeof HELPERS): string {
    return this.helper(helper, HELPERS[helper])
  }

  /** A pointer, and with it the size of what may hold a NUL. */
  sized(value: Value, wanted: string): { data: Doc; size?: string } {
    const source = soleExpansion(value)
    if (source?.kind === 'file') {
      const size = this.scope.hoist(`${wanted} size`, (name) => `size_t ${name};`)
      const read = call(this.useHelper('read_file'), [this.text(source.path), `&${size}`])
      return { data: this.own('char *', wanted, read, 'free'), size }
    }
    if (isBinary(value)) this.refuse("it cannot join a file's bytes with other text")
    return { data: this.content(value, wanted) }
  }

  /** A string. One that has to be put together gets this name. */
  stored(value: Value, wanted: string): Doc {
    return value.length > 1 ? this.format(value, wanted) : this.text(value)
  }

  override content(value: Value, wanted: string): Doc {
    const text = literal(value)
    const isLong = text !== undefined && (text.length > 30 || text.includes('\n'))
    return isLong ? this.variable(wanted, this.string(text)) : this.stored(value, wanted)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const standard = ['stdio.h', 'stdlib.h', ...this.scope.imports].sort()
    const includes = (isCurl: boolean) =>
      standard.filter((it) => it.startsWith('curl/') === isCurl).map((it) => `#include <${it}>`)
    const main = paragraphs([...body, [...this.cleanups, 'return EXIT_SUCCESS;']])
    return paragraphs([
      includes(false),
      includes(true),
      ...this.helpers,
      [block('int main(void) {', [main], '}')],
    ])
  }

  protected template(value: Value): Doc {
    return this.format(value, 'text')
  }

  protected override declareConstant(name: string, value: Value): Doc {
    return this.declare(name, this.stored(value, `${name} text`))
  }

  protected envOr(name: string, { value, orEmpty }: Fallback): string {
    const local = this.variable(name, `getenv("${name}")`)
    const otherwise = this.scope.inBranch(() => [local, ' = ', this.text(value), ';'])
    this.scope.add(block(`if (!${local}${orEmpty ? ` || !*${local}` : ''}) {`, otherwise, '}'))
    return local
  }

  private format(value: Value, wanted: string): string {
    const holes = value.filter((part): part is Expansion => typeof part === 'object')
    const args = holes.map((part) => this.expansion(part))
    const pieces = value.map((part) =>
      typeof part === 'string' ? part.replaceAll('%', '%%') : '%s',
    )
    this.scope.imports.add('stdarg.h')
    const text = call(this.useHelper('format_text'), [this.string(pieces.join('')), ...args])
    return this.own('char *', wanted, text, 'free')
  }
}
