// A simple jq path, read from what JSONSerialization gives.
import type { Doc } from '../../print/doc.js'
import type { JsonPath, Key } from '../../request/selection.js'
import { braces, wrap } from '../java/syntax.js'
import type { Reply } from '../write/writer.js'
import type { SwiftWriter } from './language.js'

const lookUp = (): Doc => `func lookUp(_ path: Any..., in json: Any) -> Any {
    path.reduce(json) { value, key in
        switch (value, key) {
        case let (object as [String: Any], name as String): object[name] ?? NSNull()
        case let (array as [Any], index as Int) where index < array.count: array[index]
        default: NSNull()
        }
    }
}`

const asJson = (): Doc => String.raw`func asJSON(_ value: Any) throws -> String {
    let options: JSONSerialization.WritingOptions = [
        .fragmentsAllowed, .prettyPrinted, .sortedKeys, .withoutEscapingSlashes,
    ]
    let data = try JSONSerialization.data(withJSONObject: value, options: options)
    // Drop the space before a colon, and the blank line in an empty array or object.
    let padding = #"(?m)^( +"(?:[^"\\]|\\.)*") (?=:)|\n\n *"#
    return String(decoding: data, as: UTF8.self)
        .replacingOccurrences(of: padding, with: "$1", options: .regularExpression)
}`

const asText = (): Doc => String.raw`func asText(_ value: Any) throws -> String {
    guard let text = value as? String else { return try asJSON(value) }
    return text.replacingOccurrences(of: #"\n+\z"#, with: "", options: .regularExpression)
}`

const parsed = (data: Doc, swift: SwiftWriter): string =>
  swift.variable('json', [
    'try JSONSerialization.jsonObject(with: ',
    data,
    ', options: .fragmentsAllowed)',
  ])

function at(json: string, keys: readonly Key[], swift: SwiftWriter): string {
  if (keys.length === 0) return json
  const path = keys.map((key) => (typeof key === 'string' ? swift.string(key) : key))
  return `${swift.helper('lookUp', lookUp)}(${path.join(', ')}, in: ${json})`
}

function printed(value: string, isRaw: boolean, swift: SwiftWriter): Doc {
  if (isRaw) swift.helper('asText', asText)
  swift.helper('asJSON', asJson)
  return wrap(isRaw ? 'try asText' : 'try asJSON', value)
}

export const jq = (data: Doc, keys: readonly Key[], isRaw: boolean, swift: SwiftWriter): Doc =>
  printed(at(parsed(data, swift), keys, swift), isRaw, swift)

/** Each step has a variable, as casts inside one another are hard to read. */
export function jqString(data: Doc, keys: readonly Key[], swift: SwiftWriter): Doc {
  let value: Doc = ['try JSONSerialization.jsonObject(with: ', data, ')']
  let wanted = 'json'
  for (const key of keys) {
    const isName = typeof key === 'string'
    const holder = swift.variable(wanted, [value, isName ? ' as! [String: Any]' : ' as! [Any]'])
    value = `${holder}[${isName ? swift.string(key) : key}]`
    wanted = isName ? `${key} json` : 'item'
  }
  return [value, ' as! String']
}

export function jqEach(data: Doc, path: JsonPath, print: Reply['print'], swift: SwiftWriter): Doc {
  const items = at(parsed(data, swift), path.keys, swift)
  const item = swift.scope.fresh('item')
  const body = print(printed(at(item, path.inEach ?? [], swift), path.isRaw, swift))
  return braces(`for ${item} in ${items} as? [Any] ?? []`, [body])
}
