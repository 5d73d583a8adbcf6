// PowerShell laid out as PSScriptAnalyzer's formatter has it.
import { type Doc, group, indent, join, line, softline } from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { quote } from './quote.js'

export const PAGE: PageStyle = { width: 100, indent: '    ' }

/** A `note` is a comment above the entry. */
export type Entry = readonly [key: string, value: Doc, note?: string]

/** Keys longer than this are not worth aligning the others with. */
const LONGEST_ALIGNED = 40

export function hashtable(entries: readonly Entry[], broken: boolean = entries.length > 1): Doc {
  if (entries.length === 0) return '@{}'
  const keys = entries.map(([key]) => (/^[A-Za-z_]\w*$/.test(key) ? key : quote([key])))
  const width = keys.reduce(
    (most, { length }) => (length > LONGEST_ALIGNED ? most : Math.max(most, length)),
    0,
  )
  const rows = entries.flatMap(([, value, note], index): Doc[] => [
    ...(note ? [`# ${note}`] : []),
    [(keys[index] ?? '').padEnd(width), ' = ', value],
  ])
  return group(['@{', indent([line, join(line, rows)]), line, '}'], broken || rows.length > 1)
}

export const array = (items: readonly Doc[]): Doc =>
  items.length === 0
    ? '@()'
    : group(['@(', indent([softline, join([',', line], items)]), softline, ')'])

export const assign = (variable: string, value: Doc): Doc => [variable, ' = ', value]
