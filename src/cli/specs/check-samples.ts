import { surveyText, type TextBlock, type TextPage } from '../../adapters/text/read.js'
import { codeFrame } from '../../page/frame.js'
import { type Line, lineIndexAt, type Point, splitLines } from '../../page/lines.js'
import type { Problem } from '../../page/problem.js'
import type { PageSettings } from '../../page/settings.js'
import { OptionError } from '../../pipeline/options.js'
import { maskSecrets } from '../../rules/support/secrets.js'
import type { Edit } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import { FileError } from '../files/inputs.js'
import { type Excerpt, findExcerpts } from './excerpts.js'

export interface CheckedSamples {
  /** The whole file, with the blocks of all its excerpts. */
  readonly page: TextPage
  readonly excerpts: readonly Excerpt[]
  readonly blocks: number
  readonly problems: readonly Problem[]
}

function pointIn(lines: readonly Line[], offset: number): Point {
  const index = lineIndexAt(lines, offset)
  return { line: index + 1, column: offset - (lines[index]?.start ?? 0) + 1, offset }
}

/** The sample as a reader sees it: with the lines around, where the file has them as lines too. */
function frameOf(
  { start, end }: Problem,
  block: TextBlock,
  { page, map }: Excerpt,
  file: readonly Line[],
): string {
  const lineOf = (offset: number): number => lineIndexAt(file, map.offsetOf(offset)) + 1
  const shift = lineOf(start.offset) - start.line
  const all = splitLines(maskSecrets(page.text))
  const code = all.slice(block.line, block.line + splitLines(block.value).length)
  const isLineForLine = code.every(
    (line, index) => lineOf(line.start) === block.line + 1 + index + shift,
  )
  const [first, lines] =
    isLineForLine && start.line > block.line
      ? [block.line + 1, code]
      : [start.line, all.slice(start.line - 1, start.line)]
  return codeFrame(lines, { start: start.offset, end: end.offset }, first + shift)
}

function placeEdits(
  edits: readonly Edit[],
  { map: { offsetOf, encode } }: Excerpt,
): Edit[] | undefined {
  return (
    encode &&
    edits.map(({ start, end, text }) => ({
      start: offsetOf(start),
      end: offsetOf(end),
      text: encode(text),
    }))
  )
}

/** A spec that cannot be read must not stop the other files. */
function readExcerpts(path: string, text: string, settings: PageSettings): Excerpt[] {
  try {
    return findExcerpts(path, text, settings)
  } catch (error) {
    throw error instanceof OptionError ? new FileError('read', 'a spec', error) : error
  }
}

/** Checks a spec or a snippet file, with each problem at its place in that file. */
export function checkSamples(path: string, text: string, settings: PageSettings): CheckedSamples {
  const lines = splitLines(text)
  const excerpts = readExcerpts(path, text, settings)
  const fences: TextBlock[] = []
  const problems: Problem[] = []
  let blocks = 0
  for (const excerpt of excerpts) {
    const at = (offset: number): Point => pointIn(lines, excerpt.map.offsetOf(offset))
    const survey = surveyText(excerpt.page, excerpt.settings, { tabs: false })
    blocks += survey.blocks
    for (const block of excerpt.page.fences) {
      const { line, offset: start } = at(block.start)
      const fence = { ...block, line, start, end: at(block.end).offset }
      fences.push(fence)
      for (const problem of survey.problems.filter((it) => it.fence === block)) {
        const { fix, fixKind, ...rest } = problem
        const edits = fix && placeEdits(fix, excerpt)
        problems.push({
          ...rest,
          ...(edits && { fix: edits, fixKind }),
          fence,
          start: at(problem.start.offset),
          end: at(problem.end.offset),
          frame: frameOf(problem, block, excerpt, lines),
        })
      }
    }
  }
  const page = { text, lines, fences, children: fences, dialect: 'markdown' } as const
  return { page, excerpts, blocks, problems }
}

/** The one edit that makes `after` of `before`. */
function difference(before: string, after: string): Edit {
  const shortest = Math.min(before.length, after.length)
  let start = 0
  while (start < shortest && before[start] === after[start]) start++
  let kept = 0
  while (kept < shortest - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) }
}

export interface Fixed {
  readonly text: string
  readonly changed: number
}

/** Fixes each excerpt with `fixPage`. The file stays as it is unless it then reads as intended. */
export function fixSamples(
  path: string,
  text: string,
  excerpts: readonly Excerpt[],
  fixPage: (page: TextPage, settings: PageSettings) => Fixed,
): Fixed {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
  const withLf = (code: string): string => code.replace(/\r\n?/g, '\n')
  const fixed = excerpts.map((excerpt) => {
    const { page, settings, map } = excerpt
    const result = map.encode ? fixPage(page, settings) : { text: page.text, changed: 0 }
    const edits =
      result.changed > 0 ? placeEdits([difference(page.text, result.text)], excerpt) : []
    return { ...result, edits: edits ?? [] }
  })
  const edits = fixed.flatMap(({ edits }) => edits)
  const [first] = excerpts
  if (!first || edits.length === 0) return { text, changed: 0 }
  const written = applyEdits(
    text,
    edits.map((edit) => ({ ...edit, text: edit.text.replace(/\r?\n/g, lineEnd) })),
  )
  const readsAsIntended = (): boolean => {
    try {
      const after = findExcerpts(path, written, first.settings)
      return fixed.every((it, index) => withLf(it.text) === withLf(after[index]?.page.text ?? ''))
    } catch (error) {
      if (error instanceof OptionError) return false
      throw error
    }
  }
  if (!readsAsIntended()) return { text, changed: 0 }
  return { text: written, changed: fixed.reduce((total, { changed }) => total + changed, 0) }
}
