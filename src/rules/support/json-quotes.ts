// Repairs of a double quote too few or too many in JSON, where its line allows only one.
import { isJson } from '../../curl/json.js'
import { matchAt } from '../../shell/bash/offsets.js'
import type { Edit } from '../../text/diagnostic.js'
import { replace, spanAt } from '../rule.js'
import { hasPairedBrackets } from './brackets.js'
import { endsInGraphqlArguments } from './graphql.js'
import type { Token } from './json-tokens.js'

const LONGEST_LINE = 4000
const OPEN_KEY = /"[\w.-]+(?=:["{[]|: (?:["{[\d]|true|false|null))/y
const UNOPENED_KEY = /[^\s",]{1,200}" ?:/y
const UNOPENED_VALUE = /(?<=: ?|[,[]\s{0,80})[^"\n,]{1,400}"(?=\s*[,}\]])/y
const ENDS_VALUE = /"(?=\s*,\s*"[^"\n]*"\s*:|\s*,?\s*[}\]]|,?[ \t]*\n)/y

/** `"name: "Rex"` */
export function closeKey(json: string, { start }: Token): Edit[] {
  const [key] = matchAt(OPEN_KEY, json, start) ?? []
  return key ? [replace(spanAt(start + key.length), '":')] : []
}

/** `name": "Rex"` and `"name": Rex"` */
export function openString(json: string, token: Token, isKey: boolean): Edit[] {
  const lacksOpener = matchAt(isKey ? UNOPENED_KEY : UNOPENED_VALUE, json, token.start)
  return lacksOpener ? [replace(token, `"${token.text}`)] : []
}

/** `"Rex""`. After a digit, the first of the two may mean inches. */
export function dropDoubledQuote(json: string, { text, end }: Token): Edit[] {
  const isDoubled = /^"[^"]*[^"\d]"$/.test(text) && matchAt(ENDS_VALUE, json, end)
  return isDoubled ? [replace(spanAt(end), '')] : []
}

/** `"say "hi" now"`, and JSON inside a string. */
export function escapeInnerQuotes(json: string, { start }: Token): Edit[] {
  const [line = ''] = json.slice(start, start + LONGEST_LINE).split('\n', 1)
  const quotes = [...line.matchAll(/\\.|"/g)].filter(([found]) => found === '"').slice(1)
  const holdsJson = /^"[{[]/.test(line)
  const holdsGraphql = endsInGraphqlArguments(line.slice(0, (quotes[0]?.index ?? 0) + 1))
  const count = quotes.findIndex(({ index }, inner) => {
    if (inner % 2 === 1 || !matchAt(ENDS_VALUE, json, start + index)) return false
    const text = line.slice(1, index)
    if (holdsGraphql) return hasPairedBrackets(text)
    // Anything else that looks like the next member may be one.
    return holdsJson ? isJson(text) : !/"\s*:|[,:]\s*"\s*[,:]/.test(text)
  })
  return quotes
    .slice(0, Math.max(count, 0))
    .map(({ index }) => replace(spanAt(start + index), '\\"'))
}
