import { setImmediate } from 'node:timers/promises'
import { UsageError } from '../arguments.js'
import type { Io } from '../io.js'
import { notify, Progress } from '../terminal.js'
import { FileError, type Input, type Inputs } from './inputs.js'

/** It calls `beforePrinting` to get the progress counter out of its way. */
type Visit = (input: Input, beforePrinting: () => void) => void

/** Stack, string and array limits are RangeErrors. They say something of one page, not of the run. */
function failureOf(error: unknown, { name }: Input): string {
  if (error instanceof FileError) return error.message
  if (error instanceof RangeError)
    return `Cannot read ${name}: it is too large or too deeply nested.`
  throw error instanceof UsageError ? error : new Error(`Failed on ${name}`, { cause: error })
}

class Batch {
  private readonly failures: string[] = []
  private readonly progress: Progress

  constructor(
    private readonly io: Io,
    private readonly visit: Visit,
  ) {
    this.progress = new Progress(io)
  }

  take(input: Input): void {
    this.progress.advance()
    try {
      this.visit(input, () => this.progress.clear())
    } catch (error) {
      this.failures.push(failureOf(error, input))
    }
  }

  end(otherFailures: readonly string[]): string[] {
    this.progress.clear()
    const failures = [...otherFailures, ...this.failures]
    for (const failure of failures) notify(this.io, failure)
    return failures
  }
}

/** Works through the inputs, printing every failure and going on. Returns the failures. */
export function forEachInput({ inputs, failures }: Inputs, io: Io, visit: Visit): string[] {
  const batch = new Batch(io, visit)
  for (const input of inputs) batch.take(input)
  return batch.end(failures)
}

/** The same for a run that writes files: Ctrl-C stops it between two pages, so it can save its state. */
export async function forEachInputUntilStopped(
  { inputs, failures }: Inputs,
  io: Io,
  visit: Visit,
): Promise<string[]> {
  const stop = io.holdSignals?.()
  const batch = new Batch(io, visit)
  for (const input of inputs) {
    // Node delivers a signal only between two turns of its event loop.
    await setImmediate()
    if (stop?.aborted) return batch.end([...failures, `Stopped before ${input.name}.`])
    batch.take(input)
  }
  return batch.end(failures)
}
