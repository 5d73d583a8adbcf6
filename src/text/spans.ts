import type { Edit, Span } from './diagnostic.js'

export const byStart = (a: Span, b: Span): number => a.start - b.start

export const overlap = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end

/** The span, cut or widened so that it marks at least one character of the text. */
export function within(span: Span, text: string): Span {
  const end = Math.min(span.end, text.length)
  return { start: Math.max(Math.min(span.start, end - 1), 0), end }
}

/** Where a span of the edited text was before. An end inside an edit moves to that edit's end. */
export function spanBefore(span: Span, edits: readonly Edit[]): Span {
  const before = (side: 'start' | 'end'): number => {
    let growth = 0
    for (const edit of edits) {
      const start = edit.start + growth
      if (span[side] <= start) break
      if (span[side] < start + edit.text.length) return edit[side]
      growth += edit.text.length - (edit.end - edit.start)
    }
    return span[side] - growth
  }
  return { start: before('start'), end: before('end') }
}

/** Where a span is after the edits. It takes in what replaces a part of it. */
export function spanAfter(span: Span, edits: readonly Edit[]): Span {
  let { start, end } = span
  for (const edit of edits) {
    const growth = edit.text.length - (edit.end - edit.start)
    if (edit.end <= span.start) start += growth
    else if (edit.start < span.start) start -= span.start - edit.start
    if (edit.start < span.end) end += growth + Math.max(edit.end - span.end, 0)
  }
  return { start, end }
}
