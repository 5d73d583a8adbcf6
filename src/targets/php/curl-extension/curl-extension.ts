import { type Doc, type Maybe, type Paragraph, present } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import type { Body, Field, MultipartBody, Part } from '../../../request/model.js'
import { hasUniqueNames, needsEncoding } from '../../../request/pairs.js'
import { concat, literal, soleExpansion, type Value } from '../../../request/value.js'
import { clientTarget } from '../../client.js'
import { supportsAllBut } from '../../plan/abilities.js'
import { withoutImpliedType } from '../../plan/idioms.js'
import { fitsIntegers } from '../../plan/json-shape.js'
import { type Plan, whenEncoded } from '../../plan/plan.js'
import { splitPairs } from '../../write/pieces.js'
import { call } from '../../write/syntax.js'
import { PhpWriter } from '../language.js'
import { array, assign, echo, entry, hugging, string, throwIf } from '../syntax.js'
import {
  type Option,
  option,
  retrying,
  setOptions,
  transferOptions,
  userAndPassword,
} from './transfer.js'

/** An array holds each name once, and gives a media type to files, all of them and only them. */
function fitsArray({ parts }: MultipartBody): boolean {
  return (
    parts.length > 0 &&
    hasUniqueNames(parts) &&
    parts.every(({ filename, mediaType }) => !filename === !mediaType)
  )
}

function buildQuery(fields: readonly Field[], php: PhpWriter): Doc {
  const entries = fields.map(({ name, value }) => entry(string(name), php.content(value, name)))
  return hugging('http_build_query', [array(entries, entries.length > 1)])
}

function formValue({ name, content, filename, mediaType }: Part, php: PhpWriter): Doc {
  if (!filename || !mediaType) return php.content(content, name)
  const source = soleExpansion(content)
  if (source?.kind !== 'file') {
    const bytes = php.content(content, name)
    return call('new CURLStringFile', [bytes, php.text(filename), php.text(mediaType)])
  }
  const path = literal(source.path)
  const isNamedByPath = path !== undefined && path === literal(filename)
  return call('new CURLFile', [
    php.text(source.path),
    php.text(mediaType),
    !isNamedByPath && php.text(filename),
  ])
}

/** The value of `CURLOPT_POSTFIELDS`. */
function postFields(body: Body, php: PhpWriter): Doc {
  if (body.kind === 'multipart') {
    const entries = body.parts.map((part) => entry(string(part.name), formValue(part, php)))
    return array(entries, true)
  }
  if (body.kind === 'json') {
    const flags = php.isProduction && 'JSON_THROW_ON_ERROR'
    return hugging('json_encode', [php.json(body.json, true), flags])
  }
  if (body.kind === 'form' && hasUniqueNames(body.fields)) return buildQuery(body.fields, php)
  if (body.kind === 'form' && needsEncoding(body.content)) {
    const pairs = splitPairs(body.content).map((pair) => php.text(pair))
    return hugging('implode', ["'&'", array(pairs, true)])
  }
  return php.content(body.content, 'body')
}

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

const STATUS = 'curl_getinfo($ch, CURLINFO_RESPONSE_CODE)'

const isHead = ({ method, body }: Plan): boolean => literal(method) === 'HEAD' && !body

/** Whether all that `curl_exec` returns is meant for the reader, so that it may hold the headers. */
const printsAll = (request: Plan): boolean => request.output.body === 'print' || isHead(request)

/** libcurl's own check drops the body. */
const failsOnError = (request: Plan): boolean => request.statusCheck === 'status'

function responseOptions(request: Plan): Maybe<Option>[] {
  const { headers, stream } = request.output
  return [
    failsOnError(request) && option('FAILONERROR', 'true'),
    headers &&
      (printsAll(request)
        ? option('HEADER', 'true')
        : option('HEADERFUNCTION', "fn ($ch, $line) => printf('%s', $line)")),
    // Without it, PHP prints the body as it arrives.
    !stream && option('RETURNTRANSFER', 'true'),
  ]
}

function checkResponse(request: Plan): Maybe<Doc>[] {
  const checksStatus = request.statusCheck === 'body'
  const message = request.output.stream ? '"HTTP {$status}"' : '"HTTP {$status}: {$response}"'
  return [
    throwIf('$response === false', 'curl_error($ch)'),
    checksStatus && !request.transfer.retry && `$status = ${STATUS};`,
    checksStatus && throwIf('$status >= 400', message),
  ]
}

/** With `--include`, the options have already printed the headers or put them into the response. */
function useResponse(request: Plan, php: PhpWriter): Paragraph {
  const { headers } = request.output
  return php.respond(request, {
    ...php.bodyReply('$response'),
    status: headers ? undefined : echo(STATUS),
    discard: headers && isHead(request) ? echo('$response') : undefined,
  })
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
