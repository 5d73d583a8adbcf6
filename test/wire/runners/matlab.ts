import { defineRuntime } from '../../support/runtimes.js'
import { interpreted } from './support/interpreted.js'
import type { Runner } from './support/runner.js'

export const matlabRunner: Runner = {
  target: 'matlab',
  runtime: defineRuntime('Octave', 'octave-cli', '--version'),
  defaultHeaders: { 'user-agent': /^GNU Octave\//, accept: /^\*\/\*$/ },
  load: interpreted('m', ['octave-cli', '--quiet', '--norc', '--no-history']),
}
