import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const schemaMismatch: Rule = {
  id: 'schema-mismatch',
  severity: 'warning',
  fixable: true,
  checkRequest: fromSpecs('schema-mismatch'),
}
