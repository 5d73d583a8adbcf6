import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { type DecodedText, decodeText, describeGuess } from '../../files/encoding.js'
import { describeFailure } from '../../files/failure.js'
import { findPages, type PageFile, type SearchOptions } from '../../files/find.js'
import { UsageError } from '../arguments.js'
import { type Io, readStandardInput } from '../io.js'
import { notify } from '../terminal.js'

export const STDIN_NAME = '<stdin>'

/** A page to read: a file, or standard input. */
export interface Input extends PageFile {
  /** Set for standard input. */
  readonly piped?: Buffer
}

export interface Inputs<List extends Iterable<Input> = Iterable<Input>> {
  readonly inputs: List
  /** Complete once all inputs have been taken. */
  readonly failures: readonly string[]
}

/** Trouble with one file, which must not stop the others. */
export class FileError extends Error {
  override readonly name = 'FileError'

  constructor(action: 'read' | 'write', file: string, cause: unknown) {
    super(`Cannot ${action} ${file}: ${describeFailure(cause)}`, { cause })
  }
}

/** Finds each page when it is taken, so that the size of a site does not show in memory. */
export async function streamInputs(
  paths: readonly string[],
  stdinName: string | undefined,
  io: Io,
  options?: SearchOptions,
): Promise<Inputs> {
  if (!paths.includes('-')) {
    if (stdinName !== undefined) throw new UsageError('--stdin-filename needs - as the path.')
    const { files, failures } = findPages(paths, io.cwd, options)
    return { inputs: files, failures }
  }
  if (paths.length > 1) throw new UsageError('Give either - or paths, not both.')
  const name = stdinName ?? STDIN_NAME
  const path = resolve(io.cwd, stdinName ?? 'stdin.md')
  const piped = await readStandardInput(io)
  return { inputs: [{ name, path, realPath: path, root: dirname(path), piped }], failures: [] }
}

export async function findInputs(
  ...search: Parameters<typeof streamInputs>
): Promise<Inputs<readonly Input[]>> {
  const { inputs, failures } = await streamInputs(...search)
  return { inputs: [...inputs], failures }
}

/** With `io`, it tells the user when the encoding of a page with curl in it was a guess. */
export function readInput(
  { name, path, piped }: Pick<Input, 'name' | 'path' | 'piped'>,
  io?: Io,
): DecodedText {
  try {
    const content = decodeText(piped ?? readFileSync(path))
    const guess = io && content.text.includes('curl') && describeGuess(content)
    if (guess) notify(io, `${name}: ${guess}`)
    return content
  } catch (error) {
    throw new FileError('read', name, error)
  }
}
