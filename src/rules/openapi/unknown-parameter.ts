import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const unknownParameter: Rule = {
  id: 'unknown-parameter',
  severity: 'warning',
  fixable: true,
  checkRequest: fromSpecs('unknown-parameter'),
}
