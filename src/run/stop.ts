// The two ways in which work stops early.
import type { Span } from '../text/diagnostic.js'

/** Trouble that ends the whole run. */
export class RunError extends Error {
  override readonly name = 'RunError'
}

/** What the config lacks for a request: keys of `servers` and `values`, and names of files. */
export interface Needs {
  readonly server?: string | undefined
  readonly values?: readonly string[]
  readonly files?: readonly string[]
}

/** Why one request is not sent, and what would mend that. */
export class NotRun extends Error {
  constructor(
    message: string,
    readonly details: { readonly span?: Span; readonly needs?: Needs } = {},
  ) {
    super(message)
  }
}
