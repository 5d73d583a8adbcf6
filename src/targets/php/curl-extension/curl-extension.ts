import { type Maybe, present } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import { hasUniqueNames } from '../../../request/pairs.js'
import { concat, literal, type Value } from '../../../request/value.js'
import { clientTarget } from '../../client.js'
import { supportsAllBut } from '../../plan/abilities.js'
import { withoutImpliedType } from '../../plan/idioms.js'
import { fitsIntegers } from '../../plan/integers.js'
import { type Plan, whenEncoded } from '../../plan/plan.js'
import type { Paragraph } from '../../write/steps.js'
import { PhpWriter } from '../language.js'
import { array, assign, hugging } from '../syntax.js'
import { buildQuery, fitsArray, postFields } from './body.js'
import { checkResponse, isHead, responseOptions, useResponse } from './response.js'
import {
  type Option,
  option,
  retrying,
  setOptions,
  transferOptions,
  userAndPassword,
} from './transfer.js'

function address({ href, params }: Plan, php: PhpWriter): Value {
  if (!params) return href
  const variable = php.variable('query', buildQuery(params, php))
  return concat(href, '?', php.scope.reference(variable.slice(1)))
}

function method(request: Plan, php: PhpWriter): Maybe<Option> {
  if (isHead(request)) return option('NOBODY', 'true')
  const isImplied = literal(request.method) === (request.body ? 'POST' : 'GET')
  return !isImplied && option('CUSTOMREQUEST', php.text(request.method))
}

/** As on curl's command line, `Name:` removes a header and `Name;` sends it empty. */
function headers({ headers, removedHeaders, body }: Plan, php: PhpWriter): Maybe<Option> {
  const isPlainBody = body !== undefined && body.kind !== 'multipart'
  const stated = isPlainBody ? withoutImpliedType(headers, 'form') : headers
  const rows = present([
    ...stated.map(({ name, value }) =>
      php.text(value.length > 0 ? concat(name, ': ', value) : [`${name};`]),
    ),
    removedHeaders.includes('Accept') && "'Accept:'",
    isPlainBody && !findHeader(headers, 'Content-Type') && "'Content-Type:'",
  ])
  return rows.length > 0 && option('HTTPHEADER', array(rows, rows.length > 1))
}

function send(request: Plan, php: PhpWriter): Paragraph[] {
  const { auth, body, retry, transfer } = request
  const init = assign('$ch', hugging('curl_init', [php.text(address(request, php))]))
  const options = present([
    method(request, php),
    auth?.scheme === 'digest' && option('HTTPAUTH', 'CURLAUTH_DIGEST'),
    auth && option('USERPWD', php.text(userAndPassword(auth))),
    headers(request, php),
    body && option('POSTFIELDS', postFields(body, php)),
    ...transferOptions(request, php),
    ...responseOptions(request),
  ])
  const execute = '$response = curl_exec($ch);'
  return [
    [init, setOptions(options)],
    [
      ...(retry && transfer.retry ? retrying(execute, retry, transfer.retry.count) : [execute]),
      // Otherwise the cookies are saved only when the handle is freed.
      transfer.cookieJar && "curl_setopt($ch, CURLOPT_COOKIELIST, 'FLUSH');",
      ...checkResponse(request),
    ],
    useResponse(request, php),
  ]
}

export const php = clientTarget({
  id: 'php',
  label: 'PHP',
  lang: 'php',
  language: PhpWriter,
  ...supportsAllBut({}),
  cannot: [],
  // Told to send chunks without a body, an older libcurl waits for ever.
  chunks: 'header',
  json: ({ json }) => fitsIntegers(json),
  form: true,
  multipart: fitsArray,
  params: (query) => whenEncoded(query) && hasUniqueNames(query.fields),
  basicAuth: true,
  repeatsHeaders: true,
  send,
})
