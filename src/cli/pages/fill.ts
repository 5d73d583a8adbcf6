// Writes the missing tabs of a hand-made group in that group's own syntax. It only inserts.
import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import { extendedList, type Fill } from '../../page/groups/fill.js'
import { inAttribute, inProse, isWrapper, tagOf } from '../../page/groups/markup.js'
import { lineIndexAt } from '../../page/lines.js'
import { type Block, type Container, isContainer } from '../../page/model.js'
import type { Settings } from '../../pipeline/options.js'
import type { Edit } from '../../text/diagnostic.js'
import { printPiece } from '../formats/site.js'
import { endingOf, withPrefix } from './rewrite.js'

/** What a new line needs in front to stand level with the container. */
function prefixOf({ lines }: TextPage, { place }: Container): string {
  const { text = '' } = lines[lineIndexAt(lines, place.opening.start)] ?? {}
  const [prefix = ''] = /^(?:[\s>]|(?:[-+*]|\d+[.)]) )*/.exec(text) ?? []
  return prefix.replace(/[^\s>]/g, ' ')
}

const prefixed = (prefix: string, text: string): string[] =>
  text.split('\n').map((line) => withPrefix({ prefix }, line))

function newLines(
  page: TextPage,
  { curlTab, fence, pieces, group }: Fill,
  settings: Settings,
): string[] {
  const { prefix: fencePrefix } = fence as TextBlock
  const prefix = isContainer(curlTab) ? prefixOf(page, curlTab) : fencePrefix
  // On ReadMe, a blank line would end the group.
  const [first, second] = group.tabs.map(({ holder }) => holder as Partial<TextBlock>)
  const gap = first?.lastLine !== undefined && second?.line === first.lastLine + 1 ? '' : '\n'
  return pieces.flatMap((piece) => {
    // In plain Markdown, a fence is indented only as far as the author's own is.
    const inElement = isWrapper(piece) && tagOf(piece.opening).syntax === 'element'
    const margin = inElement && fencePrefix.length < prefix.length ? fencePrefix : prefix
    const lines = prefixed(margin, gap + printPiece(piece, settings))
    const isTag = (index: number): boolean =>
      inElement && (index === 1 || index === lines.length - 1)
    return lines.map((line, index) => (isTag(index) ? prefix + line.slice(margin.length) : line))
  })
}

const endOf = (holder: Container | Block): number =>
  isContainer(holder) ? (holder.place.closing?.end ?? 0) : (holder as TextBlock).end

export function fillEdits(page: TextPage, fill: Fill, settings: Settings): Edit[] {
  const { group, list } = fill
  const ending = endingOf(page, fill.fence.line) ?? '\n'
  const after = (holder: Container | Block, lines: readonly string[]): Edit => {
    const end = endOf(holder)
    return { start: end, end, text: lines.map((line) => ending + line).join('') }
  }
  const edits = [after(fill.lastTab, newLines(page, fill, settings))]
  const button = group.triggers?.buttons.at(-1)
  if (button) {
    const { name } = button
    const lines = fill.tabs.map(
      ({ id, label }) => `<${name} value="${inAttribute(id)}">${inProse(label)}</${name}>`,
    )
    const edit = after(button, prefixed(prefixOf(page, button), lines.join('\n')))
    const isInline = !/[\r\n]/.test(page.text.slice(edit.end, page.text.indexOf('<', edit.end)))
    edits.push(isInline ? { ...edit, text: lines.join('') } : edit)
  }
  const labels = list && group.container?.place.values[list.name]
  if (labels) edits.push({ ...labels, text: extendedList(group, list) })
  return edits
}
