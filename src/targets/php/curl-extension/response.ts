import type { Doc, Maybe } from '../../../print/doc.js'
import { literal } from '../../../request/value.js'
import type { Plan } from '../../plan/plan.js'
import type { Paragraph } from '../../write/steps.js'
import type { PhpWriter } from '../language.js'
import { echo, throwIf } from '../syntax.js'
import { type Option, option } from './transfer.js'

const STATUS = 'curl_getinfo($ch, CURLINFO_RESPONSE_CODE)'

export const isHead = ({ method, body }: Plan): boolean => literal(method) === 'HEAD' && !body

/** Whether all that `curl_exec` returns is meant for the reader, so that it may hold the headers. */
const printsAll = (request: Plan): boolean => request.output.body === 'print' || isHead(request)

/** libcurl's own check drops the body. */
const failsOnError = (request: Plan): boolean => request.statusCheck === 'status'

export function responseOptions(request: Plan): Maybe<Option>[] {
  const { headers, stream } = request.output
  return [
    failsOnError(request) && option('FAILONERROR', 'true'),
    headers &&
      (printsAll(request)
        ? option('HEADER', 'true')
        : option('HEADERFUNCTION', "fn ($ch, $line) => printf('%s', $line)")),
    // Without it, PHP prints the body as it arrives.
    !stream && option('RETURNTRANSFER', 'true'),
  ]
}

export function checkResponse(request: Plan): Maybe<Doc>[] {
  const checksStatus = request.statusCheck === 'body'
  const message = request.output.stream ? '"HTTP {$status}"' : '"HTTP {$status}: {$response}"'
  return [
    throwIf('$response === false', 'curl_error($ch)'),
    checksStatus && !request.transfer.retry && `$status = ${STATUS};`,
    checksStatus && throwIf('$status >= 400', message),
  ]
}

/** With `--include`, the options have already printed the headers or put them into the response. */
export function useResponse(request: Plan, php: PhpWriter): Paragraph {
  const { headers } = request.output
  return php.respond(request, {
    ...php.bodyReply('$response'),
    status: headers ? undefined : echo(STATUS),
    discard: headers && isHead(request) ? echo('$response') : undefined,
  })
}
