// Sends the examples of one page, and hands on what they leave for each other.
import { setTimeout as sleep } from 'node:timers/promises'
import type { Request } from '../request/model.js'
import type { Constant } from '../request/value.js'
import { known } from '../request/value.js'
import { MAX_BYTES } from '../text/limits.js'
import { Causes, lacksData } from './causes.js'
import { type Example, lineOf, type Step } from './examples.js'
import { Filler, type Sources } from './fill.js'
import { handOn, withhold } from './hand-on.js'
import { expectedResponse, judge, nameOf } from './judge.js'
import type { PageRunSettings } from './options.js'
import { failed, notRun, type Outcome, skipped } from './outcome.js'
import { sizeOf } from './pieces.js'
import { type Prepared, prepare } from './prepare.js'
import { type Death, recover } from './recover.js'
import { isRead, type Patience, type Silence } from './response.js'
import { createScope, type Scope } from './scope.js'
import { send } from './send.js'
import { originOf } from './servers.js'
import type { Session } from './session.js'
import { isSkipped, skipAdvice } from './skip.js'
import { NotRun } from './stop.js'
import { BLANK, Values } from './values.js'

const RETRY_MS = 250
const LONGEST_URL = 500

export interface Hooks {
  /** A later outcome for the same example replaces the earlier one. */
  record(outcome: Outcome): void
  /** Brings a server that has been restarted back to where the page began. */
  setUpAgain(): Promise<unknown>
}

export interface Result {
  readonly outcome: Outcome
  /** Whether it is to be tried again, once the rest of the page may have made what it needs. */
  readonly isPutOff?: boolean
}

interface Sending {
  readonly example: Example
  readonly request: Request
  readonly prepared: Prepared
}

function patienceFor({ example, request: { output } }: Sending, seconds: number): Patience {
  const shownValues = expectedResponse(example)?.json?.values.length ?? 0
  return {
    seconds,
    expectsStream: output.stream || shownValues > 1,
    needsBody: example.captures.length > 0 || shownValues === 1 || typeof output.body === 'object',
  }
}

export class PageRun {
  scope: Scope = createScope()
  causes = new Causes()
  private readonly values: Values

  constructor(
    private readonly session: Session,
    private readonly settings: PageRunSettings,
  ) {
    this.values = new Values(settings.values, session.options.env)
  }

  private sources(shownFile: Sources['shownFile']): Sources {
    const { secrets, options } = this.session
    return { scope: this.scope, values: this.values, secrets, folder: options.folder, shownFile }
  }

  /** Without `isFinal`, an example that lacks data is left to be tried again, and leaves no trace. */
  async take(step: Step, hooks: Hooks, isFinal: boolean = true): Promise<Result | undefined> {
    if (step.kind === 'assignment') return void this.assign(step.constant)
    const started = performance.now()
    const result = await this.attempt(step, hooks, isFinal)
    hooks.record({ ...result.outcome, seconds: (performance.now() - started) / 1000 })
    return result
  }

  assign({ name, value }: Constant): void {
    const filler = new Filler(this.sources(() => undefined))
    try {
      const pieces = filler.expand(value, { kind: 'data' })
      const isWhole =
        filler.missingValues.size + filler.missingFiles.size === 0 && sizeOf(pieces) <= MAX_BYTES
      // A name that cannot be worked out is left for `values` to give.
      if (isWhole) this.scope.names.set(name, { pieces, isCaptured: filler.usedCapture })
      else this.scope.names.delete(name)
    } catch (error) {
      if (!(error instanceof NotRun)) throw error
      const needs = { values: [`$${name}`] }
      const advice = `To give $${name} a value yourself, add to "values": "$${name}": "${BLANK}"`
      this.scope.names.set(name, new NotRun(`${error.message} ${advice}`, { needs }))
    }
  }

  private async attempt(example: Example, hooks: Hooks, isFinal: boolean): Promise<Result> {
    const { request, refusal, noRun, path, shownFile } = example
    const { settings, curl, lost, options } = this.session
    const leaveOut = (outcome: Outcome): Result => {
      withhold(
        example,
        this.scope,
        `It needs a value from the example at line ${lineOf(example)}, which was not run.`,
      )
      return { outcome }
    }
    if (noRun || isSkipped(example, this.settings.skip, settings.servers))
      return leaveOut(skipped(example))
    let prepared: Prepared
    try {
      if (refusal || !request) throw refusal
      prepared = prepare(request, path, this.sources(shownFile), settings, curl)
      const origin = originOf(prepared.server.to)
      if (lost.has(origin))
        throw new NotRun(`The server at ${origin} does not answer. Mend that first.`)
    } catch (error) {
      if (!(error instanceof NotRun)) throw error
      const outcome = notRun(example, error)
      const mayGetValue = !isFinal && (error.details.needs?.values?.length ?? 0) > 0
      return { ...leaveOut(outcome), isPutOff: mayGetValue }
    }
    if (!options.isDry) return this.sendAndJudge({ example, request, prepared }, hooks, isFinal)
    for (const { into } of example.captures) {
      const name = typeof into === 'string' ? into : into.name
      this.scope.names.set(into, { pieces: [Buffer.from(`$${name}`)], isCaptured: true })
    }
    this.keepDownload(request, Buffer.alloc(0))
    const url = this.session.secrets.hide(prepared.outgoing.url).slice(0, LONGEST_URL)
    return { outcome: { example, result: 'passed', findings: [], url } }
  }

  /** Sends the request, and a read that fails again and again until `retry` is over. */
  private async sendAndJudge(sending: Sending, hooks: Hooks, isFinal: boolean): Promise<Result> {
    const { example, request, prepared } = sending
    const { session } = this
    const { settings, secrets, service } = session
    const deadline = Date.now() + (isRead(prepared.outgoing.method) ? settings.retry * 1000 : 0)
    const patience = patienceFor(sending, settings.timeout)
    for (; ; await sleep(RETRY_MS)) {
      await service.restarting
      const { generation } = service
      const exchange = await send(prepared, request.transfer, patience, session)
      const { answer } = exchange
      if (answer.status === undefined) {
        const death = { server: prepared.server, silence: answer, generation }
        if (await session.isDead(prepared.server, answer))
          return this.survive(example, death, hooks)
        if (Date.now() >= deadline) return this.unanswered(example, answer)
        continue
      }
      session.noteAnswer(prepared.server, (sequel) => {
        const message = `The server stopped after ${nameOf(example, secrets)}. ${sequel}`
        hooks.record(failed(example, `${message} ${skipAdvice(example)}`))
      })
      const judged = judge(example, answer, exchange, { optional: this.settings.optional, secrets })
      const hasFailed = judged.result === 'failed'
      if (hasFailed && !isFinal && lacksData(answer)) return { outcome: judged, isPutOff: true }
      if (hasFailed && Date.now() < deadline) continue
      if (!hasFailed && !answer.partial) this.keepDownload(request, answer.body)
      const outcome = handOn(judged, answer, this.scope, secrets)
      return { outcome: this.causes.weigh(outcome, prepared, answer) }
    }
  }

  private async survive(example: Example, death: Death, hooks: Hooks): Promise<Result> {
    const { isRestarted, advice } = await recover(example, death, this.session)
    if (isRestarted) {
      await hooks.setUpAgain()
      this.causes.restartedAt = example
    }
    return advice
      ? this.unanswered(example, death.silence, advice)
      : this.attempt(example, hooks, true)
  }

  private keepDownload({ output: { body } }: Request, bytes: Buffer): void {
    const name = typeof body === 'object' ? known(body.file) : undefined
    if (name === undefined) return
    const { downloads } = this.scope
    downloads.set(name, bytes)
    // Only the latest few are kept, to bound the memory.
    for (const old of [...downloads.keys()].slice(0, -4)) downloads.delete(old)
  }

  private unanswered(example: Example, { cause, message }: Silence, sequel?: string): Result {
    const { secrets, settings } = this.session
    const why =
      cause === 'timeout'
        ? ` in ${settings.timeout} s`
        : `: ${secrets.hide(message).replace(/\.$/, '')}`
    const advice =
      sequel ??
      (cause === 'timeout' ? 'If it needs longer, raise "timeout".' : 'See the log of the server.')
    withhold(
      example,
      this.scope,
      `It needs a value from the example at line ${lineOf(example)}, which failed.`,
    )
    return {
      outcome: failed(example, `${nameOf(example, secrets)} got no answer${why}. ${advice}`),
    }
  }
}
