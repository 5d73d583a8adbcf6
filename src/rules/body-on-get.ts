import { literal } from '../request/value.js'
import type { Rule } from './rule.js'

export const bodyOnGet: Rule = {
  id: 'body-on-get',
  severity: 'info',
  fixable: false,
  triggers: ['get', /GET/],
  *checkRequest({ request, data }) {
    if (!request.body || data?.text === '' || literal(request.method) !== 'GET') return
    yield {
      span: request.spans.method,
      message: 'This GET has a body. Move the data to the query with `--get`, or use POST.',
    }
  },
}
