import type { StyleCheck } from '../targets/style-checks.js'

/** What formatters/<target id>.ts exports as `check`. */
export interface FormatCheck extends Omit<StyleCheck, 'targets'> {
  /** A program that the tool objects to, which shows that it has looked. */
  readonly faulty: string
}
