// A simple jq path, read from what JSONSerialization gives.
import type { Doc } from '../../print/doc.js'
import type { JsonPath, Key } from '../../request/selection.js'
import { holdsString } from '../plan/response.js'
import { braces, wrap } from '../write/syntax.js'
import type { Jq } from '../write/tables.js'
import type { Writer } from '../write/writer.js'

const LOOK_UP = `func lookUp(_ path: Any..., in json: Any) -> Any {
    path.reduce(json) { value, key in
        switch (value, key) {
        case let (object as [String: Any], name as String): object[name] ?? NSNull()
        case let (array as [Any], index as Int) where index < array.count: array[index]
        default: NSNull()
        }
    }
}`

const AS_JSON = String.raw`func asJSON(_ value: Any) throws -> String {
    let options: JSONSerialization.WritingOptions = [
        .fragmentsAllowed, .prettyPrinted, .sortedKeys, .withoutEscapingSlashes,
    ]
    let data = try JSONSerialization.data(withJSONObject: value, options: options)
    // Drop the space before a colon, and the blank line in an empty array or object.
    let padding = #"(?m)^( +"(?:[^"\\]|\\.)*") (?=:)|\n\n *"#
    return String(decoding: data, as: UTF8.self)
        .replacingOccurrences(of: padding, with: "$1", options: .regularExpression)
}`

const AS_TEXT = String.raw`func asText(_ value: Any) throws -> String {
    guard let text = value as? String else { return try asJSON(value) }
    return text.replacingOccurrences(of: #"\n+\z"#, with: "", options: .regularExpression)
}`

/** What `swiftJq` reads from a `Data`. Only for a string is the tree left without a name. */
export function parsed(data: string, path: JsonPath, swift: Writer): Doc {
  const parse = `try JSONSerialization.jsonObject(with: ${data}`
  return holdsString(path)
    ? `${parse})`
    : swift.variable('json', `${parse}, options: .fragmentsAllowed)`)
}

function at(json: Doc, keys: readonly Key[], swift: Writer): Doc {
  if (keys.length === 0) return json
  const path = keys.map((key) => (typeof key === 'string' ? swift.string(key) : key))
  return `${swift.helper('lookUp', LOOK_UP)}(${path.join(', ')}, in: ${json})`
}

function printed(value: Doc, isRaw: boolean, swift: Writer): Doc {
  if (isRaw) swift.helper('asText', AS_TEXT)
  swift.helper('asJSON', AS_JSON)
  return wrap(isRaw ? 'try asText' : 'try asJSON', value)
}

export const swiftJq = (swift: Writer): Jq => ({
  // Each step has a variable, as casts inside one another are hard to read.
  string: (data, keys) => {
    let value = data
    let wanted = 'json'
    for (const key of keys) {
      const isName = typeof key === 'string'
      const holder = swift.variable(wanted, [value, isName ? ' as! [String: Any]' : ' as! [Any]'])
      value = `${holder}[${isName ? swift.string(key) : key}]`
      wanted = isName ? `${key} json` : 'item'
    }
    return [value, ' as! String']
  },
  printed: (data, keys, isRaw) => printed(at(data, keys, swift), isRaw, swift),
  each: (data, { keys, inEach = [], isRaw }, print) => {
    const items = at(data, keys, swift)
    const item = swift.scope.fresh('item')
    const body = print(printed(at(item, inEach, swift), isRaw, swift))
    return braces(`for ${item} in ${items} as? [Any] ?? []`, [body])
  },
})
