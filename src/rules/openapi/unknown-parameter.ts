import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const unknownParameter: Rule = {
  id: 'unknown-parameter',
  severity: 'warning',
  summary: 'A query parameter that the OpenAPI file lacks.',
  why: 'Most servers ignore it without a word. A near miss of a listed name is a warning, and any other name is info.',
  fixable: true,
  wrong: ["curl 'https://api.example.com/pets?limt=5'"],
  right: ["curl 'https://api.example.com/pets?limit=5'"],
  checkRequest: fromSpecs('unknown-parameter'),
}
