import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const unknownEndpoint: Rule = {
  id: 'unknown-endpoint',
  severity: 'warning',
  fixable: true,
  checkRequest: fromSpecs('unknown-endpoint'),
}
