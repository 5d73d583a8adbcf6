// The author's server: starting it, waiting for it, resetting it and ending it.
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Curl } from './curl.js'
import type { TestSettings } from './options.js'
import { type Place, ProcessGroup } from './process-group.js'
import type { Secrets } from './secrets.js'
import { RunError } from './stop.js'

const POLL_MS = 50
const PROBE_SECONDS = 2
const SHOWN_LINES = 10

const isUrl = (ready: string): boolean => /^https?:\/\/\S+$/.test(ready)

/** Opens a connection, and sends nothing. */
export function isListening(url: string): Promise<boolean> {
  const { hostname, port, protocol } = new URL(url)
  return new Promise((resolve) => {
    const socket = connect({
      host: hostname.replace(/[[\]]/g, ''),
      port: Number(port || (protocol === 'https:' ? 443 : 80)),
      timeout: PROBE_SECONDS * 1000,
    })
    const end = (isOpen: boolean) => (): void => {
      socket.destroy()
      resolve(isOpen)
    }
    socket.on('connect', end(true)).on('error', end(false)).on('timeout', end(false))
  })
}

export class Service {
  /** Goes up with each restart, so that pages which run side by side restart it only once. */
  generation = 0
  /** Whether a request has reached it since it started. */
  isUsed = false
  private server: ProcessGroup | undefined
  private readonly groups = new Set<ProcessGroup>()
  /** Settles once no restart is under way. */
  restarting: Promise<void> = Promise.resolve()
  private isClosed = false
  private readonly seconds: number

  constructor(
    private readonly settings: TestSettings,
    private readonly place: Place,
    private readonly curl: Curl,
    private readonly secrets: Secrets,
  ) {
    this.seconds = settings.startTimeout ?? 60
  }

  get canRestart(): boolean {
    return this.settings.start !== undefined
  }

  /** What has to listen once the server is up. */
  private get addresses(): string[] {
    const { ready, servers } = this.settings
    if (ready && isUrl(ready)) return [ready]
    return [...new Set(servers.filter(({ isLoopback }) => isLoopback).map(({ to }) => to))]
  }

  async open(): Promise<void> {
    const { start, ready } = this.settings
    if (start) {
      const [taken] = ready && !isUrl(ready) ? [] : this.addresses
      if (taken && (await isListening(taken))) {
        throw new RunError(
          `Something listens at ${new URL(taken).origin} before "start" has run. Stop it, or test against it with --no-start.`,
        )
      }
      this.server = this.launch(start)
      this.isUsed = false
    }
    if (start || ready) await this.waitUntilReady()
  }

  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all([...this.groups].map((group) => group.stop()))
  }

  /** Does nothing more if the server has been restarted since `generation`. */
  restart(generation: number = this.generation): Promise<void> {
    if (generation !== this.generation) return this.restarting
    this.generation++
    this.restarting = this.restarting.then(async () => {
      if (this.server) await this.finish(this.server)
      const [address] = this.addresses
      // A process that was killed frees its port a moment later.
      for (let tries = 0; address && tries < 40 && (await isListening(address)); tries++) {
        await sleep(POLL_MS)
      }
      await this.open()
    })
    return this.restarting
  }

  async reset(): Promise<void> {
    const { reset } = this.settings
    if (reset === 'restart') {
      if (this.isUsed && this.canRestart) await this.restart()
    } else if (reset) {
      const group = await this.runToEnd(reset, this.seconds)
      if (group.exitCode !== 0) throw this.trouble(`"reset" failed (${group.exitCode})`, group)
    }
  }

  /** Undefined where the config gives no way to tell. */
  async isReady(): Promise<boolean | undefined> {
    const { ready } = this.settings
    if (!ready) return undefined
    if (!isUrl(ready)) return (await this.runToEnd(ready, this.settings.timeout)).exitCode === 0
    const probe = { method: 'GET', url: ready, headers: [] }
    const { status = 500 } = await this.curl.send(probe, { seconds: PROBE_SECONDS })
    // A 401 or a 404 is an answer too, while a server that is still starting says 503.
    return status < 500
  }

  private async waitUntilReady(): Promise<void> {
    const deadline = Date.now() + this.seconds * 1000
    const listens = async (): Promise<boolean> =>
      (await Promise.all(this.addresses.map(isListening))).every(Boolean)
    while (!((await this.isReady()) ?? (await listens()))) {
      // With 0, the command may have left the server in the background.
      const code = this.server?.exitCode
      if (code)
        throw this.trouble(`"start" ended (${code}) before the server was ready`, this.server)
      if (Date.now() > deadline || this.isClosed) {
        const waited = this.settings.ready ?? this.addresses.join(', ')
        const advice = 'Check "ready", or raise "startTimeout"'
        throw this.trouble(
          `The server is not ready after ${this.seconds} s (${waited}). ${advice}`,
          this.server,
        )
      }
      await sleep(POLL_MS)
    }
  }

  private launch(command: string): ProcessGroup {
    if (this.isClosed) throw new RunError('The run was stopped.')
    const group = new ProcessGroup(command, this.place)
    this.groups.add(group)
    return group
  }

  private async finish(group: ProcessGroup): Promise<void> {
    await group.stop()
    this.groups.delete(group)
  }

  private async runToEnd(
    command: string,
    seconds: number,
  ): Promise<Pick<ProcessGroup, 'exitCode' | 'output'>> {
    const group = this.launch(command)
    await Promise.race([group.exited, sleep(seconds * 1000, undefined, { ref: false })])
    const { exitCode = `it took more than ${seconds} s` } = group
    await this.finish(group)
    return { exitCode, output: group.output }
  }

  private trouble(what: string, group: Pick<ProcessGroup, 'output'> | undefined): RunError {
    const lines = this.secrets
      .mask(group?.output.trim() ?? '')
      .split(/\r?\n/)
      .slice(-SHOWN_LINES)
    const printed = lines.map((line) => `\n  ${line.slice(0, 300)}`).join('')
    return new RunError(`${this.secrets.hide(what)}.${printed.trim() && ` It printed:${printed}`}`)
  }
}
