import type { TextBlock } from '../../adapters/text/read.js'
import type { TabGroup } from '../../page/group.js'
import type { HandMadeGroup } from '../../page/groups/find.js'
import type { Container, Page } from '../../page/model.js'
import type { Settings } from '../../pipeline/options.js'

export interface FormatContext {
  readonly settings: Settings
  /** What the block stands in. */
  readonly containers: readonly Container[]
  /** Whether the block before it is a fence or is indented, as the end of another group is. */
  readonly mayFollowTabs: boolean
}

/** A way to write a tab group in Markdown. */
export interface Format {
  /** Whether a blank line must separate the group from the text around it. */
  readonly apart: boolean
  /** The lines that a page with groups needs at its top. */
  imports?(page: Page): string[]
  /** Why the group cannot stand in this place. It is then written as sibling blocks. */
  obstacle?(group: TabGroup, context: FormatContext): string | undefined
  /** The hand-made groups, where this format has no marker for them. */
  rows?(fences: readonly TextBlock[]): HandMadeGroup[]
  render(group: TabGroup, context: FormatContext): string
}
