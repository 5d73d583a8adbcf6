import { percentEncode } from '../request/pairs.js'
import { hasPlaceholder } from '../request/placeholder.js'
import { concat, type Derived, known, soleExpansion, type Value } from '../request/value.js'
import { escapedFile } from './json.js'

/** One step of `{{name:trim:url}}`. Undefined when no tab can do the same. */
type VariableFunction = (value: Value) => Value | undefined

const derived = (kind: Derived['kind'], of: Value): Value => [{ kind, of }]

function define(
  now: (text: string) => string | undefined,
  later: VariableFunction,
): VariableFunction {
  return (value) => {
    const text = known(value)
    if (text === undefined) return later(value)
    const result = now(text)
    return result === undefined ? undefined : concat(result)
  }
}

function decodeBase64(text: string): string | undefined {
  try {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0))
    const decoded = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
    return text.length % 4 === 0 && !/\s/.test(text) && !decoded.includes('\0')
      ? decoded
      : undefined
  } catch {
    return undefined
  }
}

/** A tab's own JSON encoder does the escaping, if the body is a native object. */
function escapedLater(value: Value): Value | undefined {
  const sole = soleExpansion(value)
  if (sole?.kind === 'variable') return value
  const source = sole?.kind === 'strip' ? soleExpansion(sole.of) : sole
  return sole && source?.kind === 'file' ? [escapedFile(sole)] : undefined
}

export const variableFunctions: ReadonlyMap<string, VariableFunction> = new Map([
  [
    'trim',
    define(
      (text) => text.replace(/^[\t-\r ]+|(?<![\t-\r ])[\t-\r ]+$/g, ''),
      (value) => derived('strip', value),
    ),
  ],
  ['json', define((text) => JSON.stringify(text).slice(1, -1), escapedLater)],
  [
    'url',
    define(
      (text) => (hasPlaceholder(text) ? text : percentEncode(text)),
      (value) => derived('urlencode', value),
    ),
  ],
  ['b64', (value) => derived('base64', value)],
  ['64dec', define(decodeBase64, () => undefined)],
])
