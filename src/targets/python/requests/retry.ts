import { block, type Doc, type Maybe } from '../../../print/doc.js'
import type { Plan } from '../../plan/plan.js'
import { LONGEST_WAIT, type RetryPolicy, TRANSIENT_STATUSES } from '../../plan/retry.js'
import type { PythonWriter } from '../language.js'

function backoff({ delay, isCapped }: RetryPolicy): string {
  return String(delay ?? (isCapped ? `min(2**attempt, ${LONGEST_WAIT})` : '2**attempt'))
}

function handlers(policy: RetryPolicy, py: PythonWriter): Doc[] {
  const handler = (type: string, guard?: Doc): Doc =>
    block(`except requests.${type} as error:`, [
      guard,
      policy.maxTime !== undefined && block('if time.monotonic() >= deadline:', ['raise']),
      `print(f"Retrying after: {error}", file=${py.use('sys')}.stderr)`,
    ])
  if (policy.onAnyError) return [handler('RequestException')]
  return [
    ...(policy.onTimeout ? [handler('Timeout')] : []),
    ...(policy.onRefused
      ? [handler('ConnectionError', block('if "refused" not in str(error):', ['raise']))]
      : []),
  ]
}

/** urllib3's `Retry` cannot tell a timeout from a hang-up, after which curl repeats no POST. */
function retryFunction(name: string, policy: RetryPolicy, py: PythonWriter): Doc {
  const { maxTime, onAnyStatus } = policy
  const isFinal = onAnyStatus
    ? 'response.ok'
    : `response.status_code not in (${TRANSIENT_STATUSES})`
  const attempt: Maybe<Doc>[] = [
    'response = send(*args, **kwargs)',
    block(`if ${isFinal}:`, ['return response']),
    'header = response.headers.get("Retry-After", "")',
    'retry_after = int(header) if header.isdigit() else 0',
    maxTime !== undefined &&
      block('if time.monotonic() + retry_after >= deadline:', ['return response']),
    'response.close()',
  ]
  const excepts = handlers(policy, py)
  return block(`def ${name}(send, *args, retries, **kwargs):`, [
    maxTime !== undefined && `deadline = time.monotonic() + ${maxTime}`,
    block('for attempt in range(retries):', [
      ...(excepts.length > 0 ? ['retry_after = 0', block('try:', attempt), ...excepts] : attempt),
      `${py.use('time')}.sleep(retry_after or ${backoff(policy)})`,
    ]),
    'return send(*args, **kwargs)',
  ])
}

/** The name of the function that repeats the request, if the command asks for that. */
export function retrier(request: Plan, py: PythonWriter): string | undefined {
  const policy = request.retry
  return (
    policy && py.scope.helper('with retries', policy, (name) => retryFunction(name, policy, py))
  )
}
