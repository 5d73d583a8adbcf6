import type { Block } from '../curl/block.js'
import { chainOf } from '../curl/chain.js'
import type { Paragraph } from '../print/doc.js'
import type { Feature, Obstacle, Program, Request } from '../request/model.js'
import type { Abilities } from './plan/abilities.js'
import { firstObstacle, type Limit } from './plan/limits.js'
import { type Plan, plan } from './plan/plan.js'
import { misplacedRequest } from './plan/substitutions.js'
import { type Rendering, type Target, type TargetOptions, unsupported } from './target.js'
import { Draft } from './write/draft.js'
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
  readonly limits?: readonly Limit<Plan>[]
  /** Runs first, for imports and whatever the requests share. What it hoists opens the body. */
  prepare?(writer: Language, requests: readonly Plan[]): void
  /** Whatever it hoists is put above the paragraphs that it returns. */
  send(request: Plan, writer: Language, requests: readonly Plan[]): readonly Paragraph[]
}

function planRequest(
  client: Client<Writer>,
  request: Request,
  options: TargetOptions,
): Plan | Obstacle {
  const planned = unsupported(client, request) ?? plan(request, client, options)
  return 'reason' in planned ? planned : (firstObstacle(client.limits ?? [], planned) ?? planned)
}

/** `program` is the block itself, or its chain. */
function renderProgram<Language extends Writer>(
  client: Client<Language>,
  block: Block,
  program: Program,
  options: TargetOptions,
): Rendering {
  const misplaced = misplacedRequest(block, program)
  if (misplaced) return { obstacles: [misplaced] }
  const planned = program.requests.map((request) => planRequest(client, request, options))
  const plans = planned.filter((it): it is Plan => !('reason' in it))
  if (plans.length < planned.length) return { obstacles: planned.filter((it) => 'reason' in it) }

  const draft = new Draft()
  draft.span = plans[0]?.spans.command ?? draft.span
  const writer = new client.language(options, draft)
  client.prepare?.(writer, plans)
  const send = (request: Plan) => client.send(request, writer, plans)
  const { install } = client
  const note = () => (typeof install === 'function' ? install(writer) : install)
  return draft.finish(writer.write(program, plans, send, note))
}

export function clientTarget<Language extends Writer>(client: Client<Language>): Target {
  const { id, label, lang, supports, lacks } = client
  return {
    id,
    label,
    lang,
    supports,
    lacks,
    render(block, options) {
      const chain = chainOf(block)
      const native = chain && renderProgram(client, block, chain, options)
      // A client that cannot write the chain runs the block's substitutions as programs.
      return native && 'code' in native ? native : renderProgram(client, block, block, options)
    },
  }
}
