// They have no checks of their own: a response stands outside the block, so the page reports them.
import type { Rule } from './rule.js'

export const invalidResponse: Rule = { id: 'invalid-response', severity: 'info', fixable: false }

export const responseMismatch: Rule = {
  id: 'response-mismatch',
  severity: 'warning',
  fixable: false,
}

export const responseRules: readonly Rule[] = [invalidResponse, responseMismatch]
