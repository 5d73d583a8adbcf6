import type { Block } from '../page/model.js'
import type { RunRule } from '../rules/run-rules.js'
import type { Edit, Span } from '../text/diagnostic.js'
import type { Example } from './examples.js'
import type { Needs, NotRun } from './stop.js'

/** Its span and its edits count in `sourceOf(block)`. */
export interface RunFinding extends Span {
  readonly rule: RunRule
  readonly message: string
  readonly block: Block
  /** What `--update` changes, for all the findings of one shown response. */
  readonly update?: readonly Edit[] | undefined
}

/** What became of one example. */
export interface Outcome {
  readonly example: Example
  readonly result: 'passed' | 'failed' | 'not-run'
  /** None for an example that the author has left out on purpose. */
  readonly findings: readonly RunFinding[]
  /** Why its response, or a part of it, was not compared. */
  readonly uncompared?: string | undefined
  readonly seconds?: number
  /** In a dry run: where it would go, without secrets. */
  readonly url?: string
  readonly needs?: Needs | undefined
}

export function failed(example: Example, message: string): Outcome {
  const { block, span } = example
  return {
    example,
    result: 'failed',
    findings: [{ rule: 'request-failed', message, block, ...span }],
  }
}

export function notRun(example: Example, { message, details }: NotRun): Outcome {
  const { block, span } = example
  const findings = [{ rule: 'not-run', message, block, ...span } as const]
  return { example, result: 'not-run', findings, needs: details.needs }
}

export const skipped = (example: Example): Outcome => ({ example, result: 'not-run', findings: [] })
