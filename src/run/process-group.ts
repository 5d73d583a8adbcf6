// The author's own commands, from the config file. Nothing from a page gets here.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Environment } from './curl.js'

const KEPT_OUTPUT = 8192
const GRACE_MS = 3000
/** Descriptor 3 closes when we end, even by SIGKILL, and the first job then ends the group. */
const GUARDED = '(read -r _ <&3; kill -KILL 0) >/dev/null 2>&1 & exec /bin/sh -c "$1" 3<&-'

export interface Place {
  readonly cwd: string
  readonly env: Environment
}

/** A shell command and all that it starts, which can be ended without touching anything else. */
export class ProcessGroup {
  /** The end of what it has printed. */
  output = ''
  /** Undefined while the command runs. */
  exitCode: number | string | undefined
  readonly exited: Promise<void>
  private readonly child: ChildProcess
  private readonly closed: Promise<unknown>
  private stopped: Promise<void> | undefined

  constructor(command: string, { cwd, env }: Place) {
    const child =
      process.platform === 'win32'
        ? spawn(command, { cwd, env, shell: true, stdio: ['ignore', 'pipe', 'pipe'] })
        : spawn('/bin/sh', ['-c', GUARDED, 'sh', command], {
            cwd,
            env,
            detached: true,
            stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
          })
    this.child = child
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on('data', (chunk: Buffer) => {
        this.output = (this.output + chunk).slice(-KEPT_OUTPUT)
      })
    }
    this.closed = new Promise((resolve) => child.on('close', resolve))
    this.exited = new Promise((resolve) => {
      const end = (code: number | string): void => {
        this.exitCode = code
        resolve()
      }
      child.on('exit', (code, signal) => end(code ?? signal ?? 1))
      child.on('error', ({ message }) => end(message))
    })
  }

  /** Asks the processes to end, and kills those that do not. */
  stop(): Promise<void> {
    this.stopped ??= this.end()
    return this.stopped
  }

  private async end(): Promise<void> {
    this.signal('SIGTERM')
    await Promise.race([this.closed, sleep(GRACE_MS, undefined, { ref: false })])
    this.signal('SIGKILL')
    for (const stream of this.child.stdio) stream?.destroy()
    await this.exited
  }

  private signal(name: NodeJS.Signals): void {
    const { pid } = this.child
    if (pid === undefined) return
    try {
      if (process.platform !== 'win32') process.kill(-pid, name)
      else if (this.exitCode === undefined) spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f'])
    } catch {
      // The group has ended by itself.
    }
  }
}
