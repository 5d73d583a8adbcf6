// A simple jq path, read with Gson.
import { block, type Doc } from '../../print/doc.js'
import type { JsonPath, Key } from '../../request/selection.js'
import { braces, chain, wrap } from '../java/syntax.js'
import type { Reply } from '../write/writer.js'
import type { KotlinWriter } from './language.js'

const asJson = (): Doc =>
  braces('fun asJson(value: JsonElement?): String', [
    'val gson = GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create()',
    'return gson.toJson(value)',
  ])

const asText = (): Doc =>
  block('fun asText(value: JsonElement?): String =', [
    "if (value?.isJsonPrimitive == true) value.asString.trimEnd('\\n') else asJson(value)",
  ])

function steps(keys: readonly Key[], kt: KotlinWriter): string[] {
  return keys.map((key) =>
    typeof key === 'string' ? `.asJsonObject[${kt.string(key)}]` : `.asJsonArray[${key}]`,
  )
}

const parsed = (json: Doc, kt: KotlinWriter): string =>
  kt.variable('data', wrap(`${kt.use('com.google.gson.JsonParser')}.parseString`, json))

function printed(element: string, keys: readonly Key[], isRaw: boolean, kt: KotlinWriter): Doc {
  kt.use('com.google.gson.GsonBuilder')
  kt.use('com.google.gson.JsonElement')
  if (isRaw) kt.helper('asText', asText)
  kt.helper('asJson', asJson)
  return wrap(isRaw ? 'asText' : 'asJson', chain(element, steps(keys, kt)))
}

export const jq = (json: Doc, keys: readonly Key[], isRaw: boolean, kt: KotlinWriter): Doc =>
  printed(parsed(json, kt), keys, isRaw, kt)

export const jqString = (json: Doc, keys: readonly Key[], kt: KotlinWriter): Doc =>
  chain(parsed(json, kt), [...steps(keys, kt), '.asString'])

export function jqEach(json: Doc, path: JsonPath, print: Reply['print'], kt: KotlinWriter): Doc {
  const items = [parsed(json, kt), steps(path.keys, kt), '.asJsonArray']
  const item = kt.scope.fresh('item')
  const body = print(printed(item, path.inEach ?? [], path.isRaw, kt))
  return braces([`for (${item} in `, items, ')'], [body])
}
