import {
  type Doc,
  group,
  isGroup,
  type Maybe,
  type Paragraph,
  present,
} from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import { urlWithQuery } from '../../../request/pairs.js'
import { literal, outline } from '../../../request/value.js'
import { clientTarget } from '../../client.js'
import {
  fitsFormData,
  headersToSend,
  survivesValidation,
  tunnelWithoutHost,
} from '../../plan/dotnet.js'
import { capitalized, INSECURE_NOTE, STANDARD_METHODS } from '../../plan/idioms.js'
import { declines, declinesHeader } from '../../plan/limits.js'
import { outlivesErrors, type Plan, whenEncoded } from '../../plan/plan.js'
import { withoutBackslashes } from '../../plan/strict-url.js'
import { PowerShellWriter } from '../language.js'
import { type Entry, hashtable, PAGE } from '../syntax.js'
import { bodyParameter, fitsConvertToJson, fitsHashtable, pairs } from './body.js'
import { cmdlet, invoke, RESPONSE_LIMITS, RESPONSE_NAMES, responseParameters } from './response.js'

function method({ method }: Plan, ps: PowerShellWriter): Maybe<Entry> {
  const name = literal(method) ?? ''
  if (!STANDARD_METHODS.includes(name)) return ['CustomMethod', ps.argument(method)]
  return name !== 'GET' && ['Method', `'${capitalized(name)}'`]
}

function requestParameters(request: Plan, ps: PowerShellWriter): Maybe<Entry>[] {
  const { body, params, timeLimit, transfer } = request
  // The fields of a GET become its query.
  const hasQuery = params && !body && literal(request.method) === 'GET'
  const all = headersToSend(request)
  const type = findHeader(all, 'Content-Type')
  const uri = ps.argument(withoutBackslashes(hasQuery ? request.url : urlWithQuery(request)))
  const headers = all
    .filter((it) => it !== type)
    .map(({ name, value }): Entry => [name, ps.text(value)])
  return [
    ['Uri', uri],
    method(request, ps),
    headers.length > 0 && ['Headers', hashtable(headers)],
    !all.every(survivesValidation) && ['SkipHeaderValidation', '$true'],
    type && ['ContentType', ps.argument(type.value)],
    hasQuery ? ['Body', pairs(params, 'query', ps)] : bodyParameter(request, ps),
    transfer.httpVersion === '2' && ['HttpVersion', "'2.0'"],
    transfer.insecure && ['SkipCertificateCheck', '$true', INSECURE_NOTE],
    timeLimit !== undefined && transfer.maxTime === undefined && ['TimeoutSec', String(timeLimit)],
  ]
}

/** The parameters on one line, if that is short enough and needs no comment. */
function inline(command: string, parameters: readonly Entry[]): Doc | undefined {
  const words = parameters.map(([name, value]) =>
    value === '$true'
      ? ` -${name}`
      : [` -${name} `, name === 'Method' ? String(value).slice(1, -1) : value],
  )
  const whole = group([command, words])
  const text = isGroup(whole) ? whole.flat : undefined
  const fits =
    parameters.length === 1 || (text && text.length <= PAGE.width - '$response = '.length)
  return fits && parameters.every(([, , note]) => !note) ? whole : undefined
}

function send(request: Plan, ps: PowerShellWriter, requests: readonly Plan[]): Paragraph[] {
  const parameters = present([
    ...requestParameters(request, ps),
    ...responseParameters(request, outlivesErrors(request, requests), ps),
  ])
  const isInJob = request.transfer.maxTime !== undefined
  const short = !isInJob && inline(cmdlet(request), parameters)
  if (short) return [invoke(request, short, ps)]
  const splat = `@${isInJob ? 'using:' : ''}params`
  return [
    [['$params = ', hashtable(parameters)], ...invoke(request, `${cmdlet(request)} ${splat}`, ps)],
  ]
}

export const powershellRest = clientTarget({
  id: 'powershell-rest',
  label: 'Invoke-RestMethod',
  lang: 'powershell',
  language: PowerShellWriter,
  supports: ['max-time', 'max-redirs', 'insecure', 'http1.1', 'http2'],
  cannot: [
    'lower-case-method',
    'encoded-dots',
    'non-ascii-header',
    'remove-user-agent',
    'binary-as-text',
    'exact-encoding',
    'cleartext-http2',
    'stream',
  ],
  json: fitsConvertToJson,
  form: ({ fields }) => fitsHashtable(fields),
  multipart: fitsFormData,
  params: (query) => whenEncoded(query) && fitsHashtable(query.fields),
  chunks: 'header',
  limits: [
    tunnelWithoutHost,
    declinesHeader(
      'Accept-Encoding',
      'it adds its own encodings to Accept-Encoding',
      (value) => !/^gzip, deflate, br\b/.test(outline(value)),
    ),
    declines(
      'body',
      'it gives the body of every POST a Content-Type',
      ({ method, body, contentType }) =>
        body?.kind === 'raw' && !contentType && outline(method) === 'POST',
    ),
    ...RESPONSE_LIMITS,
  ],
  prepare(ps) {
    for (const name of [...RESPONSE_NAMES, 'params']) ps.scope.fresh(name)
  },
  send,
})
