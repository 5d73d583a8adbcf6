import type { ApiFinding } from './finding.js'

export interface Verdict {
  readonly findings: readonly ApiFinding[]
  /** How much speaks for the schema being the one that the author had in mind. */
  readonly fit: number
  /** Whether a field such as `type` has a value that belongs to another schema. */
  readonly isOtherKind?: boolean
}

export const PASS: Verdict = { findings: [], fit: 0 }
export const FIT = {
  name: 2,
  typo: 1,
  tag: 2,
  missing: -1,
  refused: -2,
  mismatch: -2,
  otherTag: -6,
} as const

export const sum = (verdicts: readonly Verdict[]): Verdict => ({
  findings: verdicts.flatMap(({ findings }) => findings),
  fit: verdicts.reduce((total, { fit }) => total + fit, 0),
})

/** Passes if any branch passes, and else reports the nearest. */
export function chooseBranch(verdicts: readonly Verdict[]): Verdict {
  const best = verdicts.reduce((a, b) => (b.fit > a.fit ? b : a))
  if (verdicts.length === 1) return best
  const passing = verdicts.filter(({ findings }) => findings.length === 0)
  if (passing.length > 0) {
    // An open object passes any typo, so a branch that knows more of the fields has the say.
    const isClearlyBest = passing.every(({ fit }) => fit < best.fit) && !best.isOtherKind
    return {
      findings: isClearlyBest ? best.findings.filter(({ isTypo }) => isTypo) : [],
      fit: best.fit,
    }
  }
  // The spec lacks this kind of object, so the fields of another kind say nothing about it.
  const findings = best.isOtherKind
    ? best.findings.filter(({ rule }) => rule === 'schema-mismatch')
    : best.findings
  return { findings, fit: best.fit }
}
