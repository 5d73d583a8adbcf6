import type { Reading } from '../../curl/request.js'
import type { Api, Check, RuleContext } from '../rule.js'

type Findings = NonNullable<ReturnType<Api['check']>>

const found = new WeakMap<Reading, Findings>()

/** Specs may share a server, and the one that knows most about the request has the say. */
function distance(findings: Findings): number {
  const lost = findings.find(({ rule }) => rule === 'unknown-endpoint' || rule === 'wrong-method')
  if (!lost) return findings.length / (findings.length + 1)
  return (lost.rule === 'wrong-method' ? 1 : 3) + (lost.severity === 'warning' ? 0 : 1)
}

function findingsOf(reading: Reading, context: RuleContext): Findings {
  const known = found.get(reading)
  if (known) return known
  const [findings = []] = context.apis
    .map((api) => api.check(reading, context))
    .filter((result) => result !== undefined)
    .sort((a, b) => distance(a) - distance(b))
  found.set(reading, findings)
  return findings
}

/** A rule's share of what the specs find. They look at each request once. */
export function fromSpecs(id: string): Check<Reading> {
  return (reading, context) =>
    context.apis.length === 0 ? [] : findingsOf(reading, context).filter(({ rule }) => rule === id)
}
