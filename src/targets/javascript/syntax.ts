// JavaScript laid out as Prettier does it.
import {
  choice,
  type Doc,
  fill,
  group,
  ifBreak,
  indent,
  isGroup,
  isList,
  join,
  line,
  list,
  type Maybe,
  mustBreak,
  present,
  softline,
} from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { columns } from '../../print/width.js'
import { escapeInvisible, quoted } from '../write/escape.js'

export const PAGE: PageStyle = { width: 80, indent: '  ' }

/** Letters that are identifiers in ES5, which is what Prettier goes by. */
const LETTER = 'A-Za-z$_À-ÖØ-öø-ȗΑ-Ρα-ωА-яぁ-ゔァ-ヺ一-龥가-힣'
const IDENTIFIER = new RegExp(`^[${LETTER}][${LETTER}\\d]*$`)
/** A string, or a property path with or without a default after it. */
const ATOM = /^["']|^\w+(?:\.\w+)+(?:$| )/
const SHORT_KEY = 5

/** What follows an object to read one of its members. */
export function member(key: string | number): string {
  if (typeof key === 'number') return `[${key}]`
  return IDENTIFIER.test(key) ? `.${key}` : `[${quoted(key)}]`
}

export function templateText(text: string, keepsLines: boolean): string {
  return escapeInvisible(text.replace(/[\\`]|\$(?=\{)/g, '\\$&'), keepsLines)
}

export function number(text: string): string {
  if (/^\d+$/.test(text)) return text
  return text
    .toLowerCase()
    .replace(/e\+?(-?)0*(?=\d)/, 'e$1')
    .replace(/e-?0$/, '')
    .replace(/(\.\d+?)0+(?=e|$)/, '$1')
}

export function milliseconds(seconds: number): string {
  const text = String(Math.ceil(seconds * 1000))
  return text.length > 4 ? text.replace(/\B(?=(?:\d{3})+$)/g, '_') : text
}

/** Strings and property paths move to the next line whole, since they cannot break inside. */
function afterOperator(value: Doc): Doc {
  const isAtom = typeof value === 'string' && ATOM.test(value)
  return isAtom ? group(indent([line, value])) : [' ', value]
}

function propertyKey(name: string): string {
  // As a plain key, this one would set the object's prototype.
  if (name === '__proto__') return `[${quoted(name)}]`
  return IDENTIFIER.test(name) ? name : quoted(name)
}

export function property(name: string, value: Doc): Doc {
  const key = propertyKey(name)
  const isShorthand = key === name && key === value && !/^(?:true|false|null)$/.test(name)
  if (isShorthand) return key
  return [key, ':', columns(key) < SHORT_KEY ? [' ', value] : afterOperator(value)]
}

export function object(properties: readonly Maybe<Doc>[], broken: boolean = false): Doc {
  return list('{', properties, '}', { padded: true, broken })
}

export function array(items: readonly Doc[], broken: boolean = false): Doc {
  return list('[', items, ']', { broken })
}

export function numberArray(items: readonly string[]): Doc {
  const words = items.map((item, index) => [item, index < items.length - 1 ? ',' : ifBreak(',')])
  return group(['[', indent([softline, fill(words)]), softline, ']'])
}

/** The bracket that an object or array opens with. */
function bracketOf(doc: Doc | undefined): Doc | undefined {
  if (doc === '{}' || doc === '[]') return doc.charAt(0)
  return isGroup(doc) && isList(doc.contents) ? doc.contents[0] : undefined
}

const opened = (doc: Doc): Doc => (isGroup(doc) ? group(doc.contents, true) : doc)

/** A last object or array opens on the line of the call, unless one of its kind comes before it. */
export function call(callee: Doc, args: readonly Maybe<Doc>[]): Doc {
  const items = present(args)
  const last = items.at(-1)
  const plain = list('(', items, ')')
  if (!isGroup(last) || bracketOf(last) === bracketOf(items.at(-2))) return [callee, plain]
  const leading = items.slice(0, -1)
  if (leading.some(mustBreak)) return [callee, plain]
  const hugged = ['(', join(', ', [...leading, opened(last)]), ')']
  const apart = opened(plain)
  return [callee, mustBreak(last) ? choice(hugged, apart) : choice(plain, hugged, apart)]
}

export function declare(name: string, value: Doc): Doc {
  return ['const ', name, ' =', afterOperator(value), ';']
}

export const statement = (expression: Doc): Doc => [expression, ';']

export const throwError = (message: string): Doc =>
  statement(call('throw new Error', [`\`${message}\``]))
