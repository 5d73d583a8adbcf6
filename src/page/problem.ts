import type { Settings } from '../pipeline/options.js'
import type { Diagnostic, Edit } from '../text/diagnostic.js'
import type { FenceFinding } from './finding.js'
import { harmless } from './frame.js'
import type { Line, Point } from './lines.js'
import type { PlacedFence } from './model.js'
import { type PlacedText, placeMeta, placeSource } from './place.js'

/** A finding at its place in the file. */
export interface Problem extends Omit<Diagnostic, 'start' | 'end' | 'fix'> {
  readonly path: string | undefined
  readonly fence: PlacedFence
  readonly part: FenceFinding['part']
  readonly start: Point
  readonly end: Point
  /** Safe to print: secrets are masked and control characters replaced. May be empty. */
  readonly frame: string
  /** With offsets into the file. A line break in `text` is a bare `\n`, with no list or quote prefix. */
  readonly fix?: Edit[]
}

/** Where a fence stands on disk. A host may have cut lines from the page, or included others. */
export interface Location {
  readonly path: string | undefined
  readonly lines: readonly Line[]
  /** The 1-based line of the opening marker. */
  readonly line: number
}

export type Locate = (fence: PlacedFence) => Location

export function placeFindings(findings: readonly FenceFinding[], locate: Locate): Problem[] {
  const placed = new Map<PlacedFence, Record<FenceFinding['part'], PlacedText> & Location>()
  const placeFence = (fence: PlacedFence): Record<FenceFinding['part'], PlacedText> & Location => {
    const location = locate(fence)
    const { lines, line } = location
    return {
      ...location,
      meta: placeMeta(lines, line, fence),
      source: placeSource(lines, line, fence),
    }
  }
  const problems = findings.map(({ fence, part, start, end, fix, ...diagnostic }): Problem => {
    const place = placed.get(fence) ?? placeFence(fence)
    placed.set(fence, place)
    const text = place[part]
    const edits = fix?.map((edit) => ({
      start: text.pointAt(edit.start).offset,
      end: text.pointAt(edit.end).offset,
      text: edit.text,
    }))
    return {
      ...diagnostic,
      path: place.path,
      fence,
      part,
      start: text.pointAt(start),
      end: text.pointAt(end),
      frame: text.frame(start, end),
      ...(edits && { fix: edits }),
    }
  })
  return problems.sort(
    (a, b) =>
      a.fence.line - b.fence.line || a.start.line - b.start.line || a.start.column - b.start.column,
  )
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
