import { type Chain, chainOf } from '../../curl/chain.js'
import type { Doc } from '../../print/doc.js'
import type { ChainedRequest } from '../../request/selection.js'
import { statusCheck } from '../plan/idioms.js'
import type { Plan } from '../plan/plan.js'
import { misplacedRequest } from '../plan/substitutions.js'
import { BashWriter } from '../shared/bash.js'
import type { Target, TargetOptions } from '../target.js'
import { Draft, drafted } from '../write/draft.js'
import { writeSteps } from '../write/steps.js'

/** HTTPie or Wget. */
export interface BashClient {
  /** The command for one request. It may put an obstacle into the draft. */
  command(request: ChainedRequest, bash: BashWriter): Doc
  /** Whether this status check ends the command on the left of a pipe to jq. */
  failsInPipe(check: Plan['statusCheck']): boolean
}

function script(client: BashClient, program: Chain, options: TargetOptions, draft: Draft): string {
  const bash = new BashWriter(options, draft)
  const body = writeSteps(program, {
    scope: bash.scope,
    commentMark: '#',
    declareConstant: (_, { name, value }) => `${name}=${bash.word(value)}`,
    request(request: ChainedRequest) {
      const command = client.command(request, bash)
      const name = request.selection?.constant?.name
      return [[...bash.scope.take(), name ? [`${name}=$(`, command, ')'] : command]]
    },
  })
  const { requests } = program
  const failsInPipe = requests.some(
    (it) => it.selection?.path && client.failsInPipe(statusCheck(it, options)),
  )
  const stops = options.style === 'production' && requests.length > 1
  return bash.script([stops && 'set -e', failsInPipe && 'set -o pipefail'], body)
}

/** Writes the block's chain if the client can, and otherwise leaves curl in the substitutions. */
export const bashScript = (client: BashClient): Target['render'] =>
  drafted((block, options, draft) => {
    const chain = chainOf(block)
    const attempt = new Draft()
    const native = chain && script(client, chain, options, attempt)
    const isNative = native !== undefined && !attempt.obstacle
    draft.obstacle = misplacedRequest(block, (isNative && chain) || block)
    return isNative ? native : script(client, block, options, draft)
  })
