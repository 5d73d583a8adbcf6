import { type Doc, paragraphs } from '../../print/doc.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { CommandOutput, Derived, FileContent } from '../../request/value.js'
import { type Expansion, isBinary, outline, type Value } from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Draft } from '../write/draft.js'
import type { Grammar } from '../write/grammar.js'
import { hasCrlfLines, heredocMarker, splitLines } from '../write/lines.js'
import { suggestName } from '../write/scope.js'
import type { Paragraph } from '../write/steps.js'
import type { Fallback, Reply } from '../write/writer.js'
import { Writer } from '../write/writer.js'
import { HELPERS } from './helpers.js'
import {
  array,
  assign,
  braces,
  call,
  concatenation,
  entry,
  heredoc,
  hugging,
  PAGE,
  type Segment,
  string,
  template,
} from './syntax.js'

const GRAMMAR: Grammar = {
  page: PAGE,
  opening: '<?php',
  comment: '//',
  sigil: '$',
  style: 'camel',
  reserved: 'argc argv attempt ch deadline isTransient response status this wait',
}

const isVariable = (doc: Doc): doc is string => typeof doc === 'string' && /^\$\w+$/.test(doc)

function member(key: Key): string {
  if (typeof key === 'number') return `[${key}]`
  return /^[A-Za-z_]\w*$/.test(key) ? `->${key}` : `->{${string(key)}}`
}

/** Writes the model's values as expressions of one script. A PHP string holds any bytes. */
export class PhpWriter extends Writer {
  constructor(options: TargetOptions, draft: Draft) {
    super(GRAMMAR, options, draft)
  }

  string(text: string): string {
    return string(text)
  }

  declare(name: string, value: Doc): Doc {
    return assign(name, value)
  }

  override variable(wanted: string, value: Doc): string {
    return isVariable(value) ? value : super.variable(wanted, value)
  }

  /** Imports a class that Composer has installed, and returns its name. */
  use(path: string): string {
    this.scope.imports.add(path)
    return path.slice(path.lastIndexOf('\\') + 1)
  }

  protected file(body: readonly Paragraph[]): Doc {
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    const uses = [...this.scope.imports].sort().map((path) => `use ${path};`)
    const autoload = uses.length > 0 && "require 'vendor/autoload.php';"
    return paragraphs([[autoload], uses, ...helpers, ...body])
  }

  protected template(value: Value): Doc {
    const operands: Doc[] = []
    const segments: Segment[] = []
    for (const part of value) {
      const operand = typeof part === 'string' ? string(part) : this.expansion(part)
      operands.push(operand)
      if (typeof part === 'string' && !part.includes('"')) segments.push(part)
      else if (isVariable(operand)) segments.push({ variable: operand })
    }
    return segments.length === value.length ? template(segments) : concatenation(operands)
  }

  protected override multiline(value: Value): Doc | undefined {
    if (hasCrlfLines(value)) {
      const rows = splitLines(value, '\r\n').map((row) => this.text(row))
      return hugging('implode', ['"\\r\\n"', array(rows, true)])
    }
    const marker = heredocMarker(value)
    if (!marker) return undefined
    const segment = (part: string | Expansion): Segment =>
      typeof part === 'string' ? part : { variable: this.inHeredoc(part) }
    return heredoc(
      marker,
      splitLines(value, '\n').map((row) => row.map(segment)),
    )
  }

  /** `?>` would end the script. */
  protected override escapeComment(text: string): string {
    return text.replaceAll('?>', '? >')
  }

  protected override jsonObject(members: readonly JsonMember[], isRoot: boolean): Doc {
    if (members.length === 0) return 'new stdClass()'
    const entries = members.map(({ key, value }) => entry(string(key), this.json(value)))
    // An array with the keys 0, 1, 2… would be encoded as a list.
    const isList = members.every(({ key }, index) => key === String(index))
    return [isList ? '(object) ' : '', array(entries, isRoot && entries.length > 1)]
  }

  protected override jsonArray(items: readonly Json[]): Doc {
    return array(items.map((item) => this.json(item)))
  }

  /** `json` is text. It is decoded into objects, since an empty array could not stand for `{}`. */
  protected override jq(json: Doc, keys: readonly Key[], isRaw: boolean): Doc {
    return this.printed(this.decode(json), keys, isRaw)
  }

  protected override jqString(json: Doc, keys: readonly Key[]): Doc {
    return [this.decode(json), keys.map(member)]
  }

  protected override jqEach(json: Doc, path: JsonPath, print: Reply['print']): Doc {
    const items = this.decode(json) + path.keys.map(member).join('')
    const item = `$${this.scope.fresh('item')}`
    return braces(`foreach (${items} as ${item})`, [
      print(this.printed(item, path.inEach ?? [], path.isRaw)),
    ])
  }

  protected override env(name: string): string {
    return `getenv('${name}')`
  }

  protected override requiredEnv(name: string): Doc {
    return this.callHelper('requireEnv', [string(name)])
  }

  protected override envOr(name: string, fallback: Fallback): string {
    const local = this.variable(name, this.env(name))
    // `?:` would take "0" for empty.
    const isMissing = `${local} === false${fallback.orEmpty ? ` || ${local} === ''` : ''}`
    const otherwise = this.scope.inBranch(() => assign(local, this.text(fallback.value)))
    this.scope.add(braces(`if (${isMissing})`, otherwise))
    return local
  }

  protected override readFile(source: FileContent): Doc {
    const path = [this.text(source.path)]
    return this.isProduction ? this.callHelper('readBytes', path) : call('file_get_contents', path)
  }

  protected override readStdin(): string {
    return 'stream_get_contents(STDIN)'
  }

  protected override run({ argv }: CommandOutput): Doc {
    return this.callHelper(
      'run',
      argv.map((arg) => this.text(arg)),
    )
  }

  protected override base64({ of }: Derived): Doc {
    const encoded = call('base64_encode', [this.text(of)])
    return outline(of).includes(':') ? this.variable('credentials', encoded) : encoded
  }

  protected override urlencode({ of, inPath }: Derived): Doc {
    return call(inPath ? 'rawurlencode' : 'urlencode', [this.text(of)])
  }

  protected override trim(expansion: Derived): Doc {
    const trimmed = call('rtrim', [this.text(expansion.of), '"\\n"'])
    return isBinary(expansion.of) ? this.named(expansion, trimmed) : trimmed
  }

  protected override strip({ of }: Derived): Doc {
    return call('trim', [this.text(of)])
  }

  protected override unwrap(expansion: Derived): Doc {
    const text = this.text(expansion.of)
    return this.named(expansion, call('str_replace', ['["\\r", "\\n"]', "''", text]))
  }

  protected override basename({ of }: Derived): Doc {
    return call('basename', [this.text(of)])
  }

  protected override mediaType({ of }: Derived): Doc {
    return this.callHelper('mediaType', [this.text(of)])
  }

  protected override withColon({ of }: Derived): Doc {
    const login = super.variable('credentials', this.text(of))
    this.scope.add(braces(`if (!str_contains(${login}, ':'))`, [`${login} .= ':';`]))
    return login
  }

  private decode(json: Doc): string {
    return this.variable('data', call('json_decode', [json, 'flags: JSON_THROW_ON_ERROR']))
  }

  private printed(data: string, keys: readonly Key[], isRaw: boolean): Doc {
    const value = keys.length > 0 ? `${data}${keys.map(member).join('')} ?? null` : data
    this.helper('asJson', HELPERS.asJson)
    return this.callHelper(isRaw ? 'asText' : 'asJson', [value])
  }

  private callHelper(name: keyof typeof HELPERS, args: readonly Doc[]): Doc {
    return call(this.helper(name, HELPERS[name]), args)
  }

  private inHeredoc(expansion: Expansion): string {
    const value = this.expansion(expansion)
    return expansion.kind === 'variable' && !isVariable(value)
      ? this.readOnce(expansion.name, value)
      : this.variable(suggestName(expansion), value)
  }
}
