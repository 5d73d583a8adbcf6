import { loadModules, node } from './support/javascript.js'
import type { Runner } from './support/runner.js'

export const fetchRunner: Runner = {
  target: 'fetch',
  runtime: node,
  defaultHeaders: {
    'user-agent': /^(?:node|undici)$/,
    accept: /^\*\/\*$/,
    'accept-encoding': /gzip|identity/,
    'accept-language': /^\*$/,
    'sec-fetch-mode': /^cors$/,
    // The Fetch standard adds these two to a conditional request, such as one with If-Match.
    'cache-control': /^no-cache$/,
    pragma: /^no-cache$/,
  },
  load: loadModules,
}
