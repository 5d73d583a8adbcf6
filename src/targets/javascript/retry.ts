import { block, type Doc, group, ifBreak, indent, line, softline } from '../../print/doc.js'
import { isBinary, type Value } from '../../request/value.js'
import type { Plan } from '../plan/plan.js'
import { LONGEST_WAIT, type RetryPolicy, TRANSIENT_STATUSES } from '../plan/retry.js'
import { quoted } from '../write/escape.js'
import { braces } from '../write/syntax.js'
import type { JavaScriptWriter } from './language.js'
import { array, declare, milliseconds } from './syntax.js'

/** How one client shows what a retry function looks at. */
export interface RetryDialect {
  /** Default: `response.status`. */
  readonly status?: string
  readonly retryAfter: string
  /** The statement that frees the connection of a response that is not read. */
  readonly discard: string | undefined
  /** The expression that names an `error`, and what it gives after a timeout. */
  readonly errorCode: string
  readonly timeoutCodes: readonly string[]
}

function backoff({ delay, isCapped }: RetryPolicy): string {
  return String(delay ?? (isCapped ? `Math.min(2 ** attempt, ${LONGEST_WAIT})` : '2 ** attempt'))
}

function retryFunction(name: string, policy: RetryPolicy, dialect: RetryDialect): Doc {
  const { maxTime, onAnyError, onAnyStatus } = policy
  const { status = 'response.status' } = dialect
  const codes = [
    ...(policy.onTimeout ? dialect.timeoutCodes : []),
    ...(policy.onRefused ? ['ECONNREFUSED'] : []),
  ]
  const catches = onAnyError || codes.length > 0
  const hasDeadline = maxTime !== undefined
  const attempt = [
    'const response = await send();',
    `if (${onAnyStatus ? `${status} < 400` : `!statuses.includes(${status})`}) return response;`,
    `${catches ? '' : 'const '}retryAfter = Number(${dialect.retryAfter}) || 0;`,
    hasDeadline && 'if (Date.now() + retryAfter * 1000 >= deadline) return response;',
    dialect.discard,
  ]
  const guarded = [
    'let retryAfter = 0;',
    braces(block('try {', attempt, '} catch (error)'), [
      !onAnyError && `if (!errors.includes(${dialect.errorCode})) throw error;`,
      hasDeadline && 'if (Date.now() >= deadline) throw error;',
      'console.warn(`Retrying after: ${error.message}`);',
    ]),
  ]
  return braces(`async function ${name}(retries, send)`, [
    !onAnyStatus && `const statuses = [${TRANSIENT_STATUSES}];`,
    catches && !onAnyError && declare('errors', array(codes.map(quoted))),
    hasDeadline && `const deadline = Date.now() + ${milliseconds(maxTime)};`,
    braces('for (let attempt = 0; attempt < retries; attempt++)', [
      ...(catches ? guarded : attempt),
      `await sleep((retryAfter || ${backoff(policy)}) * 1000);`,
    ]),
    'return send();',
  ])
}

/** `await` and the call that sends the request, which is repeated if the command asks for that. */
export function awaited(
  send: Doc,
  request: Plan,
  dialect: RetryDialect,
  js: JavaScriptWriter,
): Doc {
  const policy = request.retry
  if (!policy) return ['await ', send]
  js.use('node:timers/promises', 'setTimeout as sleep')
  const name = js.scope.helper('with retries', [policy, dialect], (chosen) =>
    retryFunction(chosen, policy, dialect),
  )
  const head = `await ${name}(${request.transfer.retry?.count}, () =>`
  return group([head, indent([line, send]), ifBreak(','), softline, ')'])
}

/** Bytes from outside are read once, ahead of all attempts: standard input has them only once. */
export function readOnce(data: Doc, content: Value, request: Plan, js: JavaScriptWriter): Doc {
  return request.transfer.retry && isBinary(content) ? js.variable('body', data) : data
}
