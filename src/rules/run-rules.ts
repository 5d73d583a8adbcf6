import type { Rule } from './rule.js'

const rule = (id: RunRule, severity: Rule['severity']): Rule => ({ id, severity, fixable: false })

export type RunRule = 'request-failed' | 'response-changed' | 'not-run'

/** They have no checks: `remark-curl test` reports them, from what a server answers. */
export const runRules: readonly Rule[] = [
  rule('request-failed', 'error'),
  rule('response-changed', 'warning'),
  rule('not-run', 'info'),
]

export const isRunRule = (id: string): boolean => runRules.some((it) => it.id === id)
