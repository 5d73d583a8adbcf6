import type { Reading } from '../curl/request.js'
import { type Finding, insert } from '../rules/rule.js'
import { allOrNone, rewrite } from '../rules/support/rewrite.js'
import type { Operation } from './operation.js'
import type { Spec } from './spec.js'

const parentOf = (path: string): string => path.replace(/\/[^/]+\/?$/, '')

/** For a request with a body, where one of the path's `operations` takes a body. */
export function methodFix(
  method: string,
  operations: readonly Operation[],
  { request, args, call }: Reading,
  spec: Spec,
): Pick<Finding, 'fix' | 'fixKind'> {
  const [meant, other] = operations.filter((it) => spec.inputsOf(it).bodies.length > 0)
  if (!request.body || other || !meant?.method.startsWith('P') || !method.startsWith('P')) return {}
  const typed = args.last('request')?.value.slice(0)
  if (!typed) return { fix: [insert(call.name.end, ` -X ${meant.method}`)], fixKind: 'suggestion' }
  // If the path above or one below takes this method, the mistake may be in the path.
  const hasNeighbour = spec.operations.some(
    ({ method: listed, path }) =>
      listed === method && (path === parentOf(meant.path) || parentOf(path) === meant.path),
  )
  const fix = allOrNone([rewrite(typed, meant.method)])
  return { fix, fixKind: hasNeighbour ? 'suggestion' : 'safe' }
}
