import type { ScannedFence } from '../../adapters/text/fence.js'
import { frontMatterLength } from '../../adapters/text/hidden.js'
import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import type { Survey } from '../../page/process.js'
import type { Settings } from '../../pipeline/options.js'
import type { Edit } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import type { Format } from '../formats/format.js'
import { siblings } from '../formats/siblings.js'
import { fillEdits } from './fill.js'
import { endingOf, replaceFences } from './rewrite.js'

export interface ExpandedPage {
  readonly text: string
  /** The groups that could not be written in the format, by the line of their fence. */
  readonly notes: readonly { line: number; message: string }[]
}

function mayFollowTabs({ lines }: TextPage, fence: ScannedFence): boolean {
  const textColumn = (index: number): number => lines[index]?.text.search(/[^\s>]/) ?? 0
  let above = fence.line - 2
  while (textColumn(above) < 0) above--
  return fence.followsFence || textColumn(above) > textColumn(fence.line - 1)
}

/** Below the front matter, as a paragraph of its own. */
function atTop(page: TextPage, lines: readonly string[]): Edit[] {
  const start = page.lines[frontMatterLength(page.lines)]?.start ?? 0
  const ending = endingOf(page, 1) ?? '\n'
  return lines.length > 0 ? [{ start, end: start, text: [...lines, '', ''].join(ending) }] : []
}

export function expandPage(
  page: TextPage,
  { groups, fills }: Survey<TextBlock>,
  format: Format,
  settings: Settings,
): ExpandedPage {
  const notes: { line: number; message: string }[] = []
  const edits = groups.map(({ group, fence, joined }) => {
    const context = {
      settings,
      containers: fence.containers,
      mayFollowTabs: mayFollowTabs(page, fence),
    }
    const obstacle = format.obstacle?.(group, context)
    if (obstacle) notes.push({ line: fence.line, message: `Wrote sibling blocks. ${obstacle}` })
    const used = obstacle ? siblings : format
    return replaceFences(page, [fence, joined.at(-1) ?? fence], used.render(group, context), used)
  })
  const added = fills.flatMap((fill) => fillEdits(page, fill, settings))
  const imports = groups.length > 0 ? (format.imports?.(page) ?? []) : []
  return { text: applyEdits(page.text, [...atTop(page, imports), ...edits, ...added]), notes }
}
