import { makeTag } from '../../page/model/tags.js'
import type { Tag } from '../../page/model.js'
import type { Cursor } from './cursor.js'

/** From this indentation on, CommonMark reads a line as indented code. */
export const CODE_INDENT = 4

/** A block whose lines all carry a prefix: a quote, or a list item and its look-alikes. */
export interface PrefixedBlock {
  readonly kind: 'quote' | 'item'
  /** For a quote, the columns before its `>`. For an item, the columns before its content. */
  readonly indent: number
  /** A list item ends at a blank line that comes before any content. */
  readonly endsIfEmpty?: boolean
  /** Set for a MkDocs tab or admonition. */
  readonly tag?: Tag
}

interface Place {
  readonly inParagraph: boolean
  /** Whether there is no such thing as indented code here. */
  readonly anyIndent: boolean
}

export const THEMATIC_BREAK = /^([-*_])[ \t]*\1[ \t]*\1(?:[ \t]|\1)*$/

// A colon starts a definition in MkDocs, Hugo and Jekyll.
const LIST_MARKER = /^(?:[-+*:]|(\d{1,9})[.)])(?=[ \t]|$)/
// A MkDocs admonition or tab, or a footnote. The content of each is indented by four.
const FOUR_SPACE_MARKER = /^(?:(?:!!!|\?\?\?\+?) *\w.*|===[!+]* +["'].*|\[\^[^\s\]]+\]:)/
const MKDOCS_PARTS = /^([=!?+]+) *([\w-]*)[^"']*(?:["'](.*)["'])?/

function skipQuoteMarker(cursor: Cursor): void {
  cursor.skipMarker(1)
  cursor.skipIndent(1)
}

function openListItem(
  cursor: Cursor,
  { inParagraph, anyIndent }: Place,
): PrefixedBlock | undefined {
  const { text, indent } = cursor
  const [marker, number = '1'] = LIST_MARKER.exec(text) ?? []
  if (marker === undefined || THEMATIC_BREAK.test(text)) return undefined
  const isEmpty = text.trimEnd() === marker
  if (inParagraph && (isEmpty || number !== '1')) return undefined
  cursor.skipMarker(marker.length)
  const gap = isEmpty || (!anyIndent && cursor.indent > CODE_INDENT) ? 1 : cursor.indent
  cursor.skipIndent(gap)
  return { kind: 'item', indent: indent + marker.length + gap, endsIfEmpty: true }
}

/** Reads the marker of a container that starts here. */
export function openContainer(cursor: Cursor, place: Place): PrefixedBlock | undefined {
  const { text, indent } = cursor
  if (text.startsWith('>')) {
    skipQuoteMarker(cursor)
    return { kind: 'quote', indent }
  }
  const marker = FOUR_SPACE_MARKER.exec(text)?.[0]
  if (marker === undefined) return openListItem(cursor, place)
  cursor.skipMarker(marker.length)
  cursor.skipIndent(Infinity)
  const item = { kind: 'item', indent: indent + CODE_INDENT } as const
  const [, opening, name, label = ''] = MKDOCS_PARTS.exec(marker) ?? []
  if (!opening) return item
  return { ...item, tag: makeTag('indented', name || 'tab', { marker: opening, text: label }) }
}

/** Reads a container's prefix, if the line has it. */
export function continueContainer(
  container: PrefixedBlock,
  cursor: Cursor,
  anyIndent: boolean,
): boolean {
  if (container.kind === 'item') {
    if (!cursor.isBlank && cursor.indent < container.indent) return false
    cursor.skipIndent(container.indent)
    return true
  }
  const indentFits = anyIndent || cursor.indent < CODE_INDENT
  if (!indentFits || !cursor.text.startsWith('>')) return false
  skipQuoteMarker(cursor)
  return true
}

/** What a new line needs in front to stay inside these containers. */
export function prefixOf(containers: readonly PrefixedBlock[]): string {
  return containers
    .map(({ kind, indent }) => ' '.repeat(indent) + (kind === 'quote' ? '> ' : ''))
    .join('')
}
