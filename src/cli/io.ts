export interface Output {
  write(chunk: string | Uint8Array): unknown
  readonly isTTY?: boolean
}

/** All that a command knows of the process around it. */
export interface Io {
  readonly cwd: string
  readonly env: Readonly<Record<string, string | undefined>>
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean }
  readonly stdout: Output
  readonly stderr: Output
  /** From now on, a signal such as Ctrl-C ends the process only once the command has returned. */
  holdSignals?(): AbortSignal
}

export const exitCodes = { fine: 0, findings: 1, trouble: 2 } as const

export type ExitCode = (typeof exitCodes)[keyof typeof exitCodes]

export async function readStandardInput({ stdin }: Io): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  for await (const chunk of stdin) chunks.push(chunk)
  return Buffer.concat(chunks)
}

/** A file that could not be checked weighs more than findings in the others. */
export function exitCodeFor(run: { failed: boolean; failures: readonly string[] }): ExitCode {
  if (run.failures.length > 0) return exitCodes.trouble
  return run.failed ? exitCodes.findings : exitCodes.fine
}
