import { loadModules, node } from './support/javascript.js'
import type { Runner } from './support/runner.js'

export const axiosRunner: Runner = {
  target: 'axios',
  runtime: node,
  defaultHeaders: {
    'user-agent': /^axios\//,
    accept: /^application\/json, text\/plain, \*\/\*$/,
    'accept-encoding': /^gzip, /,
  },
  load: loadModules,
}
