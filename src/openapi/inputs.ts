import { FORM_TYPE } from '../request/headers.js'
import { FORM_DATA } from '../request/multipart.js'
import type { Document } from './document.js'
import { type Content, readContent, readMediaType } from './media-type.js'
import { isNode, isPlain, listOf, type Node, textsOf } from './node.js'
import { type Operation, UNKNOWN } from './operation.js'
import { allows, type Shape } from './shape.js'
import type { Shapes } from './shapes.js'

/** What an operation takes, in one shape for Swagger 2.0 and OpenAPI 3. */
export interface Inputs {
  readonly parameters: readonly Node[]
  /** The schema of an object whose fields are the query's parameters, given those that are sent. */
  queryFor(names: readonly string[]): unknown
  readonly requiredHeaders: readonly string[]
  readonly bodies: readonly Content[]
  readonly needsBody: boolean
}

/** Examples leave out authentication, and OpenAPI itself ignores a parameter for the other two. */
const UNCHECKED_HEADER = /^(?:accept|content-.*)$|auth|key|token|secret/i

/** In Swagger 2.0, and in specs that were half converted from it, a parameter is its own schema. */
export function schemaOf({ schema, content, required: _, ...parameter }: Node): unknown {
  const { deprecated, description, example } = parameter
  if (content !== undefined) return { deprecated }
  return schema === undefined ? parameter : { allOf: [schema], deprecated, description, example }
}

function objectOf(parameters: readonly Node[]): Node {
  return {
    properties: Object.fromEntries(parameters.map((node) => [node.name, schemaOf(node)])),
    required: parameters.filter(({ required }) => required === true).map(({ name }) => name),
  }
}

const isObject = (shape: Shape): boolean =>
  shape.types ? allows(shape, 'object') : shape.fields.size > 0

/** Whether the parameter may be an object whose fields stand in the query by their own names. */
function isExploded({ schema, style = 'form', explode }: Node, shapes: Shapes): boolean {
  return style === 'form' && explode !== false && shapes.of(schema).some(isObject)
}

/** What such an object requires holds only if the query has to have the object, or has a part of it. */
function explodedSchema(parameter: Node, sent: readonly string[], shapes: Shapes): unknown {
  const all = shapes.of(parameter.schema)
  if (all.some((shape) => isObject(shape) && shape.fields.size === 0)) return UNKNOWN
  const isDue =
    (parameter.required === true && all.every(isObject)) ||
    sent.some((name) => all.some(({ fields }) => fields.has(name)))
  if (isDue) return parameter.schema
  return {
    properties: Object.fromEntries(all.flatMap(({ fields }) => [...fields])),
    additionalProperties: all.some(({ isOpen, isPartial }) => isOpen || isPartial) || undefined,
  }
}

function keysInQuery(document: Document): unknown[] {
  const { components, securityDefinitions } = document.root
  const schemes = isNode(components) ? components.securitySchemes : securityDefinitions
  return Object.values(document.resolve(schemes) ?? {}).flatMap((value) => {
    const scheme = document.resolve(value)
    if (scheme?.type === 'oauth2') return ['access_token']
    return scheme?.in === 'query' && isPlain(scheme.name) ? [scheme.name] : []
  })
}

function readSwaggerBodies(parameters: readonly Node[], consumes: readonly string[]): Content[] {
  const body = parameters.find((parameter) => parameter.in === 'body')
  const fields = parameters.filter((parameter) => parameter.in === 'formData')
  const listing = (types: readonly string[], schema: unknown): Content[] =>
    types.map((type) => ({ ...readMediaType(type), schema }))
  if (body) return listing(consumes.length > 0 ? consumes : ['*/*'], body.schema)
  return fields.length > 0 ? listing([FORM_TYPE, FORM_DATA, ...consumes], objectOf(fields)) : []
}

export function readInputs(
  { node, pathItem, path }: Operation,
  document: Document,
  shapes: Shapes,
): Inputs {
  const lists = [pathItem.parameters, node.parameters]
  const listed = lists.flatMap(listOf).map((parameter) => document.resolve(parameter))
  const named = listed.filter(isNode).filter((item) => isPlain(item.in) && isPlain(item.name))
  const isComplete = node !== UNKNOWN && named.length === listed.length && !lists.some(isNode)
  // The operation's own parameter replaces the path's.
  const parameters = [...new Map(named.map((item) => [`${item.in} ${item.name}`, item])).values()]
  const within = (place: string): Node[] => parameters.filter((parameter) => parameter.in === place)

  const inPath = [...new URLSearchParams(/\?([^#]*)/.exec(path)?.[1]).keys()]
  const exploded = within('query').filter((parameter) => isExploded(parameter, shapes))
  const query = {
    allOf: [
      objectOf([
        ...[...keysInQuery(document), ...inPath].map((name) => ({ name })),
        ...within('query').map((it) => (exploded.includes(it) ? { ...it, required: false } : it)),
      ]),
      ...within('querystring').map(
        ({ content }) =>
          readContent(content, document).find(({ type }) => type === FORM_TYPE)?.schema ?? UNKNOWN,
      ),
      isComplete || UNKNOWN,
    ],
  }
  const requestBody = document.resolve(node.requestBody)
  return {
    parameters,
    queryFor: (names) =>
      exploded.length === 0
        ? query
        : { allOf: [query, ...exploded.map((it) => explodedSchema(it, names, shapes))] },
    requiredHeaders: within('header')
      .filter(({ name, required }) => required === true && !UNCHECKED_HEADER.test(String(name)))
      .map(({ name }) => String(name)),
    bodies: requestBody
      ? readContent(requestBody.content, document)
      : readSwaggerBodies(parameters, textsOf(node.consumes ?? document.root.consumes)),
    needsBody: [requestBody, ...within('body'), ...within('formData')].some(
      (part) => part?.required === true,
    ),
  }
}
