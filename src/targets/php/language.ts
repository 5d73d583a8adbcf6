import { type Doc, type Paragraph, paragraphs } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { type Expansion, isBinary, outline, type Value } from '../../request/value.js'
import type { SavedFile } from '../plan/response.js'
import { heredocMarker, splitLines } from '../write/pieces.js'
import { suggestName } from '../write/scope.js'
import { braces, call, type Segment } from '../write/syntax.js'
import type { Fallback, Grammar, Jq, JsonLiterals, Primitives, Reply } from '../write/tables.js'
import { Writer } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import {
  array,
  assign,
  concatenation,
  echo,
  entry,
  heredoc,
  hugging,
  PAGE,
  string,
  template,
  throwIf,
} from './syntax.js'

function member(key: Key): string {
  if (typeof key === 'number') return `[${key}]`
  return /^[A-Za-z_]\w*$/.test(key) ? `->${key}` : `->{${string(key)}}`
}

const at = (data: Doc, keys: readonly Key[]): Doc => [data, keys.map(member)]

/** Writes the model's values as expressions of one script. A PHP string holds any bytes. */
export class PhpWriter extends Writer {
  protected readonly grammar: Grammar = {
    page: PAGE,
    opening: '<?php',
    comment: '//',
    sigil: '$',
    /** `?>` would end the script. */
    escapeComment: (text) => text.replaceAll('?>', '? >'),
    style: 'camel',
    reserved: 'argc argv attempt ch deadline isTransient response status this wait',
  }

  protected readonly primitives: Primitives = {
    env: (name) => `getenv('${name}')`,
    requiredEnv: (name) => this.callHelper('requireEnv', [string(name)]),
    file: (source) => {
      const path = [this.text(source.path)]
      return this.isProduction
        ? this.callHelper('readBytes', path)
        : call('file_get_contents', path)
    },
    stdin: () => 'stream_get_contents(STDIN)',
    command: ({ argv }) =>
      this.callHelper(
        'run',
        argv.map((arg) => this.text(arg)),
      ),
    joinCrlf: (rows) => hugging('implode', ['"\\r\\n"', array(rows, true)]),
    base64: ({ of }) => {
      const encoded = call('base64_encode', [this.text(of)])
      return outline(of).includes(':') ? this.variable('credentials', encoded) : encoded
    },
    urlencode: ({ of, inPath }) => call(inPath ? 'rawurlencode' : 'urlencode', [this.text(of)]),
    trim: (expansion) => {
      const trimmed = call('rtrim', [this.text(expansion.of), '"\\n"'])
      return isBinary(expansion.of) ? this.named(expansion, trimmed) : trimmed
    },
    strip: ({ of }) => call('trim', [this.text(of)]),
    unwrap: (expansion) => {
      const text = this.text(expansion.of)
      return this.named(expansion, call('str_replace', ['["\\r", "\\n"]', "''", text]))
    },
    basename: ({ of }) => call('basename', [this.text(of)]),
    'media-type': ({ of }) => this.callHelper('mediaType', [this.text(of)]),
    'with-colon': ({ of }) => {
      const login = super.variable('credentials', this.text(of))
      this.scope.add(braces(`if (!str_contains(${login}, ':'))`, [`${login} .= ':';`]))
      return login
    },
  }

  protected override readonly jsonLiterals: JsonLiterals = {
    object: (members, isRoot) => {
      if (members.length === 0) return 'new stdClass()'
      const entries = members.map(({ key, value }) => entry(string(key), this.json(value)))
      // An array with the keys 0, 1, 2… would be encoded as a list.
      const isList = members.every(({ key }, index) => key === String(index))
      return [isList ? '(object) ' : '', array(entries, isRoot && entries.length > 1)]
    },
    array: (written) => array(written),
  }

  /** JSON is decoded into objects, since an empty array could not stand for `{}`. */
  protected override readonly jq: Jq = {
    string: at,
    printed: (data, keys, isRaw) => {
      const value = [at(data, keys), keys.length > 0 ? ' ?? null' : '']
      this.helper('asJson', HELPERS.asJson)
      return this.callHelper(isRaw ? 'asText' : 'asJson', [value])
    },
    each: this.loop((item, data, keys, body) =>
      braces(['foreach (', at(data, keys), ` as ${item})`], [body]),
    ),
  }

  readonly string = string
  readonly declare = assign

  override variable(wanted: string, value: Doc): string {
    return this.isVariable(value) ? value : super.variable(wanted, value)
  }

  /** Imports a class that Composer has installed, and returns its name. */
  use(path: string): string {
    this.scope.imports.add(path)
    return path.slice(path.lastIndexOf('\\') + 1)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const uses = this.imports.map((path) => `use ${path};`)
    const autoload = uses.length > 0 && "require 'vendor/autoload.php';"
    return paragraphs([[autoload], uses, ...this.helpers, ...body])
  }

  protected template(value: Value): Doc {
    const operands: Doc[] = []
    const segments: Segment[] = []
    for (const part of value) {
      const operand = typeof part === 'string' ? string(part) : this.expansion(part)
      operands.push(operand)
      if (typeof part === 'string' && !part.includes('"')) segments.push(part)
      else if (this.isVariable(operand)) segments.push({ code: operand })
    }
    return segments.length === value.length ? template(segments) : concatenation(operands)
  }

  protected override multiline(value: Value): Doc | undefined {
    const marker = heredocMarker(value)
    if (!marker) return undefined
    const segment = (part: string | Expansion): Segment =>
      typeof part === 'string' ? part : { code: this.inHeredoc(part) }
    return heredoc(
      marker,
      splitLines(value, '\n').map((row) => row.map(segment)),
    )
  }

  protected envOr(name: string, fallback: Fallback): string {
    const local = this.variable(name, this.primitives.env(name))
    // `?:` would take "0" for empty.
    const isMissing = `${local} === false${fallback.orEmpty ? ` || ${local} === ''` : ''}`
    const otherwise = this.scope.inBranch(() => assign(local, this.text(fallback.value)))
    this.scope.add(braces(`if (${isMissing})`, otherwise))
    return local
  }

  /** How both clients print, read and save a body. `text` gives it as a string. */
  bodyReply(text: string, body: string = text): Reply {
    return {
      text,
      json: () => this.variable('data', call('json_decode', [text, 'flags: JSON_THROW_ON_ERROR'])),
      print: echo,
      printBody: echo(body),
      save: (saved) => this.save(saved, body),
    }
  }

  private save({ file, makeFolders }: SavedFile, bytes: string): Paragraph {
    const isUsedTwice = makeFolders || this.isProduction
    const path = isUsedTwice ? this.variable('path', this.text(file)) : this.text(file)
    const save = call('file_put_contents', [path, bytes])
    return [
      makeFolders &&
        braces(`if (!is_dir(dirname(${path})))`, [`mkdir(dirname(${path}), recursive: true);`]),
      this.isProduction ? throwIf([save, ' === false'], `"Cannot write {${path}}"`) : [save, ';'],
    ]
  }

  private callHelper(name: keyof typeof HELPERS, args: readonly Doc[]): Doc {
    return call(this.helper(name, HELPERS[name]), args)
  }

  private inHeredoc(expansion: Expansion): string {
    const value = this.expansion(expansion)
    return expansion.kind === 'variable' && !this.isVariable(value)
      ? this.readOnce(expansion.name, value)
      : this.variable(suggestName(expansion), value)
  }
}
