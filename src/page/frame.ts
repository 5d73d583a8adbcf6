import type { Span } from '../text/diagnostic.js'
import { type Line, lineIndexAt } from './lines.js'

const LINES_BEFORE = 2
const LINES_AFTER = 1
const WIDTH = 100

// Controls, line separators, and the invisible marks that hide or reorder text.
const UNSAFE = /[\p{Cc}\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/gu
const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u

/** Text that stays one line and cannot drive a terminal. Its length does not change. */
export function harmless(text: string): string {
  return text.replace(UNSAFE, (character) => {
    if (character === '\t') return ' '
    const code = character.charCodeAt(0)
    // U+2400 and on are the pictures of the C0 controls, such as ␛.
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\ufffd'
  })
}

function terminalWidth(text: string): number {
  let width = 0
  for (const character of text) {
    if (!/\p{Mn}/u.test(character)) width += WIDE.test(character) ? 2 : 1
  }
  return width
}

function crop(text: string, from: number): string {
  const before = from > 0 && text !== '' ? '…' : ''
  const after = text.length > from + WIDTH ? '…' : ''
  const shown = text.slice(from, from + WIDTH).replace(/\p{Cs}/gu, '\ufffd')
  return before + harmless(shown) + after
}

/** The lines around `span`, with carets under it. The caller has masked the secrets in `lines`. */
export function codeFrame(lines: readonly Line[], span: Span, firstLineNumber: number): string {
  const marked = lineIndexAt(lines, span.start)
  const first = Math.max(0, marked - LINES_BEFORE)
  const shown = lines.slice(first, marked + LINES_AFTER + 1)
  const gutter = String(firstLineNumber + first + shown.length - 1).length

  const rows = shown.flatMap(({ text, start }, index) => {
    const number = String(firstLineNumber + first + index).padStart(gutter)
    if (first + index !== marked) return `  ${number} | ${crop(text, 0)}`.trimEnd()
    const column = Math.max(0, span.start - start)
    const from = text.length > WIDTH && column > WIDTH * 0.8 ? column - WIDTH / 2 : 0
    const indent = terminalWidth(text.slice(from, column)) + (from > 0 ? 1 : 0)
    const underlined = text.slice(column, Math.min(span.end - start, from + WIDTH))
    const carets = ' '.repeat(indent) + '^'.repeat(Math.max(1, terminalWidth(underlined)))
    return [`> ${number} | ${crop(text, from)}`.trimEnd(), `  ${' '.repeat(gutter)} | ${carets}`]
  })
  return rows.join('\n')
}
