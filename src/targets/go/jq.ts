// A simple jq path, as a type for encoding/json to fill.
import type { Doc } from '../../print/doc.js'
import type { Key } from '../../request/selection.js'
import { identifier } from '../write/scope.js'
import { braces } from '../write/syntax.js'
import { string } from './syntax.js'

/** A tag cannot hold every name, so the others are looked up in a map. */
const fitsTag = (key: string): boolean => /^[A-Za-z_][\w-]*$/.test(key)

function fieldName(key: string): string {
  const name = identifier(key, 'camel').replace(/^./, (letter) => letter.toUpperCase())
  return name.replace(/(?:Id|Url|Uri|Uuid|Api|Json)(?![a-z])/g, (word) => word.toUpperCase())
}

/** Whether the type for this key has to fit the values beside it too, which may be of any kind. */
export const takesSiblings = (key: Key): boolean =>
  typeof key === 'number' ? key > 0 : !fitsTag(key)

/** The type that holds `inner` at the end of the keys. */
export function typeAround(keys: readonly Key[], inner: Doc): Doc {
  return keys.reduceRight((type: Doc, key): Doc => {
    if (typeof key === 'number') return [key === 0 ? '[1]' : '[]', type]
    if (!fitsTag(key)) return ['map[string]', type]
    return braces('struct', [[fieldName(key), ' ', type, ` \`json:"${key}"\``]])
  }, inner)
}

export function access(name: string, keys: readonly Key[]): string {
  const step = (key: Key): string => {
    if (typeof key === 'number') return `[${key}]`
    return fitsTag(key) ? `.${fieldName(key)}` : `[${string(key)}]`
  }
  return name + keys.map(step).join('')
}

export const AS_JSON = `func asJSON(value json.RawMessage) string {
	var indented bytes.Buffer
	if json.Indent(&indented, value, "", "  ") != nil {
		return "null"
	}
	return indented.String()
}`

export const AS_TEXT = `func asText(value json.RawMessage) string {
	var text *string
	if json.Unmarshal(value, &text) == nil && text != nil {
		return strings.TrimRight(*text, "\\n")
	}
	return asJSON(value)
}`
