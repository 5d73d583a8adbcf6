import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const missingRequired: Rule = {
  id: 'missing-required',
  severity: 'info',
  summary: 'A parameter, field or body that the OpenAPI file requires, and the example lacks.',
  why: 'The example fails as it is pasted. `...` in a JSON object shows that fields are left out on purpose. Authentication, and fields that are `readOnly` or have a default, are not asked for.',
  fixable: false,
  wrong: [`curl https://api.example.com/pets --json '{"age": 3}'`],
  right: [
    `curl https://api.example.com/pets --json '{"name": "Rex", "age": 3}'`,
    `curl https://api.example.com/pets --json '{"age": 3, ...}'`,
  ],
  checkRequest: fromSpecs('missing-required'),
}
