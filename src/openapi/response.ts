// Compares a response that a page shows with those that its operation lists.
import { isJsonType } from '../request/headers.js'
import type { ExampleResponse, Finding } from '../rules/rule.js'
import { quoterOf } from '../rules/support/quote.js'
import { Word } from '../shell/bash/word.js'
import type { Span } from '../text/diagnostic.js'
import type { ShownValue } from '../text/shown-value.js'
import { compare } from './compare.js'
import { type ApiFinding, code, codeSeries } from './finding.js'
import { readContent, schemaFor } from './media-type.js'
import type { Operation } from './operation.js'
import { type Sample, UNKNOWN } from './sample.js'
import { isStandIn } from './scalar.js'
import { allows, fieldNames } from './shape.js'
import type { Spec } from './spec.js'

/** A stream shows one such value a line. */
const HOLDS_JSON = /ndjson|jsonl|json-seq|^\*\/\*$/
const ERROR_MEMBER = /^(?:errors?|message|detail|code)$/i

function wordAt(source: string, { start, end }: Span): Word {
  const text = source.slice(start, end)
  return new Word([{ start, end, text, quoting: 'single' }], { start, end })
}

const withinQuotes = ({ start, end }: Span): Span =>
  end - start > 2 ? { start: start + 1, end: end - 1 } : { start, end }

function sampleOf(value: ShownValue, source: string): Sample {
  const opening = { start: value.start, end: value.start + 1 }
  if (value.type === 'array') {
    return { type: 'array', span: opening, items: value.items.map((it) => sampleOf(it, source)) }
  }
  if (value.type === 'object') {
    const members = value.members.map((member) => ({
      name: member.key,
      span: wordAt(source, withinQuotes(member)),
      value: sampleOf(member.value, source),
    }))
    return { type: 'object', span: opening, members, isPartial: true }
  }
  // Few specs say which members of a response may be null.
  if (!('text' in value)) return UNKNOWN
  const span = wordAt(source, value.type === 'string' ? withinQuotes(value) : value)
  return { type: value.type, span, text: value.text }
}

/** The keys of `responses` that it may be. A status is more exact than its range, and that than `default`. */
function keysFor({ status, isError }: ExampleResponse, keys: readonly string[]): string[] {
  // What a page calls an error may come with any status, as a failed job does with 200.
  const tests =
    status === undefined
      ? isError
        ? [/^/]
        : [/^2/, /^default/]
      : [new RegExp(`^${status}$`), new RegExp(`^${String(status)[0]}xx$`, 'i'), /^default/]
  return (
    tests.map((test) => keys.filter((key) => test.test(key))).find(({ length }) => length > 0) ?? []
  )
}

class Responses {
  readonly keys: string[]
  private readonly nodes: Readonly<Record<string, unknown>>

  constructor(
    private readonly operation: Operation,
    private readonly spec: Spec,
  ) {
    this.nodes = spec.document.resolve(operation.node.responses) ?? {}
    this.keys = Object.keys(this.nodes).filter((key) => !key.startsWith('x-'))
  }

  get name(): string {
    return code(`${this.operation.method} ${this.operation.path}`)
  }

  /** Undefined if one of them leaves its JSON open, or none has any. */
  schemaOf(keys: readonly string[]): unknown {
    const { document } = this.spec
    const contents = keys.flatMap((key) => {
      const { content, schema } = document.resolve(this.nodes[key]) ?? {}
      // In Swagger 2.0, a response has one schema for all media types.
      if (schema !== undefined) return { type: '*/*', parameters: [], schema }
      return readContent(content, document).filter(
        ({ type }) => isJsonType(type) || HOLDS_JSON.test(type),
      )
    })
    return schemaFor(contents)
  }
}

/** Where the status stands, or else the first line. */
function statusSpan({ source, span, status }: ExampleResponse): Span {
  const text = source.slice(span.start, span.end)
  const { index = 0, 0: found = '' } =
    new RegExp(`(?<=HTTP\\S* )${status}`).exec(text) ?? /\S.*/.exec(text) ?? {}
  return { start: span.start + index, end: span.start + index + found.length }
}

/** Whether the spec names fields for the object, and the object has several, but none of those. */
function sharesNoField(sample: Sample, schema: unknown, spec: Spec): boolean {
  if (sample.type !== 'object') return false
  const shapes = spec.shapes.of(schema).filter((shape) => allows(shape, 'object'))
  const isListed = shapes.every((it) => it.fields.size > 0 && !it.isOpen && !it.isPartial)
  const names = sample.members.map(({ name }) => name).filter((name) => !isStandIn(name))
  const known = fieldNames(shapes)
  return shapes.length > 0 && isListed && names.length > 0 && !names.some((name) => known.has(name))
}

/** The items of a list repeat what the spec lacks, and once is enough to say so. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const said = new Set<string>()
  return findings.filter(
    ({ severity, message }) => severity !== 'info' || (!said.has(message) && said.add(message)),
  )
}

export function checkResponse(
  operation: Operation,
  response: ExampleResponse,
  spec: Spec,
): Finding[] {
  const responses = new Responses(operation, spec)
  const { source, status, isError, isDeclared } = response
  const findings: Finding[] = []
  let keys = keysFor(response, responses.keys)
  if (status !== undefined && keys.length === 0 && responses.keys.length > 0) {
    const message = `The spec does not list the status ${status} for ${responses.name}. It lists ${codeSeries(responses.keys, 'and')}.`
    findings.push({ span: statusSpan(response), message, severity: 'info' })
    if (!isError) keys = keysFor({ ...response, status: undefined }, responses.keys)
  }
  const schema = responses.schemaOf(keys)
  const quote = quoterOf(source)
  for (const value of response.values) {
    const sample = sampleOf(value, source)
    const found: readonly ApiFinding[] = compare(sample, schema, 'response', spec, quote)
    const isForeign = !found.some(({ isTypo }) => isTypo) && sharesNoField(sample, schema, spec)
    if (!isForeign)
      findings.push(...found.map(({ span, message, severity }) => ({ span, message, severity })))
    // A page may show a failure without calling it one.
    const mayBeError =
      status === undefined &&
      sample.type === 'object' &&
      sample.members.some(({ name }) => ERROR_MEMBER.test(name))
    if (!isForeign || mayBeError || sample.type !== 'object') continue
    const listed = codeSeries([...fieldNames(spec.shapes.of(schema))], 'and')
    const message = `The spec has none of these fields in the response of ${responses.name}. It lists ${listed}.`
    // Unless the fence says what it is, this may be a part of the response, or something else.
    findings.push({ span: sample.span, message, severity: isDeclared ? 'warning' : 'info' })
  }
  return withoutRepeats(findings)
}
