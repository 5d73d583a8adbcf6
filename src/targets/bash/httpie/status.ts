// `--check-status` prints or saves the body before it fails, and fails on a redirect too.

import { type Doc, hardline, indent, present } from '../../../print/doc.js'
import type { Request } from '../../../request/model.js'
import type { ChainedRequest } from '../../../request/selection.js'
import { concat, type Value } from '../../../request/value.js'
import { redirectPolicy, statusCheck } from '../../plan/idioms.js'
import type { BashWriter } from '../../shared/bash.js'

/** HTTPie's exit status for a redirect that it does not follow. */
const REDIRECTED = 3

/** Where the response waits until its status is known to be fine. */
export function partFile(request: Request, { options }: BashWriter): Value | undefined {
  const { body, fail } = request.output
  const waits = typeof body === 'object' && statusCheck(request, options) && fail !== 'after-body'
  return waits ? concat(body.file, '.part') : undefined
}

/** The command, with its jq filter and what makes it fail as curl does. */
export function withStatusCheck(command: Doc, request: ChainedRequest, bash: BashWriter): Doc {
  const check = statusCheck(request, bash.options)
  const jq = request.selection?.path?.typed
  const filter = jq ? ` | ${jq}` : ''
  if (!check) return [command, filter]
  const { body, stream } = request.output
  const holdsBody = check === 'status' && body === 'print'
  if (holdsBody && stream) bash.draft.refuse('it prints a stream even after an error status')
  const stays = redirectPolicy(request, bash.options) === 'stay'
  const part = partFile(request, bash)
  const name = holdsBody ? bash.scope.fresh('response body') : undefined
  const steps = present([
    stays && ['||', `[ $? -eq ${REDIRECTED} ]`],
    name !== undefined && ['&&', `printf '%s\\n' "$${name}"${filter}`],
    part && typeof body === 'object' && ['&&', `mv ${bash.word(part)} ${bash.word(body.file)}`],
    part && check === 'body' && ['||', `{ cat ${bash.word(part)} >&2; false; }`],
  ])
  if (stays) bash.scope.add(`# HTTPie exits with ${REDIRECTED} on a redirect, which is no failure.`)
  return [
    name ? [`${name}=$(`, command, ')'] : [command, filter],
    indent(steps.map(([operator, next]) => [` ${operator}`, hardline, next ?? ''])),
  ]
}
