import type { Diagnostic, Edit, Span } from '../text/diagnostic.js'
import { applyEdits } from '../text/edits.js'

export type CheckText = (text: string) => readonly Diagnostic[]

export interface FixOptions {
  /** Applies suggestions too. */
  readonly unsafe?: boolean
}

export interface Fixed {
  readonly text: string
  /** The edits of each round, which point into the text that the round before it left. */
  readonly rounds: readonly (readonly Edit[])[]
  /** What is still wrong with `text`. */
  readonly diagnostics: readonly Diagnostic[]
}

/** One fix can bring the next mistake to light. This bounds the rounds should two ever undo each other. */
const MOST_ROUNDS = 50
/** Each round reads all of the text again, so a long one gets fewer. */
const MOST_CHARACTERS = 500_000

export function isApplied(
  { fixKind }: Pick<Diagnostic, 'fixKind'>,
  { unsafe = false }: FixOptions = {},
): boolean {
  return fixKind === 'safe' || (unsafe && fixKind === 'suggestion')
}

function extentOf(fix: readonly Edit[]): Span {
  return {
    start: fix.reduce((least, { start }) => Math.min(least, start), Infinity),
    end: fix.reduce((most, { end }) => Math.max(most, end), 0),
  }
}

/** The fixes that can be applied together. Of two that touch, the second waits for the next round. */
function compatibleEdits(diagnostics: readonly Diagnostic[]): Edit[] {
  const taken: Span[] = []
  return diagnostics.flatMap(({ fix }) => {
    if (!fix) return []
    const { start, end } = extentOf(fix)
    if (taken.some((other) => start <= other.end && other.start <= end)) return []
    taken.push({ start, end })
    return fix
  })
}

/** Applies the fixes of `found`, and then those that `check` finds, until none is left. */
export function fixInRounds(
  source: string,
  found: readonly Diagnostic[],
  check: CheckText,
  options: FixOptions,
): Fixed {
  const most = Math.min(MOST_ROUNDS, 2 + MOST_CHARACTERS / source.length)
  const rounds: Edit[][] = []
  let [text, diagnostics] = [source, found]
  while (rounds.length < most) {
    const edits = compatibleEdits(diagnostics.filter((it) => isApplied(it, options)))
    if (edits.length === 0) break
    rounds.push(edits)
    text = applyEdits(text, edits)
    diagnostics = check(text)
  }
  return { text, rounds, diagnostics }
}
