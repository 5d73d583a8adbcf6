// A simple jq path, read from what ConvertFrom-Json gives.
import type { Doc } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { quote } from './quote.js'
import { braces } from './syntax.js'

/** Without these, it would rewrite dates, ignore the case of names, and unwrap a list of one. */
export const parse = (json: Doc): Doc => [
  'ConvertFrom-Json ',
  json,
  ' -AsHashtable -DateKind String -NoEnumerate',
]

export const indexes = (keys: readonly Key[]): string =>
  keys.map((key) => `[${typeof key === 'string' ? quote([key]) : key}]`).join('')

/** The same path in what Invoke-RestMethod has parsed. */
export const properties = (keys: readonly Key[]): string[] =>
  keys.map((key) =>
    typeof key === 'number' ? `[${key}]` : `.${/^[A-Za-z_]\w*$/.test(key) ? key : quote([key])}`,
  )

export const toJson = (value: string): string => `ConvertTo-Json ${value} -Depth 100`

export const toText = (): Doc =>
  braces('function ConvertTo-Text($Value)', [
    `if ($Value -is [string]) { $Value.TrimEnd("\`n") } else { ${toJson('$Value')} }`,
  ])
