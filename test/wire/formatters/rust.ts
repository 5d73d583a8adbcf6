import { defineRuntime } from '../../support/runtimes.js'
import { formatter } from '../../targets/style-checks.js'
import type { FormatCheck } from '../format-check.js'

export const check: FormatCheck = {
  name: 'rustfmt',
  runtime: defineRuntime('rustfmt', 'rustfmt', '--version'),
  faulty: 'fn main( ) {}',
  run: formatter('rs', ['sh', '-c', 'rustfmt --edition 2024 src/*.rs']),
}
