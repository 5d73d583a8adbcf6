import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const unknownField: Rule = {
  id: 'unknown-field',
  severity: 'warning',
  summary: 'A JSON or form field that the OpenAPI file lacks.',
  why: 'The server ignores the field or refuses the request. A near miss of a listed name is a warning, and so is any name where `additionalProperties` is `false`. Other fields pass.',
  fixable: true,
  wrong: [`curl https://api.example.com/pets --json '{"name": "Rex", "birthDate": "2020-05-17"}'`],
  right: [`curl https://api.example.com/pets --json '{"name": "Rex", "birth_date": "2020-05-17"}'`],
  checkRequest: fromSpecs('unknown-field'),
}
