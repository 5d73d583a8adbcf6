import { type CodeBlock, siblingBlocks } from '../../page/group.js'
import { lineIndexAt } from '../../page/lines.js'
import { joinMeta } from '../../page/meta.js'
import { type Container, isBlock } from '../../page/model.js'
import { characterReference } from '../../text/character-reference.js'
import type { Edit } from '../../text/diagnostic.js'
import { replaceFences } from '../pages/rewrite.js'
import type { Format, FormatContext } from './format.js'
import { lookOf } from './look.js'
import { escapeHtml, fenced, oneLine, paragraphs } from './markdown.js'

type Attributes = Readonly<Record<string, string>>

function tag(name: string, attributes: Attributes, content: string): string {
  const pairs = Object.entries(attributes).map(([key, value]) => `${key}="${value}"`)
  return `{% ${joinMeta(name, ...pairs)} %}\n${content}\n{% end${name} %}`
}

const inQuotes = (text: string): string =>
  escapeHtml(oneLine(text)).replace(/%(?=\})/g, characterReference)

/** GitBook reads a block's options from a tag around it, and has no line marks. */
export function gitbookFence(block: CodeBlock, inherited: Attributes = {}): string {
  const { title, wraps, firstLine } = lookOf(block)
  const attributes = {
    ...(title && { title: inQuotes(title) }),
    ...(wraps && { overflow: 'wrap' }),
    ...(firstLine !== undefined && { lineNumbers: 'true' }),
    ...inherited,
  }
  return Object.keys(attributes).length > 0 ? tag('code', attributes, fenced(block)) : fenced(block)
}

/** The author's `{% code %}` tag, if it holds the group's fences and nothing else. */
function codeTagOf({ fence, last }: FormatContext): Container | undefined {
  const tag = fence.containers.at(-1)
  if (tag?.syntax !== 'liquid' || tag.name !== 'code' || !tag.place.closing) return undefined
  const { children } = tag
  return children[0] === fence && children.at(-1) === last && children.every(isBlock)
    ? tag
    : undefined
}

/** That tag cannot hold tabs, so the group takes its place, and each tab gets a copy. */
function replaceCodeTag(markdown: string, context: FormatContext): Edit[] | undefined {
  const { opening, closing } = codeTagOf(context)?.place ?? {}
  if (!opening || !closing) return undefined
  const { page, fence } = context
  const stretch = {
    start: opening.start,
    end: closing.end,
    line: lineIndexAt(page.lines, opening.start) + 1,
    lastLine: lineIndexAt(page.lines, closing.end) + 1,
    prefix: fence.prefix,
  }
  return [replaceFences(page, [stretch, stretch], markdown, { apart: true })]
}

/** The options that the author's tag gives every tab. */
function optionsOf(context: FormatContext): Attributes {
  const written = Object.entries(codeTagOf(context)?.attributes ?? {})
  return Object.fromEntries(written.map(([name, value]) => [name, value.replaceAll('"', '&quot;')]))
}

export const gitbook: Format = {
  apart: true,
  obstacle(_group, { fence }) {
    const isInTabs = fence.containers.some(
      ({ syntax, name }) => syntax === 'liquid' && name === 'tabs',
    )
    return isInTabs ? 'GitBook tabs do not nest.' : undefined
  },
  fallback(group, context) {
    const { title, ...options } = optionsOf(context)
    const tabs = group.tabs.map((tab) => ({ ...tab, title: tab.title ?? title }))
    return paragraphs(
      ...siblingBlocks({ ...group, tabs }).map((block) => gitbookFence(block, options)),
    )
  },
  render({ tabs, output }, context) {
    const options = optionsOf(context)
    const sections = tabs.map((tab) =>
      tag('tab', { title: inQuotes(tab.label) }, gitbookFence(tab, options)),
    )
    return paragraphs(tag('tabs', {}, paragraphs(...sections)), output && gitbookFence(output))
  },
  place: replaceCodeTag,
}
