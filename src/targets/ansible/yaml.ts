// YAML 1.1, as Ansible reads it.
import { type Doc, hardline, indent, isList, lines, type Maybe, present } from '../../print/doc.js'
import { escapeInvisible, escapeQuoted, spansLines } from '../write/escape.js'

const PLAIN =
  /^(?!(?:y|n|yes|no|on|off|true|false|null)$)[A-Za-z_/](?:[!-9;-~]|:(?=\S)| (?=[^\s#]))*$/i
/** YAML takes these two only as escapes. */
const NONCHARACTER = /[\ufffe\uffff]/g

export function inlineScalar(text: string): string {
  if (PLAIN.test(text)) return text
  const escaped = escapeQuoted(text, '"').replace(
    NONCHARACTER,
    (it) => `\\u${it.charCodeAt(0).toString(16)}`,
  )
  const readsBetterSingle =
    /["\\]/.test(text) && !/['\ufffe\uffff]/.test(text) && escapeInvisible(text) === text
  return readsBetterSingle ? `'${text}'` : `"${escaped}"`
}

export function scalar(text: string): Doc {
  const isBlock =
    spansLines(text) &&
    escapeInvisible(text, true) === text &&
    !/^\s|\n\s*\n$| $|[\ufffe\uffff]/.test(text)
  if (!isBlock) return inlineScalar(text)
  const rows = text.replace(/\n$/, '').split('\n')
  return [text.endsWith('\n') ? '|' : '|-', indent([hardline, lines(rows)])]
}

/** Mappings and sequences, which start on a line of their own. */
const collections = new WeakSet<object>()

function collection(rows: readonly Doc[], empty: string): Doc {
  if (rows.length === 0) return empty
  const doc = lines(rows)
  collections.add(doc)
  return doc
}

export const entry = (key: string, value: Doc): Doc => [
  inlineScalar(key),
  isList(value) && collections.has(value) ? [':', indent([hardline, value])] : [': ', value],
]

export const mapping = (entries: readonly Maybe<Doc>[]): Doc => collection(present(entries), '{}')

export const item = (value: Doc): Doc => ['- ', indent(value)]

export const sequence = (items: readonly Doc[]): Doc => collection(items.map(item), '[]')
