import { fstatSync, writeFileSync } from 'node:fs'
import { describeFailure } from '../files/failure.js'
import { exitCodes, type Io, type Output } from './io.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

let hasLostOutput = false
const stop = new AbortController()

function loseOutput(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may stop early. The exit code still tells the result.
  if (error.code === 'EPIPE' || hasLostOutput) return
  hasLostOutput = true
  process.stderr.write(`remark-curl: Cannot write the output: ${describeFailure(error)}\n`)
  process.exitCode = exitCodes.trouble
}

/** Node's own stream for a file drops what a filling disk does not take, without an error. */
const fileOutput: Output = {
  write(chunk): void {
    try {
      if (!hasLostOutput) writeFileSync(process.stdout.fd, chunk)
    } catch (error) {
      loseOutput(error as Error)
    }
  },
}

const hold = (signal: NodeJS.Signals): void => stop.abort(signal)

/** The process's own streams. */
export function processIo(): Io {
  const { env, stdout, stderr } = process
  stdout.on('error', loseOutput)
  // With nowhere left to report to, the exit code has to stay that of the command.
  stderr.on('error', () => {})
  return {
    get cwd(): string {
      return process.cwd()
    },
    env,
    stdout: fstatSync(stdout.fd).isFile() ? fileOutput : stdout,
    stderr,
    get stdin(): Io['stdin'] {
      return process.stdin
    },
    holdSignals(): AbortSignal {
      for (const signal of SIGNALS) process.off(signal, hold).on(signal, hold)
      return stop.signal
    },
  }
}

/** Sets the exit code, or dies of the signal that was held, so that a shell's loop stops too. */
export function endProcess(code: number): void {
  process.exitCode = hasLostOutput ? exitCodes.trouble : code
  setImmediate(() => {
    for (const signal of SIGNALS) process.off(signal, hold)
    if (stop.signal.aborted) process.kill(process.pid, stop.signal.reason)
  })
}
