import { DATA_OPTIONS } from '../curl/data.js'
import { parseHeaderLine } from '../curl/headers.js'
import { isJson } from '../curl/json.js'
import type { Reading } from '../curl/request.js'
import { FORM_TYPE, mediaTypeOf } from '../request/headers.js'
import type { Rule } from './rule.js'
import { BULK_API, fileNameOf, isJsonSentAsForm } from './support/json-body.js'
import { hidesOptions } from './support/positional.js'
import { insertBefore, safeIf } from './support/rewrite.js'

const JSON_TYPE = 'application/json'
const JSON_LINES_TYPE = 'application/x-ndjson'

function intendedType(reading: Reading, source: string): string | undefined {
  const { data, request } = reading
  if (!data || request.body?.kind === 'json' || mediaTypeOf(request.headers) !== FORM_TYPE)
    return undefined
  const file = fileNameOf(data.value)
  if (/\.(?:ndjson|jsonl)$/i.test(file)) return JSON_LINES_TYPE
  if (/\.json$/i.test(file)) return JSON_TYPE
  if (!isJsonSentAsForm(reading, source)) return undefined
  const [firstLine = '', secondLine] = data.text.trim().split('\n', 2)
  return secondLine?.startsWith('{') && isJson(firstLine) ? JSON_LINES_TYPE : JSON_TYPE
}

/** JSON:API, AWS and JSON Patch each have a type of their own, and lines of JSON have several. */
function mayNeedOtherType({ args, data, url }: Reading, type: string): boolean {
  if (type === JSON_LINES_TYPE) return !BULK_API.test(url.text)
  const isPatch = args.last('request')?.value.text === 'PATCH'
  return (
    (isPatch && /^\s*\[\s*\{\s*"op"/.test(data?.text ?? '')) ||
    args.all('header').some(({ value }) => /^x-amz-target:|vnd\.api\+json/i.test(value.text))
  )
}

export const jsonContentType: Rule = {
  id: 'json-content-type',
  severity: 'warning',
  fixable: true,
  triggers: [...DATA_OPTIONS],
  *checkRequest(reading, { source }) {
    const type = intendedType(reading, source)
    const { args } = reading
    const [data] = type ? args.all(...DATA_OPTIONS) : []
    if (!type || !data || hidesOptions(args)) return
    const headers = args.all('header')
    if (headers.some(({ value }) => parseHeaderLine(value).kind === 'unknown')) return
    const stated = headers.find(({ value }) => /^\W*conte\w*.?ty/i.test(value.withConstants().text))
    if (!stated) {
      const option = `${data.word.text.startsWith('--') ? '--header' : '-H'} 'Content-Type: ${type}'`
      yield {
        span: data.word,
        message: `curl labels this JSON as a form. Add \`${option}\`.`,
        fix: [insertBefore(data, option, source)],
        fixKind: safeIf(!mayNeedOtherType(reading, type)),
      }
    } else if (stated.value.text.includes(FORM_TYPE)) {
      yield {
        span: stated.value,
        message: `This header says that the body is a form, but it is JSON. Write \`${type}\`.`,
      }
    }
  },
}
