import { maskSecrets } from '../rules/support/secrets.js'
import { type Fence, sourceOf } from './fence.js'
import { codeFrame } from './frame.js'
import { type Line, lineIndexAt, type Point, splitLines } from './lines.js'

/** One part of a fence, tied to its place in the file. */
export interface PlacedText {
  pointAt(offset: number): Point
  frame(start: number, end: number): string
}

/** Places `sourceOf(fence)`. `fenceLine` is the 1-based line of the opening fence in `file`. */
export function placeSource(file: readonly Line[], fenceLine: number, fence: Fence): PlacedText {
  const source = sourceOf(fence)
  const lines = splitLines(source)
  let masked: Line[] | undefined
  return {
    pointAt(offset: number): Point {
      const index = lineIndexAt(lines, offset)
      const { text = '', start = 0 } = lines[index] ?? {}
      // An empty block has no line of its own.
      const line = source === '' ? fenceLine : fenceLine + 1 + index
      const inFile = file[line - 1]
      // Prefixes and half-used tabs change only the start of a line, so count from its end.
      const prefix = inFile && source !== '' ? inFile.text.length - text.length : 0
      const column = Math.max(0, prefix + offset - start)
      return { line, column: column + 1, offset: (inFile?.start ?? 0) + column }
    },
    frame(start: number, end: number): string {
      if (source === '') return ''
      masked ??= splitLines(maskSecrets(source))
      return codeFrame(masked, { start, end }, fenceLine + 1)
    },
  }
}

/** Places the fence's meta, which stands on the opening line. */
export function placeMeta(file: readonly Line[], fenceLine: number, fence: Fence): PlacedText {
  const meta = fence.meta ?? ''
  const { text = meta, start: lineStart = 0 } = file[fenceLine - 1] ?? {}
  const masked = [{ text: maskSecrets(text), start: 0 }]
  const columns = alignFromEnd(meta, text)
  const columnAt = (offset: number): number => columns[offset] ?? text.trimEnd().length
  return {
    pointAt(offset: number): Point {
      const column = columnAt(offset)
      return { line: fenceLine, column: column + 1, offset: lineStart + column }
    },
    frame: (start: number, end: number): string =>
      codeFrame(masked, { start: columnAt(start), end: columnAt(end) }, fenceLine),
  }
}

/** Where each character of the meta stands in its line, which may spell it `\"` or `&quot;`. */
function alignFromEnd(meta: string, line: string): number[] {
  const columns = new Array<number>(meta.length)
  let column = line.length
  for (let index = meta.length - 1; index >= 0; index--) {
    const character = meta.charAt(index)
    const reference = /&#?\w+;$/.exec(line.slice(Math.max(0, column - 32), column))
    if (reference && character !== ';') column -= reference[0].length
    else column = Math.max(0, line.lastIndexOf(character, column - 1))
    columns[index] = column
  }
  return columns
}
