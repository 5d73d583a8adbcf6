// Python laid out so that Black leaves it alone.
import { choice, type Doc, hardline, indent, list, type Maybe } from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { characters } from '../../print/width.js'
import { escapeInvisible, escapeQuoted, preferredQuote } from '../write/escape.js'

export const PAGE: PageStyle = { width: 88, indent: '    ', measure: characters }

/** Text, or an expression to put in its place. The expression holds no quote and no backslash. */
export type Segment = string | { readonly code: (quote: string) => string }

export function string(segments: readonly Segment[], spansLines: boolean): string {
  const text = segments.filter((segment) => typeof segment === 'string').join('_')
  const isFormat = segments.some((segment) => typeof segment !== 'string')
  const quote = spansLines ? '"' : preferredQuote(text)
  const inner = segments.map((segment, index) => {
    if (typeof segment !== 'string') return `{${segment.code(quote === '"' ? "'" : '"')}}`
    const plain = isFormat ? segment.replace(/[{}]/g, '$&$&') : segment
    if (!spansLines) return escapeQuoted(plain, quote)
    const endsEarly = index === segments.length - 1 ? /\\|"(?=""|"?$)/g : /\\|"(?="")/g
    return escapeInvisible(plain.replace(endsEarly, '\\$&'), true)
  })
  const delimiter = spansLines ? '"""' : quote
  return `${isFormat ? 'f' : ''}${delimiter}${inner.join('')}${delimiter}`
}

export const number = (text: string): string => text.toLowerCase().replace('e+', 'e')

export const keyword = (name: string, value: Doc): Doc => [name, '=', value]
export const entry = (key: string, value: Doc): Doc => [key, ': ', value]
export const dict = (entries: readonly Doc[], broken: boolean = false): Doc =>
  list('{', entries, '}', { broken })
export const array = (items: readonly Doc[], broken: boolean = false): Doc =>
  list('[', items, ']', { broken })
export const tuple = (items: readonly Maybe<Doc>[]): Doc => list('(', items, ')')

export function assign(name: string, value: Doc): Doc {
  const fitsAlone =
    typeof value === 'string' &&
    !value.includes('\n') &&
    characters(value) + PAGE.indent.length <= PAGE.width
  return [
    name,
    ' = ',
    fitsAlone ? choice(value, ['(', indent([hardline, value]), hardline, ')']) : value,
  ]
}
