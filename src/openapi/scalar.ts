import { fillPlaceholders } from '../request/placeholder.js'
import type { RuleContext } from '../rules/rule.js'
import { HOLE } from '../shell/bash/word.js'
import { type ApiFinding, code, correction, series } from './finding.js'
import { findNearMiss } from './near-miss.js'
import type { Sample, Scalar } from './sample.js'
import type { Shape } from './shape.js'

const STAND_IN =
  /\0|\.{3}|…|\$[{(A-Za-z_]|^<.*>$|^:[a-z_]+$|^your[\w -]|^x{3,}$|^(?:string|number|integer|boolean)$/i
const CAPITALS = /^[A-Z][A-Z\d_]+$/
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
  const message = `The spec takes ${series(wanted, 'or')} here${given}. Change the value, or the spec.`
  return { rule: 'schema-mismatch', severity: 'info', span, message }
}

/** Loose about type, since YAML reads the `1.0` in an `enum` of strings as a number. */
function isValue({ type, text }: Scalar, value: unknown): boolean {
  if (typeof value === 'string') return value === text
  if (typeof value === 'number') return Number(text) === value
  const isKeyword = typeof value === 'boolean' || value === null
  return isKeyword && String(value) === (type === 'text' ? text.toLowerCase() : text)
}

/** A value passes if any of the shapes takes it. */
export function compareScalar(
  sample: Scalar,
  shapes: readonly Shape[],
  context: RuleContext,
): ApiFinding | undefined {
  const { type, text, span } = sample
  const isText = type === 'string' || type === 'text'
  if (type === 'null' && shapes.some(({ isNullable }) => isNullable)) return undefined
  const typed = shapes.filter((shape) => hasType(sample, shape))
  if (typed.some(({ values }) => values?.some((value) => isValue(sample, value)) ?? true)) {
    return undefined
  }
  if (isText && isStandIn(text)) return undefined
  if (typed.length === 0) {
    return isText && CAPITALS.test(text) ? undefined : typeMismatch(sample, shapes)
  }
  const values = [...new Set(typed.flatMap(({ values }) => values ?? []))].filter(
    (value) => typeof value !== 'object',
  )
  const names = values.filter((value) => typeof value === 'string')
  const miss = isText ? findNearMiss(text, names) : undefined
  // Short codes, such as those of languages and currencies, all lie near each other.
  const isSure = miss?.isSlip === true && (miss.name.length > 3 || miss.isOnly)
  const isPlaceholder = CAPITALS.test(text) && !names.some((name) => CAPITALS.test(name))
  if (values.length === 0 || (isPlaceholder && !isSure)) return undefined
  const advice = isSure
    ? `Did you mean ${code(miss.name)}?`
    : `It lists ${series(values.map(code), 'and')}.`
  return {
    rule: 'schema-mismatch',
    severity: isSure ? 'warning' : 'info',
    span,
    message: `The spec does not allow ${context.quote(span)} here. ${advice}`,
    isTypo: isSure,
    fix: isSure ? correction(span, miss) : undefined,
  }
}
