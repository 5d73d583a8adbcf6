import { type Doc, paragraphs } from '../../print/doc.js'
import { print } from '../../print/print.js'
import type { Json, Program, Request } from '../../request/model.js'
import {
  type Expansion,
  literal,
  outline,
  soleExpansion,
  type Value,
  type Variable,
} from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import { hasCrlfLines, heredocMarker, splitLines } from '../write/lines.js'
import { Scope, suggestName, wordSet } from '../write/scope.js'
import { type Paragraph, writeSteps } from '../write/steps.js'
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

const RESERVED = wordSet('argc argv attempt ch deadline isTransient response status this wait')

const isVariable = (doc: Doc): doc is string => typeof doc === 'string' && /^\$\w+$/.test(doc)

/** Writes the model's values as expressions of one script. A PHP string holds any bytes. */
export class PhpWriter {
  readonly scope = new Scope({ reserved: RESERVED, style: 'camel' })
  readonly isProduction: boolean

  constructor(readonly options: TargetOptions) {
    this.isProduction = options.style === 'production'
  }

  variable(wanted: string, value: Doc): string {
    if (isVariable(value)) return value
    return `$${this.scope.hoist(wanted, (name) => assign(`$${name}`, value))}`
  }

  text(value: Value): Doc {
    const text = literal(value)
    if (text !== undefined) return string(text)
    const sole = soleExpansion(value)
    if (sole) return this.expansion(sole)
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

  /** Like `text`, but text of several lines gets a name. */
  content(value: Value, wanted: string): Doc {
    const block = this.multiline(value)
    return block ? this.variable(wanted, block) : this.text(value)
  }

  json(json: Json, broken: boolean = false): Doc {
    switch (json.type) {
      case 'object': {
        const { members } = json
        if (members.length === 0) return 'new stdClass()'
        const entries = members.map(({ key, value }) => entry(string(key), this.json(value)))
        // An array with the keys 0, 1, 2… would be encoded as a list.
        const isList = members.every(({ key }, index) => key === String(index))
        return [isList ? '(object) ' : '', array(entries, broken && entries.length > 1)]
      }
      case 'array':
        return array(json.items.map((item) => this.json(item)))
      case 'string':
        return this.text(json.value)
      case 'number':
        return json.text
      case 'boolean':
        return String(json.value)
      case 'null':
        return 'null'
    }
  }

  write(program: Program, request: (request: Request) => readonly Paragraph[]): string {
    const body = writeSteps(program, {
      scope: this.scope,
      commentMark: '//',
      // `?>` would end the script.
      escapeComment: (text) => text.replaceAll('?>', '? >'),
      declareConstant: (name, { value }) =>
        assign(`$${name}`, this.multiline(value) ?? this.text(value)),
      request,
    })
    const helpers = [...this.scope.helpers.values()].map((helper) => [helper])
    return print(paragraphs([['<?php'], ...helpers, ...body]), PAGE)
  }

  private helper(name: keyof typeof HELPERS, args: readonly Doc[]): Doc {
    this.scope.helpers.set(name, HELPERS[name])
    return call(name, args)
  }

  private multiline(value: Value): Doc | undefined {
    if (hasCrlfLines(value)) {
      const rows = splitLines(value, '\r\n').map((row) => this.text(row))
      return hugging('implode', ['"\\r\\n"', array(rows, true)])
    }
    const marker = heredocMarker(value)
    if (!marker) return undefined
    const segment = (part: string | Expansion): Segment =>
      typeof part === 'string' ? part : { variable: this.named(part) }
    return heredoc(
      marker,
      splitLines(value, '\n').map((row) => row.map(segment)),
    )
  }

  private named(expansion: Expansion): string {
    const value = this.expansion(expansion)
    if (expansion.kind !== 'variable' || isVariable(value))
      return this.variable(suggestName(expansion), value)
    const { name } = expansion
    return `$${this.scope.once(name, name, (local) => assign(`$${local}`, value))}`
  }

  private environment({ name, fallback }: Variable): Doc {
    const read = `getenv('${name}')`
    if (fallback) {
      const local = this.variable(name, read)
      // `?:` would take "0" for empty.
      const isMissing = `${local} === false${fallback.orEmpty ? ` || ${local} === ''` : ''}`
      const otherwise = this.scope.inBranch(() => assign(local, this.text(fallback.value)))
      this.scope.add(braces(`if (${isMissing})`, otherwise))
      return local
    }
    if (!this.isProduction) return read
    const required = this.helper('requireEnv', [string(name)])
    return `$${this.scope.once(name, name, (local) => assign(`$${local}`, required))}`
  }

  private expansion(expansion: Expansion): Doc {
    switch (expansion.kind) {
      case 'variable':
        return this.environment(expansion)
      case 'constant':
        return `$${this.scope.nameOf(expansion)}`
      case 'file': {
        const path = [this.text(expansion.path)]
        return this.isProduction ? this.helper('readBytes', path) : call('file_get_contents', path)
      }
      case 'stdin':
        return 'stream_get_contents(STDIN)'
      case 'command':
        return this.helper(
          'run',
          expansion.argv.map((arg) => this.text(arg)),
        )
      case 'base64': {
        const encoded = call('base64_encode', [this.text(expansion.of)])
        return outline(expansion.of).includes(':') ? this.variable('credentials', encoded) : encoded
      }
      case 'urlencode':
        return call(expansion.inPath ? 'rawurlencode' : 'urlencode', [this.text(expansion.of)])
      case 'trim':
        return this.variable(
          suggestName(expansion),
          call('rtrim', [this.text(expansion.of), '"\\n"']),
        )
      case 'strip':
        return call('trim', [this.text(expansion.of)])
      case 'unwrap':
        return this.variable(
          suggestName(expansion),
          call('str_replace', ['["\\r", "\\n"]', "''", this.text(expansion.of)]),
        )
      case 'with-colon': {
        const typed = this.text(expansion.of)
        const login = `$${this.scope.hoist('credentials', (name) => assign(`$${name}`, typed))}`
        this.scope.add(braces(`if (!str_contains(${login}, ':'))`, [`${login} .= ':';`]))
        return login
      }
      case 'basename':
        return call('basename', [this.text(expansion.of)])
      case 'media-type':
        return this.helper('mediaType', [this.text(expansion.of)])
    }
  }
}
