import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const missingRequired: Rule = {
  id: 'missing-required',
  severity: 'info',
  fixable: false,
  checkRequest: fromSpecs('missing-required'),
}
