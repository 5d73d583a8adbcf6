import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const unknownField: Rule = {
  id: 'unknown-field',
  severity: 'warning',
  fixable: true,
  checkRequest: fromSpecs('unknown-field'),
}
