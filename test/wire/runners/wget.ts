import { defineRuntime } from '../../support/runtimes.js'
import { interpreted } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

export const wgetRunner: Runner = {
  target: 'wget',
  runtime: defineRuntime('Wget', 'wget', '--version'),
  defaultHeaders: {
    'user-agent': /^Wget\//,
    accept: /^\*\/\*$/,
    'accept-encoding': /^(?:identity|gzip)$/,
  },
  load: interpreted('sh', ['bash']),
}
