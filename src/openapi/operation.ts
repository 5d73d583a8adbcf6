import { FORM_TYPE } from '../request/headers.js'
import { FORM_DATA } from '../request/multipart.js'
import { type Document, isNode, isPlain, listOf, type Node, textsOf } from './document.js'

export interface Operation {
  /** In upper case. `ANY` stands for every method. */
  readonly method: string
  /** As the spec writes it. */
  readonly path: string
  readonly node: Node
  readonly pathItem: Node
}

/** What an operation takes, in one shape for Swagger 2.0 and OpenAPI 3. */
export interface Inputs {
  /** Schemas by the name of the path's variable. */
  readonly path: ReadonlyMap<string, unknown>
  /** The schema of an object whose fields are the query's parameters. */
  readonly query: Node
  readonly requiredHeaders: readonly string[]
  /** Schemas by media type, in lower case and without parameters. */
  readonly bodies: ReadonlyMap<string, unknown>
  readonly needsBody: boolean
}

export const ANY = 'ANY'
export const METHODS = [
  'GET',
  'POST',
  'PUT',
  'PATCH',
  'DELETE',
  'HEAD',
  'OPTIONS',
  'TRACE',
  'QUERY',
]

/** A `$ref` that no document has linked, and so a schema of which nothing is known. */
const UNKNOWN: Node = { $ref: '' }
/** Examples leave out authentication, and OpenAPI itself ignores a parameter for the other two. */
const UNCHECKED_HEADER = /^(?:accept|content-.*)$|auth|key|token|secret/i

function readPathItem(path: string, value: unknown, document: Document): Operation[] {
  const target = document.resolve(value)
  if (!target) return isNode(value) ? [{ method: ANY, path, node: UNKNOWN, pathItem: {} }] : []
  const pathItem = target === value ? target : { ...target, ...(value as Node) }
  const { additionalOperations, 'x-amazon-apigateway-any-method': anyMethod } = pathItem
  const entries: (readonly [string, unknown])[] = [
    ...METHODS.map((method) => [method, pathItem[method.toLowerCase()]] as const),
    ...Object.entries(document.resolve(additionalOperations) ?? {}),
    [ANY, anyMethod],
  ]
  return entries
    .filter(([, node]) => node !== undefined)
    .map(([method, node]) => ({
      method: method.toUpperCase(),
      path,
      node: document.resolve(node) ?? UNKNOWN,
      pathItem,
    }))
}

export function readOperations(document: Document): Operation[] {
  return Object.entries(document.resolve(document.root.paths) ?? {})
    .filter(([path]) => !path.startsWith('x-'))
    .flatMap(([path, item]) => readPathItem(path, item, document))
}

/** In Swagger 2.0, and in specs that were half converted from it, a parameter is its own schema. */
function schemaOf({ schema, content, required: _, ...parameter }: Node): unknown {
  if (content !== undefined) return { deprecated: parameter.deprecated }
  if (schema === undefined) return parameter
  return parameter.deprecated === true ? { allOf: [schema], deprecated: true } : schema
}

function objectOf(parameters: readonly Node[]): Node {
  return {
    properties: Object.fromEntries(parameters.map((node) => [node.name, schemaOf(node)])),
    required: parameters.filter(({ required }) => required === true).map(({ name }) => name),
  }
}

function readContent(content: unknown, document: Document): [string, unknown][] {
  return Object.entries(document.resolve(content) ?? {}).map(([type, media]) => [
    type,
    document.resolve(media)?.schema,
  ])
}

/** Whether the parameter is an object whose fields stand in the query by their own names. */
function isExploded({ schema, style = 'form', explode }: Node, document: Document): boolean {
  const { type, properties, allOf } = document.resolve(schema) ?? {}
  const isObject = [type].flat().includes('object') || isNode(properties)
  const wrapsObject = listOf(allOf).some((part) => isNode(document.resolve(part)?.properties))
  return style === 'form' && explode !== false && (isObject || wrapsObject)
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

function readQuery(parameters: readonly Node[], path: string, document: Document): unknown[] {
  const inPath = [...new URLSearchParams(/\?([^#]*)/.exec(path)?.[1]).keys()]
  const implied = [...keysInQuery(document), ...inPath].map((name) => ({ name }))
  const inQuery = parameters.filter((parameter) => parameter.in === 'query')
  const exploded = inQuery.filter((parameter) => isExploded(parameter, document))
  const named = inQuery.map((node) =>
    exploded.includes(node) ? { ...node, required: false } : node,
  )
  const wholeQueries = parameters.filter((parameter) => parameter.in === 'querystring')
  return [
    objectOf([...implied, ...named]),
    ...exploded.map(({ schema }) => {
      const { properties, allOf } = document.resolve(schema) ?? {}
      return properties || allOf ? schema : UNKNOWN
    }),
    ...wholeQueries.map(
      ({ content }) => new Map(readContent(content, document)).get(FORM_TYPE) ?? UNKNOWN,
    ),
  ]
}

function readSwaggerBodies(
  parameters: readonly Node[],
  consumes: readonly string[],
): [string, unknown][] {
  const body = parameters.find((parameter) => parameter.in === 'body')
  const fields = parameters.filter((parameter) => parameter.in === 'formData')
  if (body) return (consumes.length > 0 ? consumes : ['*/*']).map((type) => [type, body.schema])
  return fields.length > 0 ? [FORM_TYPE, FORM_DATA].map((type) => [type, objectOf(fields)]) : []
}

export function readInputs({ node, pathItem, path }: Operation, document: Document): Inputs {
  const lists = [pathItem.parameters, node.parameters]
  const listed = lists.flatMap(listOf).map((parameter) => document.resolve(parameter))
  const named = listed.filter(isNode).filter((item) => isPlain(item.in) && isPlain(item.name))
  const isComplete = node !== UNKNOWN && named.length === listed.length && !lists.some(isNode)
  // The operation's own parameter replaces the path's.
  const parameters = [...new Map(named.map((item) => [`${item.in} ${item.name}`, item])).values()]
  const within = (place: string): Node[] => parameters.filter((parameter) => parameter.in === place)
  const requestBody = document.resolve(node.requestBody)
  const bodies = requestBody
    ? readContent(requestBody.content, document)
    : readSwaggerBodies(parameters, textsOf(node.consumes ?? document.root.consumes))
  return {
    path: new Map(within('path').map((parameter) => [String(parameter.name), schemaOf(parameter)])),
    query: { allOf: [...readQuery(parameters, path, document), isComplete || UNKNOWN] },
    requiredHeaders: within('header')
      .filter(({ name, required }) => required === true && !UNCHECKED_HEADER.test(String(name)))
      .map(({ name }) => String(name)),
    bodies: new Map(
      bodies.map(([type, schema]) => [type.replace(/\s*;.*/s, '').toLowerCase(), schema]),
    ),
    needsBody: [requestBody, ...within('body'), ...within('formData')].some(
      (part) => part?.required === true,
    ),
  }
}
