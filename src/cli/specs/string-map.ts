// Ties the characters of a string in a spec to the text that spells them.
import { splitLines } from '../../page/lines.js'
import type { PlacedString } from './outline.js'

export interface StringMap {
  /** Where the character at an offset into the value stands in the file. */
  readonly offsetOf: (offset: number) => number
  /** Spells new text for the string. Undefined where lines are folded, or quotes may be needed. */
  readonly encode: ((text: string) => string) | undefined
}

const TOKENS = {
  '"': /\\(?:x..|u.{4}|U.{8}|\r\n|.)|./gs,
  "'": /''|./gs,
  plain: /./gs,
}
const ESCAPED_SPACE =
  /^\\(?:[nrtfv \t_LP]|(?:x|u00)(?:0[9a-dA-D]|20|[aA]0)|u(?:200[\daA]|202[89fF]|3000))$/

/** A `|` block: the lines are the same, but for their indentation. */
function mapBlock({ value, start, end }: PlacedString, file: string): StringMap {
  const [, ...typed] = splitLines(file.slice(start, end))
  const offsets: number[] = []
  let indent: string | undefined
  for (const [index, text] of value.split('\n').entries()) {
    const line = typed[index] ?? { start: end - start, text: '' }
    const width = Math.max(line.text.length - text.length, 0)
    if (text !== '') indent ??= ' '.repeat(width)
    for (let column = 0; column <= text.length; column++) {
      offsets.push(start + line.start + width + column)
    }
  }
  return {
    offsetOf: (offset) => offsets[offset] ?? end,
    encode: (text) => text.replaceAll('\n', `\n${indent ?? ''}`),
  }
}

/** Any other style keeps all but white space, so the other characters are counted off. */
function mapFlow({ value, start, end }: PlacedString, file: string): StringMap {
  const typed = file.slice(start, end).trimEnd()
  const [first] = typed
  const isQuoted = first === '"' || first === "'"
  const from = isQuoted ? 1 : first === '>' ? typed.search(/[\r\n]/) : 0
  const content = typed.slice(from, isQuoted ? -1 : undefined)
  const offsets: number[] = []
  for (const { 0: token, index } of content.matchAll(TOKENS[isQuoted ? first : 'plain'])) {
    if (/^\\[\r\n]/.test(token)) continue
    const offset = start + from + index
    const isSpace = /^\s$/.test(token) || ESCAPED_SPACE.test(token)
    const isSpaceDue = (): boolean => /\s/.test(value.charAt(offsets.length))
    if (!isSpace) while (isSpaceDue()) offsets.push(offset)
    if (!isSpace || isSpaceDue()) offsets.push(offset)
    if (/^\\U(?!0000)/.test(token)) offsets.push(offset)
  }
  const isJson = first === '"' && !/[\r\n]/.test(typed)
  return {
    offsetOf: (offset) => offsets[offset] ?? start + from + content.length,
    encode: isJson ? (text) => JSON.stringify(text).slice(1, -1) : undefined,
  }
}

export function mapString(string: PlacedString, file: string): StringMap {
  return file[string.start] === '|' ? mapBlock(string, file) : mapFlow(string, file)
}
