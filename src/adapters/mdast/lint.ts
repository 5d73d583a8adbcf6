import type { Root } from 'mdast'
import type { VFile } from 'vfile'
import { type Line, lineIndexAt, type Point, splitLines } from '../../page/lines.js'
import type { Problem } from '../../page/problem.js'
import { processPage } from '../../page/process.js'
import type { PageSettings } from '../../page/settings.js'
import { applyEdits } from '../../text/edits.js'
import { originOf, unifiedFile } from './file.js'
import type { ProjectLoader, Transformer } from './plugin.js'
import { readTree } from './read.js'

/** As every remark-lint rule takes it. `'warn'` and `'error'` replace the severity of each finding but an info. */
type Level = 'off' | 'on' | 'warn' | 'error' | 0 | 1 | 2 | boolean

export type LintRule<Options> = (
  config?: Options | Level | readonly [Level, Options?] | null,
) => Transformer | undefined

interface Replacement {
  readonly start: Point
  readonly end: Point
  readonly text: string
}

const LEVELS = ['off', 'warn', 'error']

function levelOf(given: unknown = 'on'): unknown {
  if (typeof given === 'boolean') return given ? 'on' : 'off'
  const level = typeof given === 'number' ? LEVELS[given] : given
  if (level === 'on' || LEVELS.some((known) => known === level)) return level
  throw new TypeError(
    `remark-curl/lint takes options, or a level (off, warn, error), but got ${JSON.stringify(given)}.`,
  )
}

function readConfig<Options>(config: unknown): { level: unknown; options: Options | undefined } {
  const isOptions = typeof config === 'object' && !Array.isArray(config)
  const [level, options] = isOptions ? ['on', config] : [config].flat()
  return { level: levelOf(level), options: (options ?? undefined) as Options | undefined }
}

function pointAt(lines: readonly Line[], offset: number): Point {
  const index = lineIndexAt(lines, offset)
  return { line: index + 1, column: offset - (lines[index]?.start ?? 0) + 1, offset }
}

/** An editor's quick fix replaces the range of the message, so that range grows to hold every edit. */
function replacementOf(
  problem: Problem,
  page: string,
  lines: readonly Line[],
): Replacement | undefined {
  if (!problem.fix) return undefined
  const start = problem.fix.reduce((at, edit) => Math.min(at, edit.start), problem.start.offset)
  const end = problem.fix.reduce((at, edit) => Math.max(at, edit.end), problem.end.offset)
  const opening = lines[problem.fence.line - 1]?.text ?? ''
  // A new line stays in the fence's quote or list item, but starts no new item.
  const [beforeFence = ''] = opening.replace('\uFEFF', '').split(/```|~~~/)
  const lineBreak = (/\r\n?|\n/.exec(page)?.[0] ?? '\n') + beforeFence.replace(/[^>\s]/g, ' ')
  const edits = problem.fix.map((edit) => ({
    start: edit.start - start,
    end: edit.end - start,
    text: edit.text.replaceAll('\n', lineBreak),
  }))
  const text = applyEdits(page.slice(start, end), edits)
  return { start: pointAt(lines, start), end: pointAt(lines, end), text }
}

/** Makes the remark-lint rule, which reports what the build would and changes no tree. */
export function createLintRule<Options>(
  load: ProjectLoader<Options>,
  linkTo: (rule: string) => string,
): LintRule<Options> {
  return function remarkLintCurl(config?: unknown): Transformer | undefined {
    const { level, options } = readConfig<Options>(config)
    if (level === 'off') return undefined

    function report(file: VFile, problems: readonly Problem[], settings: PageSettings): void {
      const page = String(file)
      const lines = splitLines(page)
      for (const problem of problems) {
        const replacement = replacementOf(problem, page, lines)
        const message = file.message(problem.message, originOf({ ...problem, ...replacement }))
        const isError = problem.severity === 'error' && settings.failOn !== 'never'
        const isFatal = level === 'on' ? isError : level === 'error'
        message.fatal = problem.severity === 'info' ? undefined : isFatal
        message.url = linkTo(problem.rule)
        if (replacement) message.expected = [replacement.text]
      }
    }

    return (tree: Root, file: VFile): undefined => {
      // For each page, as a language server outlives edits of the config file and the baseline.
      const project = load(options, file)
      const page = readTree(tree)
      if (page) processPage({ page }, unifiedFile(file, report.bind(null, file)), project)
    }
  }
}
