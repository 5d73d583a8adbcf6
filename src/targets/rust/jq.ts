// A simple jq path, read from a `serde_json::Value`.
import type { Doc } from '../../print/doc.js'
import type { JsonPath, Key } from '../../request/selection.js'
import type { Reply } from '../write/writer.js'
import type { RustWriter } from './language.js'
import { bind, braces, call, chain, string } from './syntax.js'

const indexes = (keys: readonly Key[]): string =>
  keys.map((key) => `[${typeof key === 'string' ? string(key) : key}]`).join('')

function parsed(json: Doc, rs: RustWriter): string {
  rs.crates.add('reqwest/json').add('serde_json')
  return rs.scope.hoist('data', (name) => bind(`${name}: serde_json::Value`, json))
}

function printed(reference: string, isRaw: boolean, rs: RustWriter): Doc {
  // Without it, an object's members would be sorted.
  rs.crates.add('serde_json/preserve_order')
  const value = rs.argument(reference, 'value')
  return isRaw
    ? rs.callHelper('as_text', value)
    : [call('serde_json::to_string_pretty', [value]), '?']
}

export const jq = (json: Doc, keys: readonly Key[], isRaw: boolean, rs: RustWriter): Doc =>
  printed(`&${parsed(json, rs)}${indexes(keys)}`, isRaw, rs)

export function jqString(json: Doc, keys: readonly Key[], rs: RustWriter): Doc {
  const missing = call('.ok_or', [string(`No ${keys.at(-1)}`)])
  return chain(parsed(json, rs) + indexes(keys), ['.as_str()', [missing, '?'], '.to_owned()'])
}

export function jqEach(json: Doc, path: JsonPath, print: Reply['print'], rs: RustWriter): Doc {
  const array = parsed(json, rs) + indexes(path.keys)
  const items = rs.variable('items', chain(array, ['.as_array()', '.ok_or("Not an array")?']))
  const item = rs.scope.fresh('item')
  const value = path.inEach?.length ? `&${item}${indexes(path.inEach)}` : item
  const body = rs.scope.inPlace(() => print(printed(value, path.isRaw, rs)))
  return braces(`for ${item} in ${items}`, body)
}
