// The JSON of a real response.
import type { Key } from '../request/selection.js'

/** An integer too large for a double is a bigint, since it may be an id that has to go back whole. */
export type RealValue = null | boolean | number | bigint | string | RealValue[] | RealObject
export type RealObject = { readonly [key: string]: RealValue }

const STRING_OR_BIG_INTEGER = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\w.+-])(-?\d{16,})(?![\w.])/g
/** A noncharacter, which marks the digits of a bigint while they are a string. */
const MARK = '\ufdd0'
const MARKED = /^\ufdd0-?\d+$/

function parse(text: string): RealValue {
  const value = JSON.parse(text)
  if (!/\d{16}/.test(text)) return value
  return JSON.parse(
    text.replace(STRING_OR_BIG_INTEGER, (whole, digits) => (digits ? `"${MARK}${digits}"` : whole)),
    (_key, it) => (typeof it === 'string' && MARKED.test(it) ? BigInt(it.slice(1)) : it),
  )
}

/** One value, or one for each line. Undefined if the body is not JSON. */
export function parseBody(body: Buffer): RealValue[] | undefined {
  const text = body.toString().trim()
  try {
    return [parse(text)]
  } catch {
    try {
      return text.split(/\n+/).map(parse)
    } catch {
      return undefined
    }
  }
}

export function printJson(value: RealValue, indent: string = ''): string {
  const marked = (_key: string, it: RealValue): RealValue =>
    typeof it === 'bigint' ? MARK + it : it
  return JSON.stringify(value, marked, indent).replace(/"\ufdd0(-?\d+)"/g, '$1')
}

export const isObject = (value: RealValue | undefined): value is RealObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export function typeOf(value: RealValue): string {
  if (value === null) return 'null'
  return Array.isArray(value) ? 'array' : typeof value === 'bigint' ? 'number' : typeof value
}

export function childOf(value: RealValue | undefined, key: Key): RealValue | undefined {
  if (typeof key === 'number') return Array.isArray(value) ? value[key] : undefined
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined
}

export const valueAt = (
  value: RealValue | undefined,
  keys: readonly Key[],
): RealValue | undefined => keys.reduce(childOf, value)

/** As jq writes it: `.items[0].id`. */
export function pathText(keys: readonly Key[]): string {
  const steps = keys.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
  return steps.join('').replace(/^(?!\.)/, '.')
}
