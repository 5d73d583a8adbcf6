// A simple jq path, read with Gson.
import type { Doc } from '../../print/doc.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { Reply } from '../write/writer.js'
import type { JavaWriter } from './language.js'
import { braces, call, chain, string, wrap } from './syntax.js'

const asJson = (): Doc =>
  braces('private static String asJson(JsonElement value)', [
    'var builder = new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping();',
    'return builder.create().toJson(value);',
  ])

const asText = (): Doc =>
  braces('private static String asText(JsonElement value)', [
    braces('if (value != null && value.isJsonPrimitive())', [
      'return value.getAsString().replaceFirst("\\n+\\\\z", "");',
    ]),
    'return asJson(value);',
  ])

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

function parsed(json: Doc, first: Key | undefined, java: JavaWriter): string {
  const tree = wrap(`${java.use('com.google.gson.JsonParser')}.parseString`, json)
  return java.variable('data', chain(tree, castTo(first)))
}

function printed(value: Doc, isRaw: boolean, java: JavaWriter): Doc {
  java.use('com.google.gson.GsonBuilder')
  java.use('com.google.gson.JsonElement')
  if (isRaw) java.helper('asText', asText)
  java.helper('asJson', asJson)
  return call(isRaw ? 'asText' : 'asJson', [value])
}

export const jq = (json: Doc, keys: readonly Key[], isRaw: boolean, java: JavaWriter): Doc =>
  printed(chain(parsed(json, keys[0], java), steps(keys)), isRaw, java)

export const jqString = (json: Doc, keys: readonly Key[], java: JavaWriter): Doc =>
  chain(parsed(json, keys[0], java), [...steps(keys), '.getAsString()'])

export function jqEach(json: Doc, path: JsonPath, print: Reply['print'], java: JavaWriter): Doc {
  const { keys, inEach = [], isRaw } = path
  const items = [parsed(json, keys[0] ?? 0, java), steps(keys, 0)]
  const item = java.scope.fresh('item')
  const value = chain(item, [...castTo(inEach[0]), ...steps(inEach)])
  return braces([`for (var ${item} : `, items, ')'], [print(printed(value, isRaw, java))])
}
