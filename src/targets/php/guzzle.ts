import { type Doc, hardline, type Maybe, type Paragraph, present } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import type { Field, MultipartBody, Part } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { literal, outline, soleExpansion, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { INSECURE_NOTE, SHORTCUTS } from '../plan/idioms.js'
import { fitsIntegers } from '../plan/json-shape.js'
import { declines } from '../plan/limits.js'
import { outlivesErrors, type Plan, whenEncoded } from '../plan/plan.js'
import { bodyFile } from '../write/json-text.js'
import { braces, call } from '../write/syntax.js'
import { PhpWriter } from './language.js'
import { array, assign, echo, entry, hugging, string, throwIf } from './syntax.js'

const option = (name: string, value: Doc): Doc => entry(`'${name}'`, value)

function pairs(fields: readonly Field[], php: PhpWriter): Doc {
  const entries = fields.map(({ name, value }) => entry(string(name), php.content(value, name)))
  return array(entries, entries.length > 1)
}

/** Unlike `fopen`, this throws if it cannot. */
function open(path: Value, php: PhpWriter): Doc {
  return call(`${php.use('GuzzleHttp\\Psr7\\Utils')}::tryFopen`, [php.text(path), "'r'"])
}

function part({ name, content, filename, mediaType }: Part, php: PhpWriter): Doc {
  const source = soleExpansion(content)
  // It names a part after the file that it is given open.
  const contents =
    filename && source?.kind === 'file' ? open(source.path, php) : php.content(content, name)
  const type = mediaType && array([option('Content-Type', php.text(mediaType))])
  return array([
    option('name', string(name)),
    option('contents', contents),
    filename && option('filename', php.text(filename)),
    type && option('headers', type),
  ])
}

/** It guesses a media type for every file name, and drops the folders from one. */
const fitsMultipart = ({ parts }: MultipartBody): boolean =>
  parts.length > 0 &&
  parts.every(
    ({ filename, mediaType }) => !filename || (mediaType && !outline(filename).includes('/')),
  )

function bodyOption(request: Plan, php: PhpWriter): Maybe<Doc> {
  const { body, contentType } = request
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json':
      return option('json', php.json(body.json, true))
    case 'form':
      return option('form_params', pairs(body.fields, php))
    case 'multipart': {
      const parts = body.parts.map((it) => part(it, php))
      return option('multipart', array(parts, true))
    }
    case 'raw': {
      // It would guess a missing type from the name of an open file.
      const path = contentType && bodyFile(request)
      return option('body', path ? open(path, php) : php.content(body.content, 'body'))
    }
  }
}

function requestOptions(request: Plan, php: PhpWriter): Maybe<Doc>[] {
  const { auth, params } = request
  const headers = request.headers.map(({ name, value }) => entry(string(name), php.text(value)))
  const login = auth && [php.text(auth.user), php.text(auth.password)]
  return [
    params && option('query', pairs(params, php)),
    login && option('auth', array([...login, auth.scheme === 'digest' && "'digest'"])),
    headers.length > 0 && option('headers', array(headers, true)),
    bodyOption(request, php),
  ]
}

function transferOptions(request: Plan, php: PhpWriter): Maybe<Doc>[] {
  const { headers, redirects, timeLimit, transfer } = request
  const { maxRedirects, connectTimeout, insecure, caFile, clientCertificate, httpVersion } =
    transfer
  const limit = maxRedirects !== undefined && array([option('max', String(maxRedirects))])
  const policy = redirects === 'stay' || maxRedirects === 0 ? 'false' : limit
  return [
    policy && option('allow_redirects', policy),
    // It decompresses anyway, and this would replace the header.
    transfer.compressed &&
      !findHeader(headers, 'Accept-Encoding') &&
      option('decode_content', "'gzip'"),
    timeLimit !== undefined && option('timeout', String(timeLimit)),
    connectTimeout !== undefined && option('connect_timeout', String(connectTimeout)),
    insecure && [`// ${INSECURE_NOTE}`, hardline, option('verify', 'false')],
    !insecure && caFile && option('verify', php.text(caFile)),
    clientCertificate && option('cert', php.text(clientCertificate.file)),
    clientCertificate?.key && option('ssl_key', php.text(clientCertificate.key)),
    httpVersion === '2' && option('version', '2.0'),
  ]
}

function checks(request: Plan): Maybe<Doc>[] {
  const { redirects, statusCheck, transfer } = request
  const refusesRedirects = redirects === 'follow' && transfer.maxRedirects === 0
  const detail = statusCheck === 'body' && !request.output.stream ? ': {$response->getBody()}' : ''
  return [
    (statusCheck || refusesRedirects) && '$status = $response->getStatusCode();',
    refusesRedirects &&
      throwIf(
        "intdiv($status, 100) === 3 && $response->hasHeader('Location')",
        "'Too many redirects'",
      ),
    statusCheck && throwIf('$status >= 400', `"HTTP {$status}${detail}"`),
  ]
}

function useResponse(request: Plan, php: PhpWriter): Paragraph {
  return php.respond(request, {
    ...php.bodyReply('(string) $response->getBody()', '$response->getBody()'),
    status: echo('$response->getStatusCode()'),
    headers: braces('foreach ($response->getHeaders() as $header => $values)', [
      echo(`$header, ': ', implode(', ', $values)`),
    ]),
  })
}

function send(request: Plan, php: PhpWriter, requests: readonly Plan[]): Paragraph[] {
  const method = literal(request.method) ?? ''
  const hasShortcut = SHORTCUTS.includes(method)
  const leading = [!hasShortcut && php.text(request.method), php.text(request.href)]
  // Its own exception for an error status cuts the body short, and keeps back later requests.
  const takesErrors =
    request.statusCheck || request.output.stream || outlivesErrors(request, requests)
  const options = present([
    ...requestOptions(request, php),
    ...transferOptions(request, php),
    request.output.stream && option('sink', "fopen('php://output', 'w')"),
    takesErrors && option('http_errors', 'false'),
  ])
  const sending = hugging(`$client->${hasShortcut ? method.toLowerCase() : 'request'}`, [
    ...leading,
    options.length > 0 && array(options, true),
  ])
  return [[assign('$response', sending)], checks(request), useResponse(request, php)]
}

export const guzzle = clientTarget({
  id: 'guzzle',
  label: 'Guzzle',
  lang: 'php',
  language: PhpWriter,
  install: 'composer require guzzlehttp/guzzle',
  supports: [...COMMON_FEATURES, 'connect-timeout', 'cert', 'http2', 'digest'],
  cannot: ['lower-case-method', 'remove-user-agent'],
  json: ({ json }) => fitsIntegers(json),
  form: ({ fields }) => hasUniqueNames(fields),
  multipart: fitsMultipart,
  params: (query) => whenEncoded(query) && hasUniqueNames(query.fields),
  implies: ['json', 'form'],
  basicAuth: true,
  chunks: 'header',
  limits: [
    declines(
      'command',
      'it prints a stream before the program sees its status',
      ({ output }) => output.stream && (output.headers || output.fail === 'before-body'),
    ),
  ],
  prepare(php) {
    for (const name of ['header', 'values']) php.scope.fresh(name)
    php.variable('client', `new ${php.use('GuzzleHttp\\Client')}()`)
  },
  send,
})
