import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const schemaMismatch: Rule = {
  id: 'schema-mismatch',
  severity: 'warning',
  summary: 'A value or media type that the OpenAPI file does not allow.',
  why: 'The server is likely to refuse it. A near miss of an `enum` value is a warning. Any other value, a wrong type and an unlisted media type are info. A placeholder or variable fits everywhere.',
  fixable: true,
  wrong: ["curl 'https://api.example.com/pets?status=adpoted'"],
  right: [
    "curl 'https://api.example.com/pets?status=adopted'",
    'curl "https://api.example.com/pets?status=$STATUS"',
  ],
  checkRequest: fromSpecs('schema-mismatch'),
}
