// What the pages of one run share: curl, the server, and what is known of its health.
import { Curl, type Environment } from './curl.js'
import type { TestSettings } from './options.js'
import type { Silence } from './response.js'
import { Secrets } from './secrets.js'
import { originOf, type Server } from './servers.js'
import { isListening, Service } from './service.js'
import { addSecrets } from './values.js'

/** After so many timeouts in a row, a server is taken to hang for good. */
const MOST_TIMEOUTS = 3

export interface SessionOptions {
  /** The config file's folder. */
  readonly root: string
  readonly env: Environment
  /** The real path of the `files` folder. */
  readonly folder: string | undefined
  readonly isDry: boolean
}

export class Session {
  readonly secrets = new Secrets()
  readonly curl: Curl
  readonly service: Service
  /** The origins that have stopped answering, and get no more requests. */
  readonly lost = new Set<string>()
  /** For each origin, how to blame the last example that it answered. */
  readonly lastAnswered = new Map<string, (message: string) => void>()
  /** How many requests have reached a server. */
  sent = 0
  private readonly timeouts = new Map<string, number>()

  constructor(
    readonly settings: TestSettings,
    readonly options: SessionOptions,
  ) {
    const { root, env } = options
    this.curl = new Curl(env)
    this.service = new Service(settings, { cwd: root, env }, this.curl, this.secrets)
    for (const { values = {} } of [settings, ...settings.pages])
      addSecrets(values, env, this.secrets)
  }

  async open(): Promise<void> {
    await this.curl.check()
    await this.service.open()
  }

  async close(): Promise<void> {
    this.curl.close()
    await this.service.close()
  }

  /** A command may need the server, which the last request of a page may have stopped. */
  async reset(): Promise<void> {
    const { service, settings, options, lost, lastAnswered } = this
    if (options.isDry || lost.size > 0) return
    const isCommand = settings.reset !== undefined && settings.reset !== 'restart'
    for (const [origin, blame] of isCommand && service.canRestart ? lastAnswered : []) {
      if (await isListening(origin)) continue
      blame('It was restarted.')
      lastAnswered.delete(origin)
      await service.restart()
    }
    await service.reset()
  }

  /** `blame` is called if the next request finds the server gone. */
  noteAnswer({ to }: Server, blame: (sequel: string) => void): void {
    this.noteSent()
    this.timeouts.delete(originOf(to))
    this.lastAnswered.set(originOf(to), blame)
  }

  /** After a request that got no answer: whether the server is dead, or hangs for good. */
  async isDead({ to }: Server, { cause }: Silence): Promise<boolean> {
    if (cause === 'unreachable') return true
    this.noteSent()
    const timeouts = cause === 'timeout' ? (this.timeouts.get(originOf(to)) ?? 0) + 1 : 0
    this.timeouts.set(originOf(to), timeouts % MOST_TIMEOUTS)
    if (timeouts === MOST_TIMEOUTS || !(await isListening(to))) return true
    return (await this.service.isReady()) === false
  }

  private noteSent(): void {
    this.sent++
    this.service.isUsed = true
  }
}
