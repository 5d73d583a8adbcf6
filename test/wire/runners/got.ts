import { loadModules, node } from './support/javascript.js'
import type { Runner } from './support/runner.js'

export const gotRunner: Runner = {
  target: 'got',
  runtime: node,
  defaultHeaders: { 'user-agent': /^got \(/, 'accept-encoding': /^gzip, deflate/ },
  load: loadModules,
}
