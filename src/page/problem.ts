import type { Settings } from '../pipeline/options.js'
import type { Diagnostic, Edit } from '../text/diagnostic.js'
import type { Fence } from './fence.js'
import type { Finding } from './finding.js'
import { harmless } from './frame.js'
import type { Line, Point } from './lines.js'
import { type PlacedText, placeMeta, placeSource } from './place.js'

/** A finding at its place in the file. */
export interface Problem extends Omit<Diagnostic, 'start' | 'end' | 'fix'> {
  readonly fence: Fence
  readonly part: Finding['part']
  readonly start: Point
  readonly end: Point
  /** Safe to print: secrets are masked and control characters replaced. May be empty. */
  readonly frame: string
  /** With offsets into the file. A line break in `text` is a bare `\n`, with no list or quote prefix. */
  readonly fix?: Edit[]
}

/** Places findings in `file`. `lineOf` gives the 1-based line of a fence's opening line. */
export function placeFindings<F extends Fence>(
  findings: readonly Finding<F>[],
  file: readonly Line[],
  lineOf: (fence: F) => number,
): Problem[] {
  const placed = { meta: new Map<F, PlacedText>(), source: new Map<F, PlacedText>() }
  const problems = findings.map(({ fence, part, start, end, fix, ...diagnostic }): Problem => {
    const place = part === 'meta' ? placeMeta : placeSource
    const text = placed[part].get(fence) ?? place(file, lineOf(fence), fence)
    placed[part].set(fence, text)
    const edits = fix?.map((edit) => ({
      start: text.pointAt(edit.start).offset,
      end: text.pointAt(edit.end).offset,
      text: edit.text,
    }))
    return {
      ...diagnostic,
      fence,
      part,
      start: text.pointAt(start),
      end: text.pointAt(end),
      frame: text.frame(start, end),
      ...(edits && { fix: edits }),
    }
  })
  return problems.sort((a, b) => a.start.line - b.start.line || a.start.column - b.start.column)
}

export function fails(
  { severity }: Pick<Diagnostic, 'severity'>,
  failOn: Settings['failOn'],
): boolean {
  if (failOn === 'never') return false
  return severity === 'error' || severity === failOn
}

/** `path:line:column: severity: message [rule]`, then the code frame. */
export function formatProblem(path: string, problem: Problem): string {
  const { start, severity, message, rule, frame } = problem
  const headline = harmless(
    `${path}:${start.line}:${start.column}: ${severity}: ${message} [${rule}]`,
  )
  return frame === '' ? headline : `${headline}\n${frame}`
}
