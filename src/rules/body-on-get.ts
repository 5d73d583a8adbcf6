import { literal } from '../request/value.js'
import type { Rule } from './rule.js'

export const bodyOnGet: Rule = {
  id: 'body-on-get',
  severity: 'info',
  summary: 'A GET request with a body.',
  why: 'HTTP gives such a body no meaning. `fetch` refuses to send it, and some proxies and servers drop it.',
  fixable: false,
  wrong: ['curl -X GET https://api.example.com/find -d q=owl'],
  right: ['curl -G https://api.example.com/find -d q=owl'],
  triggers: ['get', /GET/],
  *checkRequest({ request, data }) {
    if (!request.body || data?.text === '' || literal(request.method) !== 'GET') return
    yield {
      span: request.spans.method,
      message: 'This GET has a body. Move the data to the query with `--get`, or use POST.',
    }
  },
}
