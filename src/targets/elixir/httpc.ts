// Erlang's own client, since Elixir has none and this one needs no package.
import { type Doc, hardline, isList, type Paragraph, present } from '../../print/doc.js'
import { findHeader, withoutHeader } from '../../request/headers.js'
import type { Field } from '../../request/model.js'
import { concat, literal } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { leakedCredentials } from '../plan/credentials.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { everyNumber, isShortNumber } from '../plan/json-shape.js'
import { bodyWith, declines, declinesHeader } from '../plan/limits.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import { ESCAPE_NOTE, strictUrl } from '../plan/strict-url.js'
import { bodyContent } from '../write/json-text.js'
import { upToEnd } from '../write/syntax.js'
import { ElixirWriter } from './language.js'
import { binary, call, container, number } from './syntax.js'

const ILLEGAL_IN_QUERY = /[^!$-;=?-Z_a-z~]/gu

function encodePairs(fields: readonly Field[], ex: ElixirWriter): Doc {
  const pairs = fields.map(({ name, value }) => container('{', [ex.string(name), ex.text(value)]))
  return call('URI.encode_query', [container('[', pairs)])
}

function url(request: Plan, ex: ElixirWriter): Doc {
  const { params } = request
  const strict = strictUrl(
    request.url,
    params ? undefined : request.query?.content,
    ILLEGAL_IN_QUERY,
  )
  const query = params
    ? [ex.scope.reference(ex.variable('query', encodePairs(params, ex)))]
    : strict.query
  const text = ex.text(query ? concat(strict.url, '?', query) : strict.url)
  ex.scope.add(ex.declare('url', text))
  if (strict.escapes.length === 0) return 'url'
  const characters = strict.escapes.map(([character]) => ex.string(character))
  const escaped = call('String.replace', [
    'url',
    container('[', characters),
    '&:uri_string.quote/1',
  ])
  ex.scope.add(`# ${ESCAPE_NOTE}`)
  ex.scope.add(ex.declare('url', escaped))
  return 'url'
}

function payload(request: Plan, ex: ElixirWriter): Doc {
  const { body } = request
  if (body?.kind === 'json')
    return ex.variable('body', call('JSON.encode!', [ex.json(body.json, true)]))
  if (body?.kind === 'form') return ex.variable('body', encodePairs(body.fields, ex))
  const code = ex.content(bodyContent(request), 'body')
  return code === '""' ? code : ex.asVariable('body', code)
}

function requestTuple(request: Plan, ex: ElixirWriter): Doc {
  const { body, method } = request
  const contentType = findHeader(request.headers, 'Content-Type')?.value
  const address = url(request, ex)
  const hasBody = body !== undefined || /^P/.test(literal(method) ?? '')
  const stated = body ? withoutHeader(request.headers, 'Content-Type') : request.headers
  const pairs = stated.map(({ name, value }) =>
    container('{', [ex.charlist([name]), ex.text(value)]),
  )
  const headers =
    pairs.length > 0 ? ex.variable('headers', container('[', pairs, pairs.length > 1)) : '[]'
  const rest = hasBody ? [ex.charlist((body && contentType) ?? []), payload(request, ex)] : []
  return container('{', [address, headers, ...rest])
}

function httpOptions({ redirects, timeLimit, transfer }: Plan, ex: ElixirWriter): Doc {
  const { insecure, caFile, clientCertificate, connectTimeout } = transfer
  const milliseconds = (seconds: number): string => number(String(Math.ceil(seconds * 1000)))
  const trust = caFile
    ? binary('cacertfile:', ex.text(caFile))
    : clientCertificate && 'cacerts: :public_key.cacerts_get()'
  const matchesWildcards = '[match_fun: :public_key.pkix_verify_hostname_match_fun(:https)]'
  const tls = present([
    ...(insecure
      ? ['verify: :verify_none']
      : [trust, trust && binary('customize_hostname_check:', matchesWildcards)]),
    clientCertificate && binary('certfile:', ex.text(clientCertificate.file)),
    clientCertificate?.key && binary('keyfile:', ex.text(clientCertificate.key)),
  ])
  const options = present([
    timeLimit !== undefined && `timeout: ${milliseconds(timeLimit)}`,
    connectTimeout !== undefined &&
      `connect_timeout: ${milliseconds(Math.min(connectTimeout, timeLimit ?? Infinity))}`,
    redirects === 'stay' && 'autoredirect: false',
    tls.length > 0 && binary('ssl:', container('[', tls)),
  ])
  if (insecure) ex.scope.add(`# ${INSECURE_NOTE}`)
  return tls.length > 0 ? ex.variable('options', container('[', options)) : container('[', options)
}

const statementsOf = (doc: Doc): readonly Doc[] =>
  isList(doc) ? doc.filter((it) => it !== hardline) : [doc]

function useResponse(request: Plan, ex: ElixirWriter): Paragraph {
  const { selection, statusCheck } = request
  const detail = statusCheck === 'body' ? ': #{response}' : ''
  const used = ex.respond(request, {
    status: 'IO.puts(status)',
    headers: 'for {name, value} <- response_headers, do: IO.puts("#{name}: #{value}")',
    text: 'response',
    json: () => ex.variable('data', 'JSON.decode!(response)'),
    print: (text) => call('IO.puts', [text]),
    save: ({ file, makeFolders }) => {
      const path = ex.text(file)
      return [
        makeFolders && call('File.mkdir_p!', [call('Path.dirname', [path])]),
        call('File.write!', [path, 'response']),
      ]
    },
  })
  return [
    statusCheck && upToEnd('if status >= 400 do', [`raise "HTTP #{status}${detail}"`]),
    // One by one, so that a loop gets the blank lines that the formatter wants.
    ...(selection ? present(used).flatMap(statementsOf) : used),
  ]
}

/** Whether it matters to a request which connection it gets. */
const tlsOf = ({ transfer }: Plan): string =>
  JSON.stringify([transfer.insecure, transfer.caFile, transfer.clientCertificate])

function send(request: Plan, ex: ElixirWriter, [first = request]: readonly Plan[]): Paragraph[] {
  const { output, statusCheck } = request
  if (tlsOf(request) !== tlsOf(first))
    ex.refuse('it would reuse a connection with other TLS settings')
  const args = [
    `:${literal(request.method)?.toLowerCase()}`,
    requestTuple(request, ex),
    httpOptions(request, ex),
    'body_format: :binary',
  ]
  const pattern = [
    statusCheck || request.showsStatus ? '{_, status, _}' : '_status',
    output.headers ? 'response_headers' : '_headers',
    output.body === 'discard' && statusCheck !== 'body' ? '_response' : 'response',
  ]
  const sent = ex.declare(`{:ok, {${pattern.join(', ')}}}`, call(':httpc.request', args))
  return [[sent], useResponse(request, ex)]
}

export const elixir = clientTarget({
  id: 'elixir',
  label: 'Elixir',
  lang: 'elixir',
  language: ElixirWriter,
  install: 'Needs Elixir 1.18 and OTP 27, and no package.',
  supports: ['max-time', 'connect-timeout', 'insecure', 'cacert', 'cert', 'http1.1'],
  // It holds back what a stream brings with the headers, and would send an empty Content-Type.
  cannot: [
    'any-method',
    'lower-case-method',
    'body-on-get',
    'untyped-body',
    'encoded-dots',
    'cleartext-http2',
    'decompress',
    'stream',
  ],
  json: ({ json }) => everyNumber(json, (text) => /^-?[1-9]\d*$/.test(text) || isShortNumber(text)),
  form: true,
  params: whenEncoded,
  limits: [
    declines('method', 'it takes no variable for a method', (it) => !literal(it.method)),
    bodyWith('GET', 'HEAD', 'OPTIONS'),
    declinesHeader('Expect', 'it would hold back the body', (_, { body }) => body),
    leakedCredentials,
  ],
  prepare(ex) {
    ex.scope.fresh('url')
    ex.scope.add('Application.ensure_all_started([:inets, :ssl])')
  },
  send,
})
