import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const deprecatedApi: Rule = {
  id: 'deprecated-api',
  severity: 'info',
  fixable: false,
  checkRequest: fromSpecs('deprecated-api'),
}
