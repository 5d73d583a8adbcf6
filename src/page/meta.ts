import type { Span } from '../text/diagnostic.js'
import { type Fence, hasAttributeList } from './fence.js'

/** One item of a fence's meta: `no-tabs`, `title="Create a pet"` or `{1,3}`. */
export interface MetaItem extends Span {
  readonly text: string
  /** What stands before `=`, or the whole item. */
  readonly name: string
  /** Without its quotes. */
  readonly value: string | undefined
  readonly valueStart: number
  readonly unclosed: boolean
}

// Markdown has already turned \" into ", so only a quote that ends a word closes a value.
const ITEM = /([\w-]+=)?(?:(["'])(.*?)(\2(?=\s|$)|$)|\{[^{}]*\}(?=\s|$)|\[[^[\]]*\](?=\s|$)|\S+)/g

/** A fence's options. Of an attribute list, the braces and classes are blanks, so offsets hold. */
export function metaOf(fence: Fence): string {
  const meta = fence.meta ?? ''
  // Hugo's has no class, and may have commas: `{filename="a.sh", hl_lines=[2, "4-5"]}`.
  if (/^\{\s*\w+=.*\}\s*$/.test(meta) && !hasAttributeList(fence)) {
    return meta.replace(/"[^"]*"|\[[^\]]*\]|[{},]/g, (text) => {
      if (text.startsWith('[')) return text.replace(/[ "]/g, ',')
      return text.length > 1 ? text : ' '
    })
  }
  if (!hasAttributeList(fence)) return meta
  return meta.replace(/"[^"]*"|((?<!\S)[.#][\w-]+|\}\s*$)/g, (text, syntax) =>
    syntax ? ' '.repeat(text.length) : text,
  )
}

export function splitMeta(meta: string): MetaItem[] {
  return Array.from(meta.matchAll(ITEM), (match) => {
    const [text, , quote, quoted, closingQuote] = match
    const key = /^[\w-]+=/.exec(text)?.[0] ?? ''
    return {
      text,
      name: key ? key.slice(0, -1) : text,
      value: key ? (quoted ?? text.slice(key.length)) : undefined,
      start: match.index,
      end: match.index + text.length,
      valueStart: match.index + key.length + (quote ? 1 : 0),
      unclosed: Boolean(quote) && !closingQuote,
    }
  })
}

/** Writes `name="value"`. Hosts know no escapes here, so the quote is one that the value lacks. */
export function metaAttribute(name: string, value: string): string {
  const text = value.replace(/\s+/g, ' ')
  if (!text.includes('"')) return `${name}="${text}"`
  return `${name}='${text.replaceAll("'", '’')}'`
}

export function joinMeta(...items: (string | false | undefined)[]): string {
  return items.filter(Boolean).join(' ')
}

const FLAG = /^(?:lines|wrap|expandable|copy|twoslash|showLineNumbers.*|line-?numbers|no-run)$/i
const NAMES_TAB = /^(?:tab|tab-group|title|filename|label|icon)$/

/** Whether an item is a word of the title, on hosts that take bare words for one. */
export function isTitleWord({ text, value }: MetaItem): boolean {
  return value === undefined && !text.startsWith('{') && !FLAG.test(text)
}

/** The meta without what names the block, for where a label takes that place. */
export function highlighterOptions(meta: string): string {
  const items = splitMeta(meta).filter((item) => !isTitleWord(item) && !NAMES_TAB.test(item.name))
  return joinMeta(...items.map(({ text }) => text))
}
