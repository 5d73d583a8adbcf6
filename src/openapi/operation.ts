import type { Document } from './document.js'
import { isNode, type Node } from './node.js'

export interface Operation {
  /** In upper case. `ANY` stands for every method. */
  readonly method: string
  /** As the spec writes it. */
  readonly path: string
  readonly node: Node
  readonly pathItem: Node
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
export const UNKNOWN: Node = { $ref: '' }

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
