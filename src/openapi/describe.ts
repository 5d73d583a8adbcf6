// What a custom target is told about a request's operation.
import { findHeader } from '../request/headers.js'
import type { Field, Request, RequestOperation } from '../request/model.js'
import { percentDecode } from '../request/pairs.js'
import { joinValues, type Value } from '../request/value.js'
import { Word } from '../shell/bash/word.js'
import { type Segment, split } from './address.js'
import { textsOf } from './node.js'
import type { Operation } from './operation.js'
import { segmentsOf } from './routes.js'
import type { Spec } from './spec.js'
import { readTemplate, VARIABLE, variablesIn } from './template.js'

const decoded = (value: Value): Value =>
  value.map((part) => (typeof part === 'string' ? (percentDecode(part) ?? part) : part))

function pathParameters(path: string, segments: readonly Segment[]): [string, Value][] {
  return segmentsOf(path).flatMap((text, index, all) => {
    const word = segments[index]?.word
    const places = (word && variablesIn(readTemplate(text), word.text)) ?? []
    // The last variable may hold slashes.
    const rest = index === all.length - 1 ? segments.slice(all.length) : []
    return Array.from(text.matchAll(VARIABLE), ([, name = ''], place): [string, Value] => {
      const { start = 0, end } = places[place] ?? {}
      const parts = [word?.slice(start, end).value ?? [], ...rest.map((it) => it.word.value)]
      return [name.replace(/^[+*]|[+*]$/g, ''), decoded(joinValues(parts, '/'))]
    })
  })
}

/** The model leaves a query whole if a variable in it might hold `&`. An SDK takes that as one value. */
function splitQuery(query: Word): Field[] | undefined {
  const fields: Field[] = []
  for (const pair of split(query, /&/g).filter(({ text }) => text !== '')) {
    const end = pair.text.search(/=|$/)
    const name = pair.slice(0, end)
    if (!name.isLiteral) return undefined
    const { value } = pair.slice(end + 1)
    const spaced = value.map((it) => (typeof it === 'string' ? it.replaceAll('+', ' ') : it))
    fields.push({ name: percentDecode(name.text) ?? name.text, value: decoded(spaced) })
  }
  return fields
}

/** Undefined for a query that cannot be split into parameters, since a target would lose it. */
export function describeOperation(
  operation: Operation,
  segments: readonly Segment[],
  { query, headers, spans }: Request,
  spec: Spec,
): RequestOperation | undefined {
  const fields = query ? (query.fields ?? splitQuery(Word.of(query.content, spans.url))) : []
  if (!fields) return undefined
  const inQuery = new Map<string, Value>()
  for (const { name, value } of fields) {
    const before = inQuery.get(name)
    inQuery.set(name, before ? joinValues([before, value], ',') : value)
  }
  const inHeaders = spec.inputsOf(operation).parameters.flatMap(({ in: place, name }) => {
    const header = place === 'header' && findHeader(headers, String(name))
    return header ? [[String(name), header.value] as const] : []
  })
  const { operationId, tags } = operation.node
  const inPath = pathParameters(operation.path, segments)
  return {
    operationId: typeof operationId === 'string' ? operationId : undefined,
    tags: textsOf(tags),
    path: operation.path,
    // The path's come first, and also win over others of their name.
    parameters: Object.fromEntries([...inPath, ...inQuery, ...inHeaders, ...inPath]),
  }
}
