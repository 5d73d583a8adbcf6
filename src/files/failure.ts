/** Why reading or writing failed, without the code, system call and path that Node adds. */
export function describeFailure(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error)
  const reason = /^E[A-Z]+: ([^,]+),/.exec(message)?.[1]
  return reason === undefined ? message : `${reason}.`
}

/** Whether the operating system refused something, which is no bug of ours. */
export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error
}
