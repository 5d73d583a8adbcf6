import { literal } from '../request/value.js'
import type { Rule } from './rule.js'

const MARKS_REPEAT = /idempoten|request-?id|^if-match$/i

export const unsafeRetry: Rule = {
  id: 'unsafe-retry',
  severity: 'info',
  fixable: false,
  triggers: ['retry'],
  *checkRequest({ request, args }) {
    const retry = request.transfer.retry && args.last('retry')
    const method = literal(request.method)
    if (!retry || (method !== 'POST' && method !== 'PATCH')) return
    if (request.headers.some(({ name }) => MARKS_REPEAT.test(name))) return
    yield {
      span: retry,
      message: `A retry can apply this ${method} twice. Send an \`Idempotency-Key\` header, if the API takes one.`,
    }
  },
}
