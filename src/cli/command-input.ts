import { decodeText, describeGuess } from '../files/encoding.js'
import { describeFailure } from '../files/failure.js'
import { sourceOf } from '../page/fence.js'
import { splitLines } from '../page/lines.js'
import { placeFindings } from '../page/problem.js'
import { commandFromArguments } from '../pipeline/command-line.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { type Arguments, UsageError } from './arguments.js'
import { type Io, readStandardInput } from './io.js'
import { prettyReporter } from './reporters/pretty.js'
import { notify } from './terminal.js'

/** One curl command from the command line or standard input. */
export interface CommandInput {
  readonly source: string
  /** What reports call it. */
  readonly name: string
}

async function readPiped(io: Io): Promise<string> {
  try {
    const content = decodeText(await readStandardInput(io))
    const guess = describeGuess(content)
    if (guess) notify(io, `<stdin>: ${guess}`)
    return content.text
  } catch (error) {
    throw new UsageError(`Cannot read standard input: ${describeFailure(error)}`)
  }
}

function fromPositionals(words: readonly string[]): string {
  // One word with a space in it is a whole command. Anything else, the user's shell has split.
  const [first = ''] = words
  return words.length === 1 && !/^\S+$/.test(first) ? first : commandFromArguments(words)
}

export async function readCommandInput({ positionals }: Arguments, io: Io): Promise<CommandInput> {
  const isPiped = positionals.length === 0 ? !io.stdin.isTTY : positionals.join(' ') === '-'
  let value = ''
  if (isPiped) value = await readPiped(io)
  else if (positionals.length > 0) value = fromPositionals(positionals)
  if (value.trim() === '') {
    throw new UsageError('Give a curl command: in quotes, after --, or on standard input.')
  }
  return { source: sourceOf({ value }), name: isPiped ? '<stdin>' : '<command>' }
}

/** Prints diagnostics with their code frames on standard error. */
export function reportOnCommand(
  { source, name }: CommandInput,
  diagnostics: readonly Diagnostic[],
  io: Io,
): void {
  if (diagnostics.length === 0) return
  // The command is placed like a block whose opening fence stands on line 0.
  const fence = { value: source, line: 0, followsFence: false }
  const findings = diagnostics.map((found) => ({ ...found, fence, part: 'source' as const }))
  const problems = placeFindings(findings, () => ({
    path: name,
    lines: splitLines(source),
    line: 0,
  }))
  prettyReporter(io.stderr, io).file({ name, path: name }, problems)
}
