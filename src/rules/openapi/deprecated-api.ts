import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const deprecatedApi: Rule = {
  id: 'deprecated-api',
  severity: 'info',
  summary: 'An operation, parameter or field that the OpenAPI file marks as deprecated.',
  why: 'Readers build on what the examples show. Pages that show the old way on purpose can be left out with `exclude`.',
  fixable: false,
  wrong: ['curl https://api.example.com/animals'],
  right: ['curl https://api.example.com/pets'],
  checkRequest: fromSpecs('deprecated-api'),
}
