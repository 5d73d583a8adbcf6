import { defineRuntime } from '../../support/runtimes.js'
import { formatter } from '../../targets/style-checks.js'
import type { FormatCheck } from '../format-check.js'

export const check: FormatCheck = {
  name: 'Black',
  runtime: defineRuntime('Black', 'black', '--version'),
  faulty: 'print( 1 )',
  run: formatter('py', ['black', '-S', '--quiet', '--fast', 'src']),
}
