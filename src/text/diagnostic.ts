/** A range of the source, in UTF-16 offsets. `end` is exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** Replaces a range of the source. */
export interface Edit extends Span {
  readonly text: string
}

export type Severity = 'error' | 'warning' | 'info'

/**
 * A fix is safe when the page shows what its author meant and no second repair is plausible.
 * Any other is a suggestion, which a person should look at.
 */
export type FixKind = 'safe' | 'suggestion'

export interface Diagnostic extends Span {
  readonly rule: string
  readonly severity: Severity
  /** What is wrong, and what to write instead. */
  readonly message: string
  /** Set when the problem concerns one tab. */
  readonly target?: string
  /** Edits that repair the problem. They do not overlap, and apply together or not at all. */
  readonly fix?: Edit[]
  /** Set whenever `fix` is. */
  readonly fixKind?: FixKind
}

/** The diagnostic with its fix moved to another text, or without one if `edits` is undefined. */
export function withFix(
  { fix, fixKind = 'safe', ...diagnostic }: Diagnostic,
  edits: Edit[] | undefined,
): Diagnostic {
  return edits ? { ...diagnostic, fix: edits, fixKind } : diagnostic
}
