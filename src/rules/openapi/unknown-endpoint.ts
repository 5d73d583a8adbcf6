import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const unknownEndpoint: Rule = {
  id: 'unknown-endpoint',
  severity: 'warning',
  summary: 'A path that the OpenAPI file lacks.',
  why: 'The endpoint is misspelled, or was renamed. A near miss of a listed path is a warning. Any other path is info, because specs are often incomplete.',
  fixable: true,
  wrong: ['curl https://api.example.com/pests/7'],
  right: ['curl https://api.example.com/pets/7', 'curl https://api.example.com/pets/<PET_ID>'],
  checkRequest: fromSpecs('unknown-endpoint'),
}
