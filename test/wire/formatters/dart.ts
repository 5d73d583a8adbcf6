import { installedCommand } from '../../support/installed.js'
import { formatter } from '../../targets/style-checks.js'
import type { FormatCheck } from '../format-check.js'
import { dartRunner } from '../runners/dart.js'

export const check: FormatCheck = {
  name: 'dart format',
  runtime: dartRunner.runtime,
  faulty: 'void main( ) {}',
  run: formatter('dart', [installedCommand('dart'), '--suppress-analytics', 'format', 'src']),
}
