import { isGroupName } from '../fill/box.js'
import { type HandMadeGroup, LABEL_ATTRIBUTES, TAB_GROUP } from '../hand-made.js'

/** An open directive, or a tab group that the author wrote as a JSX, Liquid or Hugo tag. */
export interface Wrapper extends HandMadeGroup {
  /** How many colons opened it; 0 for a tag. */
  readonly colons: number
  /** It grows as the scan goes on. */
  readonly labels: string[]
}

const DEEPEST = 20
const DIRECTIVE = /^(:{3,})[ \t]*([^\s[{]*)/
const TAG = /^(?:<|\{%-?\s*|\{\{[<%]\s*)(\/|end)?([\w-]+)/
const LABEL = new RegExp(
  String.raw`\b(?:${LABEL_ATTRIBUTES.join('|')})\s*[=:]\s*(?:"[^"]*|'[^']*|\{[^}]*)|^:{3,}\w+\[.*`,
  'g',
)

function open(wrappers: readonly Wrapper[], name: string, colons: number): readonly Wrapper[] {
  if (wrappers.length >= DEEPEST) return wrappers
  return [...wrappers, { name, colons, labels: [] }]
}

function closeFrom(wrappers: readonly Wrapper[], index: number): readonly Wrapper[] {
  return index < 0 ? wrappers : wrappers.slice(0, index)
}

function openOrClose(wrappers: readonly Wrapper[], text: string): readonly Wrapper[] {
  const [, marker, directive] = DIRECTIVE.exec(text) ?? []
  if (marker && directive) return open(wrappers, directive, marker.length)
  if (marker) {
    // As in remark-directive, the outermost directive that is short enough takes the closing line.
    const closed = wrappers.findIndex(({ colons }) => colons > 0 && colons <= marker.length)
    return closeFrom(wrappers, closed)
  }
  const [, closing, tag] = TAG.exec(text) ?? []
  if (!tag || !isGroupName(tag)) return wrappers
  if (closing) return closeFrom(wrappers, wrappers.map(({ name }) => name).lastIndexOf(tag))
  const endsOnThisLine = text.trimEnd().endsWith('/>') || text.includes(`</${tag}>`)
  return endsOnThisLine ? wrappers : open(wrappers, tag, 0)
}

/** The wrappers that are open after a line of text, outermost first. */
export function wrappersAfter(wrappers: readonly Wrapper[], text: string): readonly Wrapper[] {
  const after = openOrClose(wrappers, text)
  const group = after.findLast(({ name }) => TAB_GROUP.test(name))
  if (group) for (const [label] of text.matchAll(LABEL)) group.labels.push(label)
  return after
}
