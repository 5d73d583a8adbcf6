import { type ChildProcess, spawn } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import type { Duplex } from 'node:stream'
import { endGroup, killed, patience } from './process.js'
import type { Outcome, Place } from './runner.js'

/** What a host's first program may take longer, since some runtimes start slowly. */
const startUp = 90_000

/**
 * Long-lived interpreters that each run one program at a time.
 *
 * A host reads a line of JSON, `{ file, cwd, env, stdout, stderr }`, from descriptor 3, runs the
 * file with its output going to those two paths, and writes the exit code back as a line. A host
 * that ends instead has ended with the program's exit code, and is replaced.
 */
export class HostPool {
  readonly #idle = new Set<ChildProcess>()

  constructor(
    private readonly command: string,
    private readonly args: readonly string[],
    private readonly env: Place['env'] = {},
  ) {}

  async run(file: string, { cwd, env, onOutput }: Place): Promise<Outcome> {
    const job = { file, cwd, env, stdout: `${file}.stdout`, stderr: `${file}.stderr` }
    writeFileSync(job.stdout, '')
    writeFileSync(job.stderr, '')
    const allowed = this.#idle.size > 0 ? patience : patience + startUp
    const [host = this.#start()] = this.#idle
    this.#idle.delete(host)
    const channel = host.stdio[3] as Duplex
    const timer = setTimeout(() => endGroup(host), allowed)
    const read = (path: string): string => readFileSync(path, 'utf8')
    const watcher = onOutput && setInterval(() => onOutput(read(job.stdout)), 20)
    const exitCode = await new Promise<number>((resolve) => {
      const onExit = (code: number | null): void => resolve(code ?? killed)
      host.once('exit', onExit)
      channel.once('data', (line) => {
        host.off('exit', onExit)
        this.#idle.add(host)
        resolve(Number(String(line)))
      })
      channel.write(`${JSON.stringify(job)}\n`)
    })
    clearTimeout(timer)
    clearInterval(watcher)
    return { stdout: read(job.stdout), stderr: read(job.stderr), exitCode }
  }

  close(): void {
    for (const host of this.#idle) endGroup(host)
  }

  #start(): ChildProcess {
    const host = spawn(this.command, this.args, {
      env: { PATH: process.env.PATH, HOME: process.env.HOME, LANG: 'C.UTF-8', ...this.env },
      detached: true,
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
    })
    const retire = (): boolean => this.#idle.delete(host)
    host.stdio[3]?.on('error', retire)
    return host.on('exit', retire)
  }
}
