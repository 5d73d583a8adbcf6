import type { Diagnostic, Span } from '../text/diagnostic.js'

/** The source as the reader's terminal gets it: with LF line ends and no byte-order mark. */
export interface CleanSource {
  readonly text: string
  /** Moves a diagnostic from `text` back to the source. */
  restore(diagnostic: Diagnostic): Diagnostic
}

const DROPPED = /^\ufeff|\r(?=\n)/g

export function cleanSource(source: string): CleanSource {
  if (!source.includes('\r\n') && !source.startsWith('\ufeff')) {
    return { text: source, restore: (diagnostic) => diagnostic }
  }
  const offsets: number[] = []
  for (let offset = source.startsWith('\ufeff') ? 1 : 0; offset <= source.length; offset++) {
    offsets.push(offset)
    if (source.startsWith('\r\n', offset)) offset++
  }
  const newline = source.includes('\r\n') ? '\r\n' : '\n'
  const move = ({ start, end }: Span): Span => ({
    start: offsets[start] ?? 0,
    end: offsets[end] ?? 0,
  })
  return {
    text: source.replace(DROPPED, ''),
    restore(diagnostic) {
      const fix = diagnostic.fix?.map((edit) => ({
        ...move(edit),
        text: edit.text.replaceAll('\n', newline),
      }))
      return { ...diagnostic, ...move(diagnostic), ...(fix && { fix }) }
    },
  }
}
