// A parser that knows no components hands them over as raw HTML, in several nodes or tokens. A group
// there grows by cutting that text where its new tabs go.
import type { CodeBlock } from '../page/group.js'
import { extendedList, type Fill } from '../page/groups/fill.js'
import { isWrapper, type Piece } from '../page/groups/markup.js'
import { isContainer } from '../page/model.js'
import type { Span } from '../text/diagnostic.js'

export type HtmlOrCode = string | CodeBlock

interface Cut extends Span {
  readonly part: number
  readonly content: readonly HtmlOrCode[]
}

export function flatten(pieces: readonly Piece[]): HtmlOrCode[] {
  return pieces.flatMap((piece) =>
    isWrapper(piece)
      ? [piece.opening, ...flatten(piece.content), piece.closing].filter(Boolean)
      : piece,
  )
}

function cutsFor({ group, lastTab, pieces, list }: Fill): Cut[] {
  const closing = isContainer(lastTab) ? lastTab.place.closing : undefined
  const onNewLines = flatten(pieces).map((item) => (typeof item === 'string' ? `\n${item}` : item))
  const tabs = closing && { ...closing, start: closing.end, content: onNewLines }
  const place = group.container?.place
  const value = list && place?.values[list.name]
  const labels = value && {
    ...value,
    part: place.opening.part,
    content: [extendedList(group, list)],
  }
  return [labels || [], tabs || []].flat()
}

/** What takes the place of each part of raw HTML that the fills change. */
export function fillHtml(
  fills: readonly Fill[],
  htmlOf: (part: number) => string,
): Map<number, HtmlOrCode[]> {
  const byPart = new Map<number, Cut[]>()
  for (const cut of fills.flatMap(cutsFor))
    byPart.set(cut.part, [...(byPart.get(cut.part) ?? []), cut])
  const filled = new Map<number, HtmlOrCode[]>()
  for (const [part, cuts] of byPart) {
    const html = htmlOf(part)
    const result: HtmlOrCode[] = []
    let [text, read] = ['', 0]
    for (const { start, end, content } of cuts.sort((a, b) => a.start - b.start)) {
      text += html.slice(read, start)
      read = end
      for (const item of content) {
        if (typeof item === 'string') text += item
        else {
          result.push(text.trim(), item)
          text = ''
        }
      }
    }
    filled.set(part, [...result, (text + html.slice(read)).trim()].filter(Boolean))
  }
  return filled
}
