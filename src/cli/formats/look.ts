// Each site spells a block's options in its own way. This reads them all, for a format to respell.
import type { CodeBlock, GroupTab } from '../../page/group.js'
import { markedLines } from '../../page/line-marks.js'
import { isTitleWord, type MetaItem, splitMeta } from '../../page/meta.js'

export interface Look {
  /** From `title=`, `filename=`, `[Title]` or bare words. */
  readonly title: string | undefined
  readonly marked: readonly number[]
  readonly focused: readonly number[]
  /** The number of the first line, if lines are numbered. */
  readonly firstLine: number | undefined
  readonly wraps: boolean
  /** For the options that only one site knows. */
  readonly items: readonly MetaItem[]
}

const NUMBERS = /^(?:lines|linenums|linenos|showLineNumbers|line-?numbers)\b/i
const FIRST_LINE = /^(?:startLineNumber|linenostart)$/
/** Flags of one site or another, which are no words of a title. */
const OTHER_FLAG = /^(?:wordWrap|nocopy|\[expandable\])$/
const WRAP = /^(?:wrap|wordWrap)$/

/** A title that only says "cURL" adds nothing to the labels. */
const isJustCurl = (title: string): boolean => /^curl$/i.test(title)

function titleOf({ title }: CodeBlock, items: readonly MetaItem[]): string | undefined {
  const words = items
    .filter((item) => isTitleWord(item) && !OTHER_FLAG.test(item.text))
    .map(({ text }) => text)
  const filename = items.find(({ name }) => name === 'filename')?.value
  const text = title ?? filename ?? words.join(' ').replace(/^\[(.*)\]$/, '$1')
  return text === '' || isJustCurl(text) ? undefined : text
}

export function lookOf(block: CodeBlock): Look {
  const items = splitMeta(block.hostMeta)
  const isOn = (name: RegExp): MetaItem | undefined =>
    items.find((item) => name.test(item.name) && !item.value?.includes('false'))
  const linesOf = (some: readonly MetaItem[]): number[] =>
    some.flatMap(({ text }) => markedLines(text, block.code) ?? [])
  const numbers = isOn(NUMBERS)
  const start = /\d+/.exec((isOn(FIRST_LINE) ?? numbers)?.text ?? '')?.[0] ?? 1
  return {
    title: titleOf(block, items),
    marked: linesOf(items.filter(({ name }) => name !== 'focus')),
    focused: linesOf(items.filter(({ name }) => name === 'focus')),
    firstLine: numbers && Number(start),
    wraps: !!isOn(WRAP),
    items,
  }
}

/** For a site that shows a tab's label in the place of a block's title. */
export function titleOfGroup([first]: readonly GroupTab[]): string | undefined {
  return first && lookOf(first).title
}

/** For tabs that join the author's own, where there is no room for a title above them. */
export function labelWithTitle({ label }: GroupTab, title: string | undefined): string {
  return title === undefined ? label : `${title} (${label})`
}
