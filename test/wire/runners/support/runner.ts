import type { Runtime } from '../../../support/runtimes.js'
import type { DefaultHeaders } from '../../compare/headers.js'

/** Where a program runs. `env` is its whole environment. */
export interface Place {
  readonly cwd: string
  readonly env: Readonly<Record<string, string>>
  /** Called while the program runs, with all that it has printed so far. */
  readonly onOutput?: (printed: string) => void
}

/** A program that does not compile has the code `notCompiled`, and the reason as `stderr`. */
export interface Outcome {
  readonly stdout: string
  readonly stderr: string
  readonly exitCode: number
}

export interface Batch {
  /** Runs the program with this index. Several calls may be under way at once. */
  run(index: number, place: Place): Promise<Outcome>
  close?(): void
}

/** Runs the programs of one target. It is found as an export of runners/<target id>.ts. */
export interface Runner {
  readonly target: string
  readonly runtime: Runtime
  /** What the client adds by itself, apart from framing. */
  readonly defaultHeaders: DefaultHeaders
  /** Set for a tab that is no program, and so does nothing with the response. */
  readonly onlySends?: boolean
  /** Gets all programs at once, to pay for start-up once, and an empty folder to build in. */
  load(programs: readonly string[], folder: string): Promise<Batch>
}
