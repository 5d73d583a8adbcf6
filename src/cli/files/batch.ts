import type { Io } from '../io.js'
import { notify, Progress } from '../terminal.js'
import { FileError, type Input, type Inputs } from './inputs.js'

/**
 * Works through the inputs, printing every failure and going on. Returns the failures.
 * `visit` calls `beforePrinting` to get the progress counter out of its way.
 */
export function forEachInput(
  { inputs, failures: searchFailures }: Inputs,
  io: Io,
  visit: (input: Input, beforePrinting: () => void) => void,
): string[] {
  const fileFailures: string[] = []
  const progress = new Progress(io)
  for (const input of inputs) {
    progress.advance()
    try {
      visit(input, () => progress.clear())
    } catch (error) {
      if (!(error instanceof FileError))
        throw new Error(`Failed on ${input.name}`, { cause: error })
      fileFailures.push(error.message)
    }
  }
  progress.clear()
  const failures = [...searchFailures, ...fileFailures]
  for (const failure of failures) notify(io, failure)
  return failures
}
