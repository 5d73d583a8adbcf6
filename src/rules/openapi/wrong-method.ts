import type { Rule } from '../rule.js'
import { fromSpecs } from './findings.js'

export const wrongMethod: Rule = {
  id: 'wrong-method',
  severity: 'warning',
  summary: 'A method that the OpenAPI file does not list for the path.',
  why: 'The server answers 405. `HEAD` goes with `GET`, and `OPTIONS` with any path. It is only info where the request may be meant for a path that the spec lacks.',
  fixable: true,
  wrong: [`curl -X PUT https://api.example.com/pets/7 --json '{"age": 4}'`],
  right: [`curl -X PATCH https://api.example.com/pets/7 --json '{"age": 4}'`],
  checkRequest: fromSpecs('wrong-method'),
}
