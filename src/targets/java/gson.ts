// A simple jq path, read with Gson.
import type { Doc } from '../../print/doc.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { JvmWriter } from '../shared/jvm.js'
import { braces, chain, wrap } from '../write/syntax.js'
import type { Jq } from '../write/tables.js'
import { call, string } from './syntax.js'

const AS_JSON = `private static String asJson(JsonElement value) {
    var builder = new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping();
    return builder.create().toJson(value);
}`

const AS_TEXT = `private static String asText(JsonElement value) {
    if (value != null && value.isJsonPrimitive()) {
        return value.getAsString().replaceFirst("\\n+\\\\z", "");
    }
    return asJson(value);
}`

/** The method that gives what `key` can be looked up in. */
const castFor = (key: Key): string =>
  typeof key === 'string' ? '.getAsJsonObject' : '.getAsJsonArray'

/** The calls from what holds the first key to the last value, or to what holds `next`. */
function steps(keys: readonly Key[], next?: Key): string[] {
  return keys.flatMap((key, index) => {
    const following = keys[index + 1] ?? next
    const cast = following === undefined ? undefined : castFor(following)
    if (typeof key === 'string') return `${cast ?? '.get'}(${string(key)})`
    return cast ? [`.get(${key})`, `${cast}()`] : `.get(${key})`
  })
}

const castTo = (key: Key | undefined): string[] => (key === undefined ? [] : [`${castFor(key)}()`])

/** Declares the tree of a JSON text, as the object or array that the path starts in. */
export function parsed(json: Doc, { keys, inEach }: JsonPath, java: JvmWriter): string {
  const tree = wrap(`${java.use('com.google.gson.JsonParser')}.parseString`, json)
  return java.variable('data', chain(tree, castTo(keys[0] ?? (inEach && 0))))
}

function printed(value: Doc, isRaw: boolean, java: JvmWriter): Doc {
  java.use('com.google.gson.GsonBuilder')
  java.use('com.google.gson.JsonElement')
  if (isRaw) java.helper('asText', AS_TEXT)
  java.helper('asJson', AS_JSON)
  return call(isRaw ? 'asText' : 'asJson', [value])
}

export const gson = (java: JvmWriter): Jq => ({
  string: (data, keys) => chain(data, [...steps(keys), '.getAsString()']),
  printed: (data, keys, isRaw) => printed(chain(data, steps(keys)), isRaw, java),
  each: (data, { keys, inEach = [], isRaw }, print) => {
    const item = java.scope.fresh('item')
    const value = chain(item, [...castTo(inEach[0]), ...steps(inEach)])
    return braces(
      [`for (var ${item} : `, data, steps(keys, 0), ')'],
      [print(printed(value, isRaw, java))],
    )
  },
})
