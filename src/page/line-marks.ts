import { type LineMap, mapToClient, mapToCurl, mapToOutput } from '../pipeline/line-map.js'

/** An item such as `{2,4-6}`, `ins={"new":3}`, `highlight=2-4` or `hl_lines="2 3"`. */
interface LineMark {
  readonly opening: string
  readonly lines: readonly number[]
  readonly closing: string
}

const BRACED = /^((?:[\w-]+=)?\{\s*(?:(["']).*\2\s*:\s*)?)(\d[\d\s,.-]*)(\})$/
const NAMED =
  /^((?:highlight|hl_lines|focus)=(["']?|\[,*)|(?:mark|ins|del)=)(\d[\d\s,:-]*)(["'\]]?)$/
/** In MDX style, these hold a number that is no line of the code. */
const STARTS_COUNT = /^(?:start\w*|\w*linenumbers?)=/i

function readMark(item: string, lineCount: number): LineMark | undefined {
  const [, opening, , ranges, closing = ''] = BRACED.exec(item) ?? NAMED.exec(item) ?? []
  if (!opening || !ranges || STARTS_COUNT.test(item)) return undefined
  const lines = [...ranges.matchAll(/(\d+)(?:\s*(?:[-:]|\.\.)\s*(\d+))?/g)].flatMap(
    ([, from, to = from]) => {
      const length = Math.min(Number(to), lineCount) - Number(from) + 1
      return Array.from({ length }, (_, index) => Number(from) + index)
    },
  )
  return { opening, lines, closing }
}

/** The lines that an item marks, if it is a line mark. */
export function markedLines(item: string, code: string): readonly number[] | undefined {
  return readMark(item, code.split('\n').length)?.lines
}

/** The item as it is, unless it is a line mark whose lines have moved. */
export function movedMark(item: string, code: string, map: LineMap): string {
  const mark = readMark(item, code.split('\n').length)
  const isInPlace = mark?.lines.every((line) => map(line).join() === String(line))
  return mark && !isInPlace ? moved(mark, map).join('') : item
}

export function printRanges(lines: readonly number[], separator: string): string {
  const marked = new Set(lines)
  const starts = [...marked].filter((line) => !marked.has(line - 1)).sort((a, b) => a - b)
  const ranges = starts.map((start) => {
    let end = start
    while (marked.has(end + 1)) end++
    return end > start ? `${start}-${end}` : String(start)
  })
  return ranges.join(separator)
}

/** The highlighter's options of one fence, for the code that is made from it. */
export class HostMeta {
  private readonly marks: readonly (LineMark | undefined)[]

  constructor(
    private readonly items: readonly string[],
    private readonly source: string,
  ) {
    this.marks = items.map((item) => readMark(item, source.split('\n').length))
  }

  get marksSomeLines(): boolean {
    return this.marks.some(Boolean) && this.source.includes('\\\n')
  }

  forTab(target: string, code: string): string {
    const { items, source, marks } = this
    if (code === source || !marks.some(Boolean)) return items.join(' ')
    const wanted = new Set(marks.flatMap((mark) => mark?.lines ?? []))
    const map = target === 'curl' ? mapToCurl(source, code) : mapToClient(source, code, wanted)
    return items
      .flatMap((item, index) => (marks[index] ? moved(marks[index], map) : item))
      .join(' ')
  }

  /** Only the marks: the other options were chosen for the command. */
  forOutput(): string {
    const marks = this.marks.filter((mark) => mark !== undefined)
    return marks.flatMap((mark) => moved(mark, mapToOutput(this.source))).join(' ')
  }
}

function moved({ opening, lines, closing }: LineMark, map: LineMap): string[] {
  const ranges = printRanges(lines.flatMap(map), /^hl_lines=["']/.test(opening) ? ' ' : ',')
  return ranges === '' ? [] : [opening + ranges + closing]
}
