// Docusaurus and Shiki take comments such as `# highlight-next-line` out of the code that they show.
// A reader never copies them, so they are no mistake where they would break a command.
import { type Diagnostic, type Edit, type Span, withFix } from '../text/diagnostic.js'
import { printRanges } from './line-marks.js'

/** A block's code as its reader sees it. */
export interface ShownCode {
  readonly text: string
  /** The highlighted lines, as fence options. Undefined if a marker says more than those can. */
  readonly marks: readonly string[] | undefined
  /** Moves a diagnostic from `text` back to the source. */
  restore(diagnostic: Diagnostic): Diagnostic
}

const MARKER =
  /^[ \t]*(?:#|\/\/) ?(highlight-(?:next-line|start|end)|\[!code [^\]\n]{1,80}\]) *(?:\n|$)|(?<![ \t])[ \t]+(?:#|\/\/) ?(\[!code [^\]\n]{1,80}\]) *$/gm
const MARKS_ONE_LINE = /^(?:highlight-next-line|\[!code (?:highlight|hl)\])$/

interface Cut {
  /** Its place in the shown text. */
  readonly at: number
  readonly length: number
  readonly marker: string
}

function marksOf(text: string, cuts: readonly Cut[]): string[] | undefined {
  const lines: number[] = []
  let [line, counted] = [1, 0]
  let rangeStart: number | undefined
  for (const { at, marker } of cuts) {
    line += text.slice(counted, at).split('\n').length - 1
    counted = at
    if (marker === 'highlight-start') rangeStart = line
    else if (marker === 'highlight-end') {
      for (let inside = rangeStart ?? line; inside < line; inside++) lines.push(inside)
      rangeStart = undefined
    } else if (MARKS_ONE_LINE.test(marker)) lines.push(line)
    else return undefined
  }
  return lines.length > 0 ? [`{${printRanges(lines, ',')}}`] : []
}

function restore(diagnostic: Diagnostic, cuts: readonly Cut[]): Diagnostic {
  const before = (offset: number): number =>
    cuts.reduce((sum, { at, length }) => sum + (at < offset ? length : 0), offset)
  const move = ({ start, end }: Span): Span => ({
    start: start < end ? before(start + 1) - 1 : before(start),
    end: before(end),
  })
  const keepsMarkers = ({ start, end }: Edit): boolean =>
    !cuts.some(({ at }) => start < at && at < end)
  const fix = diagnostic.fix?.every(keepsMarkers) ? diagnostic.fix : undefined
  const edits = fix?.map((edit) => ({ ...edit, ...move(edit) }))
  return { ...withFix(diagnostic, edits), ...move(diagnostic) }
}

export function withoutMarkers(source: string): ShownCode {
  if (!source.includes('highlight-') && !source.includes('[!code ')) {
    return { text: source, marks: [], restore: (diagnostic) => diagnostic }
  }
  const cuts: Cut[] = []
  let removed = 0
  const text = source.replace(MARKER, ({ length }, alone, trailing, offset: number) => {
    cuts.push({ at: offset - removed, length, marker: alone ?? trailing })
    removed += length
    return ''
  })
  return { text, marks: marksOf(text, cuts), restore: (found) => restore(found, cuts) }
}
