// The site's own tab component, as `tabMarkup` or a hand-made group describes it.
import { type CodeBlock, shownMeta } from '../../page/group.js'
import { missingImports, printImport } from '../../page/groups/imports.js'
import { fenceLabel } from '../../page/groups/labels.js'
import { isWrapper, type Piece, tagOf, type Wrapper, writeGroup } from '../../page/groups/markup.js'
import { metaAttribute } from '../../page/meta.js'
import type { Container, Tag } from '../../page/model.js'
import type { Settings } from '../../pipeline/options.js'
import type { TabMarkup } from '../../pipeline/tab-markup.js'
import type { Format } from './format.js'
import { gitbookFence } from './gitbook.js'
import { fenced, fencedWithMeta, paragraphs } from './markdown.js'
import { mkdocsFence } from './mkdocs.js'

/** Each parser takes other options on a fence, and the container tells which one this is for. */
function printBlock(block: CodeBlock, parent: Wrapper | undefined, settings: Settings): string {
  const syntax = parent && tagOf(parent.opening).syntax
  if (syntax === 'indented') return mkdocsFence(block)
  if (syntax === 'liquid' && !parent?.closing.includes('/')) return gitbookFence(block)
  if (syntax === 'liquid') return fenced(block)
  if (syntax === 'shortcode')
    return fenced(block, block.title && metaAttribute('title', block.title))
  // Mintlify and Fern, whose tab this is, would show `no-check` as the block's title.
  if (parent && /^<Tab\s+title=/.test(parent.opening)) return fenced(block, shownMeta(block))
  // Where bare words are the label, a word of ours would show in it.
  const hasBareLabel = fenceLabel({ meta: block.hostMeta, value: '' })?.style === 'words'
  return hasBareLabel ? fenced(block, block.hostMeta) : fencedWithMeta(block, settings)
}

export function printPiece(piece: Piece, settings: Settings, parent?: Wrapper): string {
  if (!isWrapper(piece)) return printBlock(piece, parent, settings)
  const { opening, closing } = piece
  const content = paragraphs(...piece.content.map((inner) => printPiece(inner, settings, piece)))
  const { syntax } = tagOf(opening)
  if (syntax === 'indented') return paragraphs(opening, content.replace(/^(?=.)/gm, '    '))
  // Markdown reads a fence in an element only after a blank line.
  const gap = syntax === 'directive' || syntax === 'liquid' ? '\n' : '\n\n'
  return [opening, content, closing].filter(Boolean).join(gap)
}

/** Why a group that opens with `group` would break the container around it. */
function conflict(group: Tag, outer: Container): string | undefined {
  if (outer.name === 'RequestExample') return '<RequestExample> can hold only fences.'
  if (outer.syntax !== group.syntax) return undefined
  if (
    [group, outer].every(({ marker }) => marker.startsWith(':::')) &&
    outer.marker.length <= group.marker.length
  ) {
    return `Tabs would end the "${outer.name}" directive; write it with ${group.marker.length + 1} colons.`
  }
  const mayNest = group.syntax === 'element' || outer.name !== group.name
  return mayNest ? undefined : `"${group.name}" may not nest.`
}

export function siteFormat(markup: TabMarkup): Format {
  const opening = tagOf(markup.group)
  return {
    apart: true,
    obstacle: (_group, { fence }) =>
      fence.containers.map((outer) => conflict(opening, outer)).find(Boolean),
    imports: (page) => missingImports(markup, page).map(printImport),
    render: (group, { settings }) =>
      paragraphs(...writeGroup(markup, group).map((piece) => printPiece(piece, settings))),
  }
}
