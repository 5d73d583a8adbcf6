import { type Maybe, present } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import type { Request } from '../../../request/model.js'
import { withRawMultipart } from '../../../request/multipart.js'
import { hasUniqueNames, needsEncoding, urlWithQuery } from '../../../request/pairs.js'
import { concat, literal, type Value } from '../../../request/value.js'
import { withoutImpliedType } from '../../plan/idioms.js'
import { COMMON_FEATURES, type Target } from '../../target.js'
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

function address(request: Request, php: PhpWriter): Value {
  const { url, query } = request
  if (!query?.fields || !needsEncoding(query.content) || !hasUniqueNames(query.fields))
    return urlWithQuery(request)
  const variable = php.variable('query', buildQuery(query.fields, php))
  return concat(url, '?', php.scope.reference(variable.slice(1)))
}

function method(request: Request, php: PhpWriter): Maybe<Option> {
  if (isHead(request)) return option('NOBODY', 'true')
  const isImplied = literal(request.method) === (request.body ? 'POST' : 'GET')
  return !isImplied && option('CUSTOMREQUEST', php.text(request.method))
}

/** As on curl's command line, `Name:` removes a header and `Name;` sends it empty. */
function headers({ headers, removedHeaders, body }: Request, php: PhpWriter): Maybe<Option> {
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

function send(typed: Request, php: PhpWriter): Paragraph[] {
  const isNative = typed.body?.kind !== 'multipart' || fitsArray(typed.body)
  const request = isNative ? typed : withRawMultipart(typed)
  const { auth, body, transfer } = request
  const init = assign('$ch', hugging('curl_init', [php.text(address(request, php))]))
  const options = present([
    method(request, php),
    auth?.scheme === 'digest' && option('HTTPAUTH', 'CURLAUTH_DIGEST'),
    auth && option('USERPWD', php.text(userAndPassword(auth))),
    headers(request, php),
    body && option('POSTFIELDS', postFields(body, php)),
    ...transferOptions(request, php),
    ...responseOptions(request, php),
  ])
  const execute = '$response = curl_exec($ch);'
  return [
    [init, setOptions(options)],
    [
      ...(transfer.retry ? retrying(execute, transfer.retry) : [execute]),
      // Otherwise the cookies are saved only when the handle is freed.
      transfer.cookieJar && "curl_setopt($ch, CURLOPT_COOKIELIST, 'FLUSH');",
      ...checkResponse(request, php),
    ],
    useResponse(request, php),
  ]
}

export const php: Target = {
  id: 'php',
  label: 'PHP',
  lang: 'php',
  supports: [
    ...COMMON_FEATURES,
    'connect-timeout',
    'cert',
    'proxy',
    'unix-socket',
    'resolve',
    'http2',
    'digest',
    'retry',
    'cookie',
    'cookie-jar',
  ],
  generate(program, options) {
    const writer = new PhpWriter(options)
    return writer.write(program, (request) => send(request, writer))
  },
}
