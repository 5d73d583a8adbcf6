import { blockMeta, type CodeBlock } from '../../page/group.js'
import { joinMeta } from '../../page/meta.js'
import type { Settings } from '../../pipeline/options.js'
import { characterReference } from '../../text/character-reference.js'

/** The length of the longest match of a global pattern. */
export function longestMatch(text: string, pattern: RegExp): number {
  let longest = 0
  for (const [match] of text.matchAll(pattern)) longest = Math.max(longest, match.length)
  return longest
}

const namedReferences: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => namedReferences[character] ?? character)
}

/** A label or title has one line in every format. */
export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim()

/** What starts emphasis, code, a link, an MDX expression, math, a directive or an emoji. */
const INLINE_MARKUP = /[\\`*_[\]{}~$|^]|:(?=[\p{L}\p{N}])/gu

/** For the text between tags, which MDX and MkDocs read as Markdown. */
export function escapeMarkup(text: string): string {
  return escapeHtml(oneLine(text)).replace(INLINE_MARKUP, characterReference)
}

/** For text in a line of Markdown. */
export function escapeMarkdown(text: string): string {
  return oneLine(text).replace(INLINE_MARKUP, '\\$&').replace(/[<>&]/g, '\\$&')
}

/** A fence that nothing in the code or the meta can end. */
export function fenced(
  { lang, code }: Pick<CodeBlock, 'lang' | 'code'>,
  meta: string = '',
): string {
  const marker = '`'.repeat(Math.max(3, longestMatch(code, /`+/g) + 1))
  // Markdown decodes escapes and references in the info string, and allows no backtick there.
  const info = joinMeta(lang, meta.replace(/\s*[\r\n]\s*/g, ' '))
    .replace(/\\(?=[!-/:-@[-`{-~])|&(?=#?\w+;)/g, '\\$&')
    .replace(/[`\r\n]/g, characterReference)
  return [marker + info, ...(code === '' ? [] : [code]), marker].join('\n')
}

/** A block with the meta that the remark plugin gives it. */
export function fencedWithMeta(block: CodeBlock, settings: Settings): string {
  return fenced(block, blockMeta(block, settings))
}

/** Joins Markdown blocks with blank lines, leaving out the absent ones. */
export function paragraphs(...blocks: (string | false | undefined)[]): string {
  return blocks.filter(Boolean).join('\n\n')
}

/** For hosts that show a block's label in the place of its title. */
export function caption(title: string | undefined): string | undefined {
  const escaped = title && escapeMarkdown(title)
  return escaped && `**${escaped}**`
}
