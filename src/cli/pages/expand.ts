import { frontMatterLength } from '../../adapters/text/hidden.js'
import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import type { Survey } from '../../page/process.js'
import type { Settings } from '../../pipeline/options.js'
import type { Edit } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import type { Format } from '../formats/format.js'
import { fillEdits } from './fill.js'
import { endingOf, replaceFences } from './rewrite.js'

export interface ExpandedPage {
  readonly text: string
  /** The groups that could not be written in the format, by the line of their fence. */
  readonly notes: readonly { line: number; message: string }[]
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
  const replaced = new Set(groups.flatMap(({ fence, joined }) => [fence, ...joined]))
  const edits = groups.flatMap(({ group, fence, joined }) => {
    const last = joined.at(-1) ?? fence
    const context = { settings, page, fence, last, replaced }
    const obstacle = format.obstacle?.(group, context)
    const markdown = obstacle ? format.fallback?.(group, context) : format.render(group, context)
    if (obstacle) {
      const outcome = markdown === undefined ? 'Left the block as it is.' : 'Wrote sibling blocks.'
      notes.push({ line: fence.line, message: `${outcome} ${obstacle}` })
    }
    if (markdown === undefined) return []
    return format.place?.(markdown, context) ?? replaceFences(page, [fence, last], markdown, format)
  })
  const added = fills.flatMap((fill) => fillEdits(page, fill, settings))
  const imports = groups.length > 0 ? (format.imports?.(page) ?? []) : []
  return { text: applyEdits(page.text, [...atTop(page, imports), ...edits, ...added]), notes }
}
