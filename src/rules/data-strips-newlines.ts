import type { ValueArgument } from '../curl/arguments.js'
import { isStandardInput } from '../curl/context.js'
import { isJson } from '../curl/json.js'
import type { Reading } from '../curl/request.js'
import { isJsonType, mediaTypeOf } from '../request/headers.js'
import type { Rule } from './rule.js'
import { BULK_API, fileNameOf, isDeclaredJson } from './support/json-body.js'
import { renameOption, rewriteAll } from './support/rewrite.js'

const LINE_TYPE =
  /csv|tab-separated|ndjson|jsonl|json-seq|yaml|toml|markdown|^text\/(?:plain|calendar|vcard)|pem|^(?:image|audio|video|multipart)\/(?!svg)|octet-stream|pdf|zip|x-tar|protobuf/
const LINE_FILE =
  /\.(?:[ct]sv|ndjson|jsonl|ya?ml|toml|hcl|ini|md|pem|crt|csr|ics|vcf|prom|lp|rego|py|sh|log|png|jpe?g|gif|webp|pdf|zip|t?gz|tar|mp[34]|wav|ogg|flac|bin|wasm|parquet|docx|xlsx)$/i

function needsLineBreaks({ value }: ValueArgument, { request, call, url }: Reading): boolean {
  const path = value.slice(1).withConstants()
  const input = isStandardInput(path) ? call.input : undefined
  const file = input ? fileNameOf(input.value) : path.text
  const type = mediaTypeOf(request.headers)
  if (input && !file) {
    const [firstLine = '', secondLine] = input.text.trim().split('\n', 2)
    if (secondLine === undefined) return false
    if (firstLine.startsWith('{') && isJson(firstLine)) return true
  }
  if (BULK_API.test(url.text)) return true
  if (/\.json$/i.test(file)) return /ndjson|jsonl/.test(type)
  if (isJsonType(type)) return /\.(?:ndjson|jsonl)$/i.test(file)
  return LINE_TYPE.test(type) || LINE_FILE.test(file)
}

/** Between two documents, and after the last. In a string, the quote after it would be escaped. */
const ESCAPED_BREAK = /(?<=\})\\n(?=\{ ?"|$)/g

const takesLines = ({ url, request }: Reading): boolean =>
  BULK_API.test(url.text) || /ndjson|jsonl/.test(mediaTypeOf(request.headers))

/** Bulk APIs take a line for complete only when a line break ends it. */
function lacksLastLineBreak({ data, url, request }: Reading): boolean {
  if (!data || request.body?.kind === 'json' || !data.text.endsWith('}')) return false
  return (
    BULK_API.test(url.text) ||
    (/ndjson/.test(mediaTypeOf(request.headers)) && data.text.includes('}\n{'))
  )
}

export const dataStripsNewlines: Rule = {
  id: 'data-strips-newlines',
  severity: 'warning',
  fixable: true,
  triggers: [/@|ndjson|\/_(?:bulk|msearch)/i],
  *checkRequest(reading) {
    const { data, args } = reading
    if (!data) return
    const [argument, other] = args.all('data', 'data-ascii')
    const escaped = isDeclaredJson(reading) ? -1 : data.text.search(ESCAPED_BREAK)
    // Several items make a form, in which a line break has no place.
    if (!other && argument?.value.text.startsWith('@') && needsLineBreaks(argument, reading)) {
      yield {
        span: argument,
        message: '`--data` removes the line breaks from this content. Write `--data-binary`.',
        fix: renameOption(argument, '--data-binary'),
      }
    } else if (escaped >= 0 && takesLines(reading)) {
      yield {
        span: data.slice(escaped, escaped + 2),
        message:
          'The shell sends this `\\n` as it is typed, so the lines arrive as one. Write a real line break.',
        fix: rewriteAll(data, ESCAPED_BREAK, '\n'),
      }
    } else if (lacksLastLineBreak(reading)) {
      yield {
        span: data.slice(data.text.length - 1),
        message: 'Bulk APIs reject or skip a last line that no line break ends. Add one.',
        severity: 'info',
      }
    }
  },
}
