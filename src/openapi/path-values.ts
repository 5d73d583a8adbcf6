import { HOLE } from '../shell/bash/word.js'
import { type Segment, split } from './address.js'
import { schemaOf } from './inputs.js'
import { flatten } from './near-miss.js'
import type { Node } from './node.js'
import type { Operation } from './operation.js'
import { segmentsOf } from './routes.js'
import type { Scalar } from './sample.js'
import { allows } from './shape.js'
import type { Spec } from './spec.js'

export interface PathValue {
  readonly value: Scalar
  readonly schema: unknown
}

/** Without what the styles `label` and `matrix` put around a value: `.a.b` and `;id=a;id=b`. */
function readValues({ word, text }: Segment, parameter: Node, spec: Spec): Scalar[] {
  const { style, explode, name, schema } = parameter
  if (style !== 'label' && style !== 'matrix') return [{ type: 'text', span: word, text }]
  const shapes = spec.shapes.of(schema)
  if (text !== word.text || shapes.some((shape) => allows(shape, 'object'))) return []
  const isList = explode === true && shapes.some((shape) => allows(shape, 'array'))
  const parts = isList ? split(word, style === 'label' ? /\./g : /;/g) : [word]
  const start = style === 'label' ? '.' : `${isList ? '' : ';'}${name}=`
  return parts
    .map((part) => (part.text.startsWith(start) ? part.slice(start.length) : part))
    .filter((part) => part.text !== '')
    .map((span) => ({ type: 'text', span, text: span.text }))
}

/** What stands for the whole variables of the operation's path. */
export function pathValues(
  operation: Operation,
  segments: readonly Segment[],
  spec: Spec,
): PathValue[] {
  const templates = segmentsOf(operation.path)
  if (templates.length !== segments.length) return []
  return segments.flatMap((segment, index) => {
    const name = /^\{([^{}]*)\}$/.exec(templates[index] ?? '')?.[1]
    // `/plants/plant_id` names its variable.
    if (!name || segment.text.includes(HOLE) || flatten(segment.text).endsWith(flatten(name))) {
      return []
    }
    const { parameters } = spec.inputsOf(operation)
    const parameter = parameters.find((it) => it.in === 'path' && String(it.name) === name) ?? {}
    const schema = schemaOf(parameter)
    return readValues(segment, parameter, spec).map((value) => ({ value, schema }))
  })
}
