import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const wrongMethod: Rule = {
  id: 'wrong-method',
  severity: 'warning',
  fixable: true,
  checkRequest: fromSpecs('wrong-method'),
}
