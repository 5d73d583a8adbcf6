import type { TextBlock, TextPage } from '../../adapters/text/read.js'
import type { TabGroup } from '../../page/group.js'
import type { HandMadeGroup } from '../../page/groups/find.js'
import type { Page } from '../../page/model.js'
import type { Settings } from '../../pipeline/options.js'
import type { Edit } from '../../text/diagnostic.js'

export interface FormatContext {
  readonly settings: Settings
  readonly page: TextPage
  /** The curl block. */
  readonly fence: TextBlock
  /** The last hand-written tab after it, or else the curl block again. */
  readonly last: TextBlock
  /** Every fence of the page that a group replaces. */
  readonly replaced: ReadonlySet<TextBlock>
}

/** A way to write a tab group in Markdown. */
export interface Format {
  /** Whether a blank line must separate the group from the text around it. */
  readonly apart: boolean
  /** The lines that a page with groups needs at its top. */
  imports?(page: Page): string[]
  /** Why the group cannot stand in this place. The block then stays as it is, or gets `fallback`. */
  obstacle?(group: TabGroup, context: FormatContext): string | undefined
  /** Writes the group as sibling blocks. */
  fallback?(group: TabGroup, context: FormatContext): string
  /** The hand-made groups, where this format has no marker for them. */
  rows?(fences: readonly TextBlock[]): HandMadeGroup[]
  render(group: TabGroup, context: FormatContext): string
  /** Puts the rendered group in the page, where it cannot simply take the place of its fences. */
  place?(markdown: string, context: FormatContext): Edit[] | undefined
}
