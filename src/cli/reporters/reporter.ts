import type { TextPage } from '../../adapters/text/read.js'
import type { Problem } from '../../page/problem.js'
import type { Severity } from '../../text/diagnostic.js'
import type { Input } from '../files/inputs.js'
import type { Io, Output } from '../io.js'

export interface Summary extends Record<Severity, number> {
  files: number
  blocks: number
  /** Findings with a safe fix, and those with a suggestion. */
  fixable: number
  suggested: number
  /** Blocks that `--fix` changed. */
  changed: number
  /** Findings in the baseline, which no other count includes. */
  recorded: number
  /** For `test`: what became of the examples. It ends the summary, in place of what was checked. */
  results?: string
  /** With a spec: how many requests were read, and how many of them were compared with it. */
  usage?: { readonly examples: number; readonly compared: number } | undefined
}

export interface Reporter {
  /** Called for each file that has problems, as soon as it is checked. */
  file(input: Pick<Input, 'name' | 'path'>, problems: readonly Problem[], page?: TextPage): void
  /** `failures` are the files that could not be read or written. Standard error has shown them. */
  end(summary: Summary, failures: readonly string[]): void
}

export type CreateReporter = (output: Output, io: Io) => Reporter
