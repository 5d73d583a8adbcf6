import { loadModules, node } from './support/javascript.js'
import type { Runner } from './support/runner.js'

export const nodeRunner: Runner = {
  target: 'node',
  runtime: node,
  defaultHeaders: { 'accept-encoding': /^gzip, deflate, br$/ },
  load: loadModules,
}
