import { isClosing, type ScannedFence } from '../../adapters/text/fence.js'
import type { TextPage } from '../../adapters/text/read.js'
import type { Edit } from '../../text/diagnostic.js'

/** A line of a block, as it stands in the page. */
interface CodeLine {
  readonly code: string
  /** With its indentation and quote marks. */
  readonly raw: string
  /** The line ending before it. */
  readonly ending: string
}

/** The line ending that follows a 1-based line. */
export function endingOf({ text, lines }: TextPage, line: number): string | undefined {
  const [current, next] = [lines[line - 1], lines[line]]
  return current && next && text.slice(current.start + current.text.length, next.start)
}

export function withPrefix({ prefix }: Pick<ScannedFence, 'prefix'>, line: string): string {
  return line === '' ? prefix.trimEnd() : prefix + line
}

/** Where a fence stands, or a tag with a fence in it. */
type Stretch = Pick<ScannedFence, 'start' | 'end' | 'line' | 'lastLine' | 'prefix'>

/** Puts lines of Markdown in the place of the fences from `first` to `last`. */
export function replaceFences(
  page: TextPage,
  [first, last]: readonly [Stretch, Stretch],
  markdown: string,
  { apart }: { readonly apart: boolean },
): Edit {
  const touches = (line: number): boolean => /[^\s>]/.test(page.lines[line - 1]?.text ?? '')
  const opening = page.lines[first.line - 1]
  // A fence that starts a list item has nothing above it in that item.
  const startsItem = /[^\s>]/.test(page.text.slice(opening?.start, first.start))
  const above = apart && !startsItem && touches(first.line - 1) ? '\n' : ''
  const below = apart && touches(last.lastLine + 1) ? '\n' : ''
  const [head = '', ...rest] = `${above}${markdown}${below}`.split('\n')
  const lines = [head, ...rest.map((line) => withPrefix(first, line))]
  return { start: first.start, end: last.end, text: lines.join(endingOf(page, first.line) ?? '\n') }
}

function codeLines(page: TextPage, fence: ScannedFence): CodeLine[] {
  return fence.value.split('\n').map((code, index) => ({
    code,
    raw: page.lines[fence.line + index]?.text ?? '',
    ending: endingOf(page, fence.line + index) ?? '\n',
  }))
}

/** For each new line, the old one that it continues: by position if possible, else by its text. */
function pairLines(old: readonly CodeLine[], codes: readonly string[]): (CodeLine | undefined)[] {
  if (old.length === codes.length) return [...old]
  const byCode = new Map<string, CodeLine[]>()
  for (const line of old.toReversed()) {
    const sameCode = byCode.get(line.code) ?? []
    sameCode.push(line)
    byCode.set(line.code, sameCode)
  }
  return codes.map((code) => byCode.get(code)?.pop())
}

function rawLine(fence: ScannedFence, code: string, old: CodeLine | undefined): string {
  if (old?.code === code) return old.raw
  // The old prefix may be shorter than the fence's, or end in a tab that is partly the code's.
  const [before, after] = [old?.code ?? '', code].map((text) => /^[ \t]*/.exec(text)?.[0] ?? '')
  if (!old?.code || before !== after) return withPrefix(fence, code)
  const oldText = old.code.slice(before?.length)
  return old.raw.slice(0, old.raw.length - oldText.length) + code.slice(after?.length)
}

/**
 * Changes the code in a fence that is not empty. Lines keep their own prefixes and line endings.
 * Undefined if the new code would end the fence.
 */
export function replaceCode(page: TextPage, fence: ScannedFence, source: string): Edit | undefined {
  const codes = source.split('\n')
  if (codes.some((code) => isClosing(code.trimStart(), fence.marker))) return undefined
  const old = codeLines(page, fence)
  const pairs = pairLines(old, codes)
  const usualEnding = endingOf(page, fence.line) ?? '\n'
  const lines = codes.map((code, index) => {
    const pair = pairs[index]
    return (index === 0 ? '' : (pair?.ending ?? usualEnding)) + rawLine(fence, code, pair)
  })
  const [first, last] = [page.lines[fence.line], page.lines[fence.line + old.length - 1]]
  if (!first || !last) return undefined
  return { start: first.start, end: last.start + last.text.length, text: lines.join('') }
}
