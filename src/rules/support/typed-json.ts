// JSON that is right as it is typed, and that the shell takes apart for lack of the right quotes.
import { isJson } from '../../curl/json.js'
import type { Edit, Span } from '../../text/diagnostic.js'
import { replace } from '../rule.js'

/** Quotes the text at `span` so that it arrives as JSON, with its variables filled in. */
export function requoteJson(source: string, span: Span): Edit[] | undefined {
  const typed = source.slice(span.start, span.end)
  const inner = /^(["']).*\1$/s.test(typed) ? typed.slice(1, -1) : typed
  const isSingle = typed.startsWith("'")
  const json = typed.startsWith('"') ? inner : inner.replaceAll("'", '"')
  if (!/^\s*[{[]/.test(json) || !isJson(json)) return undefined
  const hasVariables = /\$[\w{]/.test(json)
  // `$ref` and `$remote_addr` are lost in double quotes, and `$id` would be lost in single ones.
  const mayBeForServer = /\$\{?[a-z]/.test(json)
  // Between single quotes that are broken up, it is unclear which variables were to expand.
  if (/\$\(|`/.test(json) || mayBeForServer || (isSingle ? hasVariables : json.includes('\\')))
    return undefined
  const needsDoubleQuotes = hasVariables || json.includes("'")
  return [replace(span, needsDoubleQuotes ? `"${json.replaceAll('"', '\\"')}"` : `'${json}'`)]
}

/** Quotes JSON without any quotes around it, which fills the lines from `start` to a blank one. */
export function quoteJsonLines(
  source: string,
  start: number,
  before: string = '',
): Edit[] | undefined {
  if (!/^[{[]\n/.test(source.slice(start, start + 2))) return undefined
  const [lines = ''] = source.slice(start).split('\n\n', 1)
  const edits = requoteJson(source, { start, end: start + lines.trimEnd().length })
  return edits?.map((edit) => ({ ...edit, text: before + edit.text }))
}
