import { type Doc, hardline, indent, present } from '../../print/doc.js'
import type { Plan } from '../plan/plan.js'
import { LONGEST_WAIT, type RetryPolicy, TRANSIENT_STATUSES } from '../plan/retry.js'
import { braces } from '../write/syntax.js'
import type { GoWriter } from './language.js'
import { duration } from './syntax.js'

function errorTest({ onAnyError, onRefused }: RetryPolicy, go: GoWriter): string {
  if (onAnyError) return 'true'
  return present([
    `${go.use('os')}.IsTimeout(err)`,
    onRefused && `${go.use('errors')}.Is(err, ${go.use('syscall')}.ECONNREFUSED)`,
  ]).join(' || ')
}

/** The condition on `resp` and `err` under which an attempt is the last. */
function isFinal(policy: RetryPolicy, go: GoWriter): string {
  if (policy.onAnyStatus) return 'err == nil && resp.StatusCode < 400'
  const test = errorTest(policy, go)
  const name = go.scope.helper('is transient', test, (chosen) =>
    braces(`func ${chosen}(resp *http.Response, err error) bool`, [
      braces('if err != nil', [`return ${test}`]),
      'switch resp.StatusCode {',
      [`case ${TRANSIENT_STATUSES}:`, indent([hardline, 'return true'])],
      '}',
      'return false',
    ]),
  )
  return `!${name}(resp, err)`
}

function retryFunction(name: string, policy: RetryPolicy, hasBody: boolean, go: GoWriter): Doc {
  const { delay, maxTime, isCapped } = policy
  const longest = duration(LONGEST_WAIT)
  const giveBack = (condition: string): Doc => braces(`if ${condition}`, ['return resp, err'])
  const retryAfter = 'retryAfter, _ := time.ParseDuration(resp.Header.Get("Retry-After") + "s")'
  const parameters = 'client *http.Client, req *http.Request, retries int'
  return braces(`func ${name}(${parameters}) (*http.Response, error)`, [
    maxTime !== undefined && `deadline := time.Now().Add(${duration(maxTime)})`,
    delay === undefined && 'backoff := time.Second',
    braces('for attempt := 0; attempt < retries; attempt++', [
      'resp, err := client.Do(req)',
      giveBack(isFinal(policy, go) + (maxTime ? ' || time.Now().After(deadline)' : '')),
      `wait := ${delay === undefined ? 'backoff' : duration(delay)}`,
      braces('if err == nil', [
        retryAfter,
        maxTime !== undefined && giveBack('retryAfter > time.Until(deadline)'),
        braces('if retryAfter > 0', ['wait = retryAfter']),
        'resp.Body.Close()',
      ]),
      `${go.use('time')}.Sleep(wait)`,
      delay === undefined && 'backoff *= 2',
      isCapped && braces(`if backoff > ${longest.replaceAll(' ', '')}`, [`backoff = ${longest}`]),
      hasBody && braces('if req.Body, err = req.GetBody(); err != nil', ['return nil, err']),
    ]),
    'return client.Do(req)',
  ])
}

/** The call that sends `req`, and repeats it if the command asks for that. */
export function sendWith(client: string, req: string, request: Plan, go: GoWriter): string {
  const policy = request.retry
  if (!policy) return `${client}.Do(${req})`
  const hasBody = request.body !== undefined
  const name = go.scope.helper('do with retries', [policy, hasBody], (chosen) =>
    retryFunction(chosen, policy, hasBody, go),
  )
  return `${name}(${client}, ${req}, ${request.transfer.retry?.count})`
}
