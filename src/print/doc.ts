/** Code whose line breaks the printer decides, after Wadler's "A prettier printer". */
export type Doc = string | readonly Doc[] | Group | Indent | Line | IfBreak | Choice

interface Group {
  readonly type: 'group'
  readonly contents: Doc
  /** Its text on one line, so that nothing inside is measured twice. Undefined if it is broken. */
  readonly flat: string | undefined
}

interface Indent {
  readonly type: 'indent'
  readonly contents: Doc
}

interface Line {
  readonly type: 'line'
  /** What stands here when the line is not broken. Undefined if it always is. */
  readonly flat: string | undefined
}

interface IfBreak {
  readonly type: 'if-break'
  readonly broken: Doc
  readonly flat: string
}

interface Choice {
  readonly type: 'choice'
  readonly options: readonly [Doc, ...Doc[]]
}

export const line: Doc = { type: 'line', flat: ' ' }
export const softline: Doc = { type: 'line', flat: '' }
export const hardline: Doc = { type: 'line', flat: undefined }

export const isList = (doc: Doc): doc is readonly Doc[] => Array.isArray(doc)

export const isGroup = (doc: Doc | undefined): doc is Group =>
  typeof doc === 'object' && !isList(doc) && doc.type === 'group'

/** The document on one line. Undefined if it spans lines however wide the page is. */
function flatText(doc: Doc): string | undefined {
  if (typeof doc === 'string') return doc.includes('\n') ? undefined : doc
  if (isList(doc)) {
    let text = ''
    for (const item of doc) {
      const piece = flatText(item)
      if (piece === undefined) return undefined
      text += piece
    }
    return text
  }
  switch (doc.type) {
    case 'indent':
      return flatText(doc.contents)
    case 'choice':
      return flatText(doc.options[0])
    default:
      return doc.flat
  }
}

export const mustBreak = (doc: Doc): boolean => flatText(doc) === undefined

/** On one line if it fits there; otherwise each of its own lines is broken. */
export function group(contents: Doc, broken: boolean = false): Doc {
  return { type: 'group', contents, flat: broken ? undefined : flatText(contents) }
}

export const indent = (contents: Doc): Doc => ({ type: 'indent', contents })
export const ifBreak = (broken: Doc, flat: string = ''): Doc => ({ type: 'if-break', broken, flat })

/** The first option whose first line fits, or else the last. */
export const choice = (...options: [Doc, ...Doc[]]): Doc => ({ type: 'choice', options })

/** Items that are separated by spaces, and wrap like words. */
export const fill = (items: readonly Doc[]): Doc =>
  items.map((item, index) => (index === 0 ? item : group([line, item])))

export function join(separator: Doc, docs: readonly Maybe<Doc>[]): Doc[] {
  const joined: Doc[] = []
  for (const doc of docs) {
    if (doc === false || doc === undefined) continue
    if (joined.length > 0) joined.push(separator)
    joined.push(doc)
  }
  return joined
}

/** What a condition leaves in a list when it is not met. */
export type Maybe<Item> = Item | false | undefined

export function present<Item>(items: readonly Maybe<Item>[]): Item[] {
  return items.filter((item): item is Item => item !== false && item !== undefined)
}

/** One statement on each line. */
export const lines = (statements: readonly Maybe<Doc>[]): Doc[] => join(hardline, statements)

/** Statements that stand together, between blank lines. */
export type Paragraph = readonly Maybe<Doc>[]

/** Puts a blank line between them. Empty ones are left out. */
export function paragraphs(runs: readonly Paragraph[]): Doc[] {
  const joined: Doc[] = []
  for (const run of runs) {
    const statements = lines(run)
    if (statements.length === 0) continue
    if (joined.length > 0) joined.push(hardline, hardline)
    joined.push(statements)
  }
  return joined
}

/** `open`, the body one level in, and `close` if the language has one. */
export function block(open: Doc, body: readonly Maybe<Doc>[], close?: string): Doc {
  return [open, indent([hardline, lines(body)]), close === undefined ? '' : [hardline, close]]
}

const TRAILING_COMMA = ifBreak(',')

export interface ListStyle {
  /** Whether there are spaces inside the brackets on one line. */
  readonly padded?: boolean
  readonly broken?: boolean
  /** For languages that allow none. */
  readonly noTrailingComma?: boolean
}

/** A bracketed list: on one line, or with each item on its own. */
export function list(
  open: string,
  items: readonly Maybe<Doc>[],
  close: string,
  style?: ListStyle,
): Doc {
  const edge = style?.padded ? line : softline
  const inside = [edge]
  for (const item of items) {
    if (item === false || item === undefined) continue
    if (inside.length > 1) inside.push(',', line)
    inside.push(item)
  }
  if (inside.length === 1) return open + close
  if (!style?.noTrailingComma) inside.push(TRAILING_COMMA)
  return group([open, indent(inside), edge, close], style?.broken)
}
