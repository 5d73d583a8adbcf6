import { METHODS, type Operation } from '../../openapi/operation.js'
import type { Addition } from './insert-samples.js'

/** A name in a JSONPath, as RFC 9535 quotes it. */
const step = (name: string): string =>
  `['${JSON.stringify(name).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}']`

function actionsFor({ path, method }: Operation, { node, key, samples }: Addition): object[] {
  const place = METHODS.includes(method)
    ? `.${method.toLowerCase()}`
    : `.additionalOperations${step(method)}`
  const target = `$.paths${step(path)}${place}`
  if (!(key in node)) return [{ target, update: { [key]: samples } }]
  // Overlay 1.0 leaves open whether a list that is merged replaces the old one. An entry is appended.
  return samples.map((update) => ({ target: target + step(key), update }))
}

/** An OpenAPI Overlay 1.0 that makes these additions. */
export function overlayOf(additions: ReadonlyMap<Operation, Addition>): object {
  const actions = [...additions].flatMap(([operation, addition]) => actionsFor(operation, addition))
  return {
    overlay: '1.0.0',
    info: { title: 'Code samples from the docs', version: '1.0.0' },
    // An overlay has to have an action.
    actions: actions.length > 0 ? actions : [{ target: '$.info', update: {} }],
  }
}
