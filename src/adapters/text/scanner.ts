// Finds fences line by line, many times faster than a Markdown parser, and whatever else the page
// holds. It follows CommonMark's block structure, and departs from it only to find more fences.
import type { Line } from '../../page/lines.js'
import type { Part } from '../../page/model.js'
import type { Span } from '../../text/diagnostic.js'
import {
  CODE_INDENT,
  continueContainer,
  openContainer,
  type PrefixedBlock,
  prefixOf,
  THEMATIC_BREAK,
} from './containers.js'
import { Cursor } from './cursor.js'
import { isClosing, openingMarker, readInfo, type ScannedFence } from './fence.js'
import { frontMatterLength, HiddenRegions } from './hidden.js'

export type Dialect = 'markdown' | 'mdx' | 'markdoc'

export function dialectOf(path: string): Dialect {
  if (/\.mdx$/i.test(path)) return 'mdx'
  return /\.mdoc$/i.test(path) ? 'markdoc' : 'markdown'
}

interface OpenFence {
  readonly head: Omit<ScannedFence, 'value' | 'end' | 'lastLine'>
  readonly indent: number
  /** A closing marker is indented less than this. */
  readonly closingIndent: number
  readonly code: string[]
}

const DEEPEST = 100
const HEADING = /^#{1,6}(?:[ \t]|$)/
const HEADING_UNDERLINE = /^(?:=+|-+)[ \t]*$/
// Docusaurus reads .md files as MDX, which has no indented code.
const MDX_SYNTAX = /^(?:import\s.*['"];?\s*$|<[A-Z][a-z]+[\s/>A-Z])/
// Authors indent what they put in an HTML, Hugo, Liquid or directive block.
const OPENING_TAG = /^(?:<[a-z][\w-]*(?:[\s>]|$)|\{\{[<%]\s*\w|\{%-?\s*(?!end)\w|[:/]{3,}\s*\w)/i

class Scanner {
  private readonly hiddenRegions: HiddenRegions
  private readonly parts: Part<ScannedFence>[] = []
  /** Where the text starts that is in no part yet. */
  private taken = 0
  /** Where the last line ends that is not blank. */
  private contentEnd = 0
  private readonly containers: PrefixedBlock[] = []
  private fence: OpenFence | undefined
  private hiddenUntil: RegExp | undefined
  /** What came last in the innermost container. */
  private previous: 'paragraph' | 'fence' | 'item marker' | 'other' = 'other'
  private hasIndentedCode: boolean
  private afterOpeningTag = false

  constructor(
    private readonly text: string,
    private readonly lines: readonly Line[],
    private readonly dialect: Dialect,
  ) {
    this.hiddenRegions = new HiddenRegions(lines)
    this.hasIndentedCode = dialect === 'markdown'
  }

  scan(): Part<ScannedFence>[] {
    const { lines } = this
    const count = lines.at(-1)?.text === '' ? lines.length - 1 : lines.length
    const first = frontMatterLength(lines)
    this.taken = lines[first]?.start ?? this.text.length
    for (let index = first; index < count; index++) {
      const cursor = new Cursor(lines[index]?.text ?? '')
      this.readLine(cursor, index)
      if (/[^\s>]/.test(cursor.line)) this.contentEnd = this.spanOf(index).end
    }
    this.closeFence(count - 1)
    this.closeContainers(0)
    this.take({ start: this.text.length, end: this.text.length })
    return this.parts
  }

  private spanOf(index: number): Span {
    const { start = 0, text = '' } = this.lines[index] ?? {}
    return { start, end: start + text.length }
  }

  /** Makes the text before `span` a part, and puts `part`, or nothing, in the place of the span. */
  private take({ start, end }: Span, part?: Part<ScannedFence>): void {
    const text = this.text.slice(this.taken, start)
    if (text.trim() !== '') this.parts.push({ kind: 'markup', text, start: this.taken })
    if (part) this.parts.push(part)
    this.taken = Math.max(this.taken, end)
  }

  private get anyIndent(): boolean {
    return !this.hasIndentedCode || this.afterOpeningTag
  }

  private startsBlock(cursor: Cursor): boolean {
    return this.anyIndent || cursor.indent < CODE_INDENT
  }

  private readLine(cursor: Cursor, index: number): void {
    const depth = this.continueContainers(cursor)
    if (depth < this.containers.length) {
      this.closeFence(index - 1)
      this.hiddenUntil = undefined
    }
    if (this.fence) this.readCode(this.fence, cursor, index)
    else if (!this.hiddenUntil) this.readBlocks(cursor, index, depth)
    else {
      if (this.hiddenUntil.test(cursor.text)) this.hiddenUntil = undefined
      this.take(this.spanOf(index))
    }
  }

  /** Reads the prefixes of the open containers, and returns how many of them the line has. */
  private continueContainers(cursor: Cursor): number {
    const ended = this.containers.findIndex(
      (container) => !continueContainer(container, cursor, this.anyIndent),
    )
    return ended < 0 ? this.containers.length : ended
  }

  private closeContainers(depth: number): void {
    if (depth === this.containers.length) return
    const start = this.contentEnd
    for (const { tag } of this.containers.splice(depth).reverse()) {
      if (tag) this.take({ start, end: start }, { kind: 'close', name: tag.name, start })
    }
    this.previous = 'other'
  }

  private readBlocks(cursor: Cursor, index: number, continued: number): void {
    let depth = continued
    while (depth < DEEPEST && this.startsBlock(cursor)) {
      const inParagraph = this.previous === 'paragraph' && depth === this.containers.length
      const container = openContainer(cursor, { inParagraph, anyIndent: this.anyIndent })
      if (!container) break
      this.closeContainers(depth)
      depth = this.containers.push(container)
      const [{ tag }, line] = [container, this.spanOf(index)]
      if (tag) this.take(line, { kind: 'open', tag, start: line.start })
      this.previous = container.endsIfEmpty ? 'item marker' : 'other'
    }
    if (!cursor.isBlank) this.readLeaf(cursor, index, depth)
    else if (depth === continued) this.readBlank(depth)
  }

  private readBlank(depth: number): void {
    const endsItem = this.previous === 'item marker' && depth === this.containers.length
    this.closeContainers(endsItem ? depth - 1 : depth)
    if (this.previous === 'paragraph') this.previous = 'other'
  }

  private readLeaf(cursor: Cursor, index: number, depth: number): void {
    const startsBlock = this.startsBlock(cursor)
    // Indented code cannot interrupt a paragraph, so a fence there is meant as one.
    const marker = (startsBlock || this.previous === 'paragraph') && openingMarker(cursor.text)
    if (marker) {
      this.closeContainers(depth)
      this.openFence(cursor, index, marker)
      return
    }
    const isParagraph = startsBlock
      ? this.readText(cursor, index, depth)
      : this.previous === 'paragraph'
    // The lines of a paragraph may leave out their containers' prefixes.
    if (!isParagraph || this.previous !== 'paragraph') this.closeContainers(depth)
    this.previous = isParagraph ? 'paragraph' : 'other'
    const isIndentedCode = !startsBlock && !isParagraph
    if (isIndentedCode || this.hiddenUntil) this.take(this.spanOf(index))
  }

  /** Notes what a line of text means for later lines, and returns whether it is paragraph text. */
  private readText({ text, indent }: Cursor, index: number, depth: number): boolean {
    if (MDX_SYNTAX.test(text)) this.hasIndentedCode = false
    if (indent < CODE_INDENT) this.afterOpeningTag = OPENING_TAG.test(text)
    this.hiddenUntil = this.hiddenRegions.closingFor(text, index)
    if (this.hiddenUntil || HEADING.test(text) || THEMATIC_BREAK.test(text)) return false
    const inParagraph = this.previous === 'paragraph' && depth === this.containers.length
    return !(inParagraph && HEADING_UNDERLINE.test(text))
  }

  private openFence({ line, text, indent }: Cursor, index: number, marker: string): void {
    const before = line.slice(0, -text.length)
    const { lang, meta } = readInfo(text.slice(marker.length))
    const head = {
      lang,
      meta,
      marker,
      line: index + 1,
      start: (this.lines[index]?.start ?? 0) + before.length,
      prefix: before.trim() === '' ? before : prefixOf(this.containers) + ' '.repeat(indent),
      followsFence: this.previous === 'fence',
    }
    const margin = indent < CODE_INDENT ? 0 : indent
    const closingIndent = this.dialect === 'mdx' ? Infinity : margin + CODE_INDENT
    this.fence = { head, indent, closingIndent, code: [] }
  }

  private readCode(fence: OpenFence, cursor: Cursor, index: number): void {
    if (cursor.indent < fence.closingIndent && isClosing(cursor.text, fence.head.marker)) {
      this.closeFence(index)
      return
    }
    cursor.skipIndent(fence.indent)
    fence.code.push(' '.repeat(cursor.padding) + cursor.line.slice(cursor.index))
  }

  private closeFence(lastIndex: number): void {
    const last = this.lines[lastIndex]
    if (!this.fence || !last) return
    const { head, code } = this.fence
    const end = last.start + last.text.length
    const fence = { ...head, value: code.join('\n'), lastLine: lastIndex + 1, end }
    this.take({ start: this.spanOf(head.line - 1).start, end }, { kind: 'fence', fence })
    this.fence = undefined
    this.previous = 'fence'
  }
}

export function scanParts(
  text: string,
  lines: readonly Line[],
  dialect: Dialect,
): Part<ScannedFence>[] {
  return new Scanner(text, lines, dialect).scan()
}
