import { fillPlaceholders } from '../request/placeholder.js'
import { HOLE } from '../shell/bash/word.js'
import type { Document } from './document.js'
import { type ApiFinding, code, codeSeries, correction, type Quote, series } from './finding.js'
import { Dictionary, type NearMiss } from './near-miss.js'
import { once } from './once.js'
import type { Sample, Scalar } from './sample.js'
import type { Shape } from './shape.js'

const STAND_IN =
  /\0|\.{3}|…|\$[{(A-Za-z_]|^<.*>$|^:[a-z_]+$|^your[\w -]|^x{3,}$|^(?:string|number|integer|boolean)$/i
const CAPITALS = /^[A-Z][A-Z\d_]+$/
/** Short codes, such as those of languages and currencies, all lie near each other. */
const LONGEST_CODE = 3
const IGNORES_CASE = /case[- ]insensitive|not case[- ]sensitive/i
const FIRST_WORD = /(?:^|[.!?] )[A-Z][a-z]+(?=[ ,])/gm
const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
])
const TEXT_OF_TYPE: Readonly<Record<string, RegExp>> = {
  string: /^/,
  integer: /^[+-]?\d+$/,
  number: /^[+-]?[\d.]+(?:e[+-]?\d+)?$/i,
  boolean: /^(?:true|false|[01])$/i,
  null: /^null$/,
  // How an object is written as text is up to the server.
  object: /^/,
}

/** Whether the reader or the shell replaces this. Capitals may also be meant as they are. */
export const isStandIn = (text: string): boolean =>
  STAND_IN.test(text) || fillPlaceholders(text, HOLE) !== text

export const mayBeStandIn = (text: string): boolean => isStandIn(text) || CAPITALS.test(text)

export function hasType({ type, text }: Pick<Scalar, 'type' | 'text'>, shape: Shape): boolean {
  if (!shape.types) return true
  return shape.types.some((wanted) => {
    if (type === 'text') return TEXT_OF_TYPE[wanted]?.test(text) ?? false
    return wanted === type || (wanted === 'integer' && type === 'number' && Number(text) % 1 === 0)
  })
}

export function typeMismatch(
  { type, span }: Exclude<Sample, { type: 'unknown' }>,
  shapes: readonly Shape[],
): ApiFinding {
  const article = (name: string): string =>
    name === 'null' ? 'null' : `${/^[aio]/.test(name) ? 'an' : 'a'} ${name}`
  const wanted = [...new Set(shapes.flatMap(({ types }) => types ?? []))].map(article)
  const given = type === 'text' ? '' : `, not ${article(type)}`
  const message = `The spec has ${series(wanted, 'or')} here${given}. Change the value, or the spec.`
  return { rule: 'schema-mismatch', severity: 'info', span, message }
}

const setOf = once((values: readonly unknown[]) => new Set(values))

/** Loose about type, since YAML reads the `1.0` in an `enum` of strings as a number. */
function isAmong({ type, text }: Scalar, values: readonly unknown[]): boolean {
  const keyword = KEYWORDS.get(type === 'text' ? text.toLowerCase() : text)
  const set = setOf(values)
  return set.has(text) || set.has(Number(text)) || (keyword !== undefined && set.has(keyword))
}

const choicesOf = once((shapes: readonly Shape[]) => {
  const values = [...new Set(shapes.flatMap(({ values }) => values ?? []))].filter(
    (value) => typeof value !== 'object',
  )
  const names = values.filter((value) => typeof value === 'string')
  const hasCapitals = names.some((name) => CAPITALS.test(name))
  return { values, hasCapitals, dictionary: new Dictionary(names) }
})

/** Whether the spec itself writes values in the case of `typed`, so that the server takes both. */
function spellsSo(typed: string, shapes: readonly Shape[], document: Document): boolean {
  const notes = [...new Set(shapes.flatMap(({ notes }) => notes))].join('\n')
  if (document.quotes(typed) || IGNORES_CASE.test(notes)) return true
  // The first word of a sentence has a capital whatever it means.
  const words = new Set(notes.replace(FIRST_WORD, '').match(/[\w-]+/g))
  const recase = (name: string): string =>
    typed === typed.toUpperCase() ? name.toUpperCase() : name.toLowerCase()
  const { values } = choicesOf(shapes)
  const quotesAnother = (value: unknown): boolean =>
    typeof value === 'string' &&
    !setOf(values).has(recase(value)) &&
    words.has(recase(value)) &&
    document.quotes(recase(value))
  return words.has(typed) || (typed === recase(typed) && values.some(quotesAnother))
}

/** A value that is a slip for one that the spec lists. */
export function valueTypo({ span }: Scalar, miss: NearMiss, quote: Quote): ApiFinding {
  return {
    rule: 'schema-mismatch',
    severity: 'warning',
    span,
    message: `The spec does not allow ${quote(span)} here. Did you mean ${code(miss.name)}?`,
    isTypo: true,
    ...correction(span, miss, miss.edits > 0 && miss.name.length <= LONGEST_CODE),
  }
}

/** A value passes if any of the shapes takes it. */
export function compareScalar(
  sample: Scalar,
  shapes: readonly Shape[],
  document: Document,
  quote: Quote,
  isResponse: boolean,
): ApiFinding | undefined {
  const { type, text, span } = sample
  const isText = type === 'string' || type === 'text'
  if (type === 'null' && shapes.some(({ isNullable }) => isNullable)) return undefined
  const typed = shapes.filter((shape) => hasType(sample, shape))
  if (typed.some(({ values }) => !values || isAmong(sample, values))) return undefined
  if (isText && isStandIn(text)) return undefined
  if (typed.length === 0) {
    return isText && CAPITALS.test(text) ? undefined : typeMismatch(sample, shapes)
  }
  const { values, hasCapitals, dictionary } = choicesOf(
    typed.length < shapes.length ? typed : shapes,
  )
  const miss = isText ? dictionary.findNearMiss(text) : undefined
  const isSlip = miss?.isSlip && (miss.name.length > LONGEST_CODE || miss.isOnly)
  const isRecased = isSlip && miss.name.toLowerCase() === text.toLowerCase()
  // A server may answer in the case that it was asked in.
  const mayBeRight = isRecased && (isResponse || spellsSo(text, shapes, document))
  if (isSlip && !mayBeRight) return valueTypo(sample, miss, quote)
  if (values.length === 0 || (CAPITALS.test(text) && !hasCapitals && !isRecased)) return undefined
  const message = isRecased
    ? `The spec lists ${quote(span)} as ${code(miss.name)}. Check whether the server uses both.`
    : `The spec does not allow ${quote(span)} here. It lists ${codeSeries(values, 'and')}.`
  return { rule: 'schema-mismatch', severity: 'info', span, message }
}
