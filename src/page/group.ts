import type { Settings } from '../pipeline/options.js'
import type { GroupTemplate } from '../values/template.js'
import { type Fence, hasAttributeList, languageOf } from './fence.js'
import { joinMeta, metaAttribute } from './meta.js'

export interface CodeBlock {
  readonly lang: string
  readonly code: string
  readonly title: string | undefined
  /** Meta for the host's highlighter, without any option of ours. */
  readonly hostMeta: string
}

export interface GroupTab extends CodeBlock {
  /** The target's id, also for a hand-written tab that replaces one. Others have `tab:` and their label. */
  readonly id: string
  readonly label: string
}

export interface TabGroup {
  /** At least one. No label stands twice. */
  readonly tabs: readonly GroupTab[]
  /** What the author pasted under the command, to show once below the tabs. */
  readonly output: CodeBlock | undefined
  /** With `readerValues`: what a reader may fill in, and where it goes. */
  readonly values?: GroupTemplate | undefined
}

const SHELLS = ['curl', 'bash', 'sh', 'shell', 'zsh', 'console']

/** No highlighter knows `curl` as a language. */
export function highlightLanguage(fence: Fence): string {
  const language = languageOf(fence)
  if (language === 'curl') return 'bash'
  return hasAttributeList(fence) ? language : (fence.lang ?? 'text')
}

/** Whether a later run could take this block for one to expand, so that it needs `no-check`. */
function needsMarker({ lang, code }: CodeBlock, { languages }: Settings): boolean {
  const language = languageOf({ lang, value: code })
  return (SHELLS.includes(language) || languages.includes(language)) && /curl/i.test(code)
}

/** The meta of a block, with no option of ours. */
export function shownMeta({ title, hostMeta }: CodeBlock): string {
  return joinMeta(title !== undefined && metaAttribute('title', title), hostMeta)
}

/** The meta of a block that is written back to Markdown, which a later run has to leave alone. */
export function blockMeta(block: CodeBlock, settings: Settings): string {
  return joinMeta(shownMeta(block), needsMarker(block, settings) && 'no-check')
}

/** The group as bare blocks, each with its label in its title. */
export function siblingBlocks({ tabs, output }: TabGroup): CodeBlock[] {
  const blocks = tabs.map((tab) => ({
    ...tab,
    title: tab.title === undefined ? tab.label : `${tab.title} (${tab.label})`,
  }))
  return output ? [...blocks, output] : blocks
}
