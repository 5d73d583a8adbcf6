// MkDocs parses with Python-Markdown, which nests only in steps of four spaces and only after a
// blank line. It finds a fence at any indentation, but not tabs.
import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import type { Edit } from '../../text/diagnostic.js'
import { endingOf, replaceFences } from '../pages/rewrite.js'
import type { FormatContext } from './format.js'

const STEP = 4
const QUOTE_MARKS = /^(?:[ \t]*> ?)*/
const LIST_ITEM = /^(?:[-+*]|\d+\.) /
/** An admonition, tab, footnote or definition. Unlike a list, each may interrupt a paragraph. */
const OTHER_CONTAINER = /^(?:(?:!!!|\?\?\?\+?) *\w|===[!+]* +"|\[\^[^\s\]]+\]:|: )/
/** A blank line, a heading or its underline, a rule, the end of front matter, or an opening tag. */
const ENDS_BLOCK = /^(?:$|#|[-=*_.]{3,}\s*$|<div\b[^>]*>\s*$)/

interface Row {
  /** Its quote marks. */
  readonly quote: string
  readonly indent: number
  /** Empty for a blank line. */
  readonly text: string
  /** The offset of `text` in the page. */
  readonly start: number
}

function rowAt({ lines }: TextPage, line: number): Row {
  const { text: whole = '', start = 0 } = lines[line - 1] ?? {}
  const [quote = ''] = QUOTE_MARKS.exec(whole) ?? []
  const text = whole.slice(quote.length).trimStart()
  const margin = whole.slice(quote.length, whole.length - text.length)
  const indent = margin.replace(/ {0,3}\t/g, ' '.repeat(STEP)).length
  return { quote, indent, text, start: start + whole.length - text.length }
}

/** The nearest row with text, from a line on, upwards or downwards. */
function textFrom(page: TextPage, line: number, step: 1 | -1): Row {
  let at = line
  while (page.lines[at - 1] && rowAt(page, at).text === '') at += step
  return rowAt(page, at)
}

export function mayFollowTabs({ page, fence }: FormatContext): boolean {
  const above = textFrom(page, fence.line - 1, -1)
  return fence.followsFence || above.indent > rowAt(page, fence.line).indent
}

export function precedesTabs({ page, last }: FormatContext): boolean {
  return /^===\+? +"/.test(textFrom(page, last.lastLine + 1, 1).text)
}

/** For each fence, how many containers are open at its first line. */
function findDepths(page: TextPage): Map<TextBlock, number> {
  const fences = new Map(page.fences.map((fence) => [fence.line, fence]))
  const depths = new Map<TextBlock, number>()
  let depth = 0
  let startsBlock = true
  let isInList = false
  for (let line = 1; line <= page.lines.length; line++) {
    const { indent, text } = rowAt(page, line)
    const level = Math.min(Math.floor(indent / STEP), depth)
    const fence = fences.get(line)
    const isItem: boolean = LIST_ITEM.test(text) && (startsBlock || isInList)
    const opens = isItem || OTHER_CONTAINER.test(text)
    if (opens) depth = level + 1
    // A fence that is indented too little becomes a group that is indented enough.
    else if (text !== '' && startsBlock)
      depth = fence ? Math.min(Math.ceil(indent / STEP), depth) : level
    if (text !== '' && (startsBlock || opens)) isInList = isItem
    startsBlock = ENDS_BLOCK.test(text) || OTHER_CONTAINER.test(text)
    if (fence) {
      depths.set(fence, depth)
      line = fence.lastLine
    }
  }
  return depths
}

const depthsByPage = new WeakMap<TextPage, Map<TextBlock, number>>()

function depthAt(page: TextPage, fence: TextBlock): number {
  const depths = depthsByPage.get(page) ?? findDepths(page)
  depthsByPage.set(page, depths)
  return depths.get(fence) ?? 0
}

/**
 * The blank line after a group ends a tight list item. This keeps the rest of the item in it, and
 * the next item an item, by adding spaces and a blank line.
 */
function keepInItem({ page, last, replaced }: FormatContext, margin: number): Edit[] {
  const edits: Edit[] = []
  const insert = (at: number, text: string): unknown => edits.push({ start: at, end: at, text })
  const missing = Math.max(0, margin - rowAt(page, last.line).indent)
  let index = page.fences.indexOf(last) + 1
  for (let line = last.lastLine + 1; ; line++) {
    if (line > (page.fences[index]?.lastLine ?? Infinity)) index++
    const fence = page.fences[index]
    const isCode = !!fence && line >= fence.line
    const { quote, indent, text, start } = rowAt(page, line)
    if (isCode ? replaced.has(fence) : text === '' || (indent === 0 && !LIST_ITEM.test(text)))
      return edits
    if (!isCode && LIST_ITEM.test(text) && indent < margin) {
      const blank = quote.trimEnd() + (endingOf(page, last.line) ?? '\n')
      if (line > last.lastLine + 1) insert(page.lines[line - 1]?.start ?? start, blank)
      return edits
    }
    if (text !== '' && missing > 0)
      insert((page.lines[line - 1]?.start ?? 0) + quote.length, ' '.repeat(missing))
  }
}

export function placeForMkdocs(markdown: string, context: FormatContext): Edit[] {
  const { page, fence, last } = context
  const row = rowAt(page, fence.line)
  const startsItem = row.start < fence.start
  const depth = depthAt(page, fence)
  const margin = STEP * (startsItem ? depth : Math.min(Math.ceil(row.indent / STEP), depth))
  // A list item may also start with a quote or another list, which gives no row of its own.
  if (startsItem && !/^\S+ +$/.test(page.text.slice(row.start, fence.start))) {
    return [replaceFences(page, [fence, last], markdown, { apart: true })]
  }
  const prefix = row.quote + ' '.repeat(margin)
  const edit = replaceFences(page, [{ ...fence, prefix }, last], markdown, { apart: true })
  const lineStart = page.lines[fence.line - 1]?.start ?? fence.start
  const opening = /^[\r\n]/.test(edit.text) ? prefix.trimEnd() : prefix
  const group = startsItem ? edit : { ...edit, start: lineStart, text: opening + edit.text }
  return margin > 0 ? [group, ...keepInItem(context, margin)] : [group]
}
