import { isNode, type Node, textsOf } from '../../openapi/node.js'
import type { Outline, PlacedString } from './outline.js'

/** A string of a spec that may hold curl commands. */
export interface SpecString extends PlacedString {
  /** A description is Markdown. */
  readonly kind: 'sample' | 'description'
  /** The operation that it stands under. */
  readonly under: { readonly path: string; readonly method: string } | undefined
}

/** Redoc's, Scalar's and Mintlify's. Fern and ReadMe have `code-samples` inside keys of their own. */
export const SAMPLE_KEYS: readonly string[] = [
  'x-codeSamples',
  'x-code-samples',
  'x-custom-examples',
]

const SHELL = /^(?:curl|(?:ba|z)?sh|shell(?:script)?|console|terminal)\b/i
/** These hold the API's data, in which `description` is a field like any other. */
const DATA = ['example', 'value', 'dataValue', 'default', 'enum', 'const', 'request', 'response']

export function isCurlSample(sample: Node): boolean {
  const [code = ''] = textsOf([sample.source, sample.code])
  const [language = 'curl'] = textsOf([sample.lang, sample.language, sample.sdk])
  // Code that lies behind a `$ref` is known by its language alone.
  return SHELL.test(language) && (code === '' || /\bcurl\b/.test(code))
}

/** The keys that lead to each object, as a chain. */
interface Trail {
  readonly key: string
  readonly above: Trail | undefined
}

function findTrails(root: unknown): Map<unknown, Trail | undefined> {
  const trails = new Map<unknown, Trail | undefined>([[root, undefined]])
  for (const [value, above] of trails) {
    for (const [key, child] of Object.entries(value ?? {})) {
      if (typeof child === 'object' && !trails.has(child)) trails.set(child, { key, above })
    }
  }
  return trails
}

function keysOf(trail: Trail | undefined): string[] {
  const keys: string[] = []
  for (let step = trail; step; step = step.above) keys.unshift(step.key)
  return keys
}

function kindOf(
  { parent, key }: PlacedString,
  keys: readonly string[],
): SpecString['kind'] | undefined {
  if (key === 'description') {
    const isData = keys.some(
      (it, index) => DATA.includes(it) && !/^(?:properties|responses)$/.test(keys[index - 1] ?? ''),
    )
    return isData ? undefined : 'description'
  }
  const isListed = keys.some((it) => SAMPLE_KEYS.includes(it) || it === 'code-samples')
  return isListed && (key === 'source' || key === 'code') && isCurlSample(parent)
    ? 'sample'
    : undefined
}

export function findSpecStrings({ root, strings }: Outline): SpecString[] {
  const trails = findTrails(isNode(root) && strings.length > 0 ? root : {})
  return strings
    .flatMap((string) => {
      const keys = keysOf(trails.get(string.parent))
      const kind = trails.has(string.parent) ? kindOf(string, keys) : undefined
      const [top, path, ...rest] = keys
      const method = rest[0] === 'additionalOperations' ? rest[1] : rest[0]
      const isUnder = top === 'paths' && path && method && !keys.includes('callbacks')
      const under = isUnder ? { path, method: method.toUpperCase() } : undefined
      return kind ? { ...string, kind, under } : []
    })
    .sort((a, b) => a.start - b.start)
}
