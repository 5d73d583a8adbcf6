import type { Rule } from './rule.js'

/** It has no check of its own: the options stand outside the block, so the page reports them. */
export const invalidFenceOption: Rule = {
  id: 'invalid-fence-option',
  severity: 'error',
  fixable: false,
}
