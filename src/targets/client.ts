import type { Block } from '../curl/block.js'
import { chainOf } from '../curl/chain.js'
import type { Feature, Obstacle, Program, Request } from '../request/model.js'
import type { Abilities } from './plan/abilities.js'
import { type Plan, plan } from './plan/plan.js'
import { misplacedRequest } from './plan/substitutions.js'
import type { Target, TargetOptions } from './target.js'
import { unsupported } from './target.js'
import { Draft } from './write/draft.js'
import type { Paragraph } from './write/steps.js'
import type { Writer } from './write/writer.js'

/** An HTTP library: what it can do, and how a plan becomes its calls. */
export interface Client<Language extends Writer> extends Abilities {
  readonly id: string
  readonly label: string
  /** The fence language that highlights its code. */
  readonly lang: string
  readonly language: new (options: TargetOptions, draft: Draft) => Language
  /** What to install. It becomes the first comment. A function is asked once the code is written. */
  readonly install?: string | ((writer: Writer) => string)
  /** The transfer options that it honours. */
  readonly supports: readonly Feature[]
  readonly lacks?: Target['lacks']
  /** Its own reasons to decline, beyond those that follow from its abilities. */
  readonly limits?: readonly ((request: Plan) => Obstacle | undefined)[]
  /** Promises that writing refuses nothing, so that a check need not write the code to know. */
  readonly writesEveryPlan?: true
  /** Runs first, for imports and whatever the requests share. What it hoists opens the body. */
  prepare?(writer: Language, requests: readonly Plan[]): void
  /** Whatever it hoists is put above the paragraphs that it returns. */
  send(request: Plan, writer: Language, requests: readonly Plan[]): readonly Paragraph[]
}

interface Outcome {
  readonly block: Block
  /** The block itself, or its chain. */
  readonly program: Program
  readonly options: TargetOptions
  readonly plans: Plan[]
  readonly obstacles: Map<Request, Obstacle>
  written?: { readonly code: string; readonly obstacle: Obstacle | undefined }
}

function planAll(
  client: Client<Writer>,
  block: Block,
  program: Program,
  options: TargetOptions,
): Outcome {
  const outcome: Outcome = { block, program, options, plans: [], obstacles: new Map() }
  const lost = misplacedRequest(block, program)
  for (const request of program.requests) {
    const planned = lost ?? unsupported(client, request) ?? plan(request, client, options)
    if ('reason' in planned) {
      outcome.obstacles.set(request, planned)
      continue
    }
    let obstacle: Obstacle | undefined
    for (const limit of client.limits ?? []) obstacle ??= limit(planned)
    if (obstacle) outcome.obstacles.set(request, obstacle)
    else outcome.plans.push(planned)
  }
  return outcome
}

/** Declining and writing go by one plan, so they cannot disagree. */
export function clientTarget<Language extends Writer>(client: Client<Language>): Target {
  // A block is checked and then written before the next one is read.
  let last: Outcome | undefined
  const outcomeOf = (block: Block, options: TargetOptions): Outcome => {
    if (last?.block === block && last.options === options) return last
    // A client that cannot write the chain runs the block's substitutions as programs.
    const chain = chainOf(block)
    last = chain && planAll(client, block, chain, options)
    const native = last && written(last)
    if (!last || !native || native.obstacle) last = planAll(client, block, block, options)
    return last
  }
  const written = (outcome: Outcome): Outcome['written'] => {
    const { program, options, plans, obstacles } = outcome
    if (outcome.written || obstacles.size > 0) return outcome.written
    const draft = new Draft()
    draft.span = plans[0]?.spans.command ?? draft.span
    const writer = new client.language(options, draft)
    client.prepare?.(writer, plans)
    const send = (request: Plan) => client.send(request, writer, plans)
    const { install } = client
    const note = () => (typeof install === 'function' ? install(writer) : install)
    const code = writer.write(program, plans, send, note)
    outcome.written = { code, obstacle: draft.obstacle }
    return outcome.written
  }
  const { id, label, lang, supports, lacks } = client
  return {
    id,
    label,
    lang,
    supports,
    lacks,
    decline(request, options, block) {
      const outcome = outcomeOf(block, options)
      const obstacle = outcome.obstacles.get(request)
      return obstacle || client.writesEveryPlan ? obstacle : written(outcome)?.obstacle
    },
    generate(block, options) {
      const result = written(outcomeOf(block, options))
      return result?.obstacle ? undefined : result?.code
    },
  }
}
