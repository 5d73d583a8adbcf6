import { type Doc, type Maybe, type Paragraph, present } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import { literal, outline } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { supportsAllBut } from '../plan/abilities.js'
import { capitalized, streamsBody } from '../plan/idioms.js'
import { depthOf } from '../plan/json-shape.js'
import { declines } from '../plan/limits.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import { ESCAPE_NOTE, strictUrl } from '../plan/strict-url.js'
import { wordSet } from '../write/scope.js'
import { fitsSetForm, setBody, withFields } from './body.js'
import { RubyWriter } from './language.js'
import { assign, call, string } from './syntax.js'
import { exchange, followRedirects } from './transfer.js'

const NAMED_METHODS = wordSet(`
  COPY DELETE GET HEAD LOCK MKCOL MOVE OPTIONS PATCH POST PROPFIND PROPPATCH PUT TRACE UNLOCK`)

/** In a query, `URI()` escapes the rest by itself. */
const ILLEGAL_IN_QUERY = /[^ -~]/gu

function address({ url, query, params: fields }: Plan, ruby: RubyWriter): Maybe<Doc>[] {
  const strict = strictUrl(url, fields ? undefined : query?.content, ILLEGAL_IN_QUERY)
  const escapes = strict.escapes.map(([from, to]) => `.gsub(${string(from)}, "${to}")`)
  const text = ruby.text(strict.href)
  return [
    escapes.length > 0 && `# ${ESCAPE_NOTE}`,
    `uri = URI(${text}${escapes.join('')})`,
    fields && assign('uri.query', withFields('URI.encode_www_form', fields, ruby)),
  ]
}

/** Given a URI, Net::HTTP reads its host back from the Host header, and fails on these. */
function hasOddHost({ url, headers }: Plan): boolean {
  const host = findHeader(headers, 'Host')
  return /^\w+:\/\/\[/.test(outline(url)) || /[^\w.:\0-]/.test(outline(host?.value ?? []))
}

function create(request: Plan, ruby: RubyWriter): Doc {
  const name = literal(request.method) ?? ''
  const target = hasOddHost(request) ? 'uri.request_uri' : 'uri'
  if (NAMED_METHODS.has(name)) return `Net::HTTP::${capitalized(name)}.new(${target})`
  const hasBody = String(request.body !== undefined)
  return call('Net::HTTPGenericRequest.new', [ruby.text(request.method), hasBody, 'true', target])
}

function setHeaders(request: Plan, ruby: RubyWriter): Maybe<Doc>[] {
  const { headers, removedHeaders, auth, output, transfer } = request
  // Compression would hold a stream back, and a range would count compressed bytes.
  const wantsPlain =
    (output.stream || findHeader(headers, 'Range') !== undefined) &&
    !transfer.compressed &&
    !findHeader(headers, 'Accept-Encoding')
  return [
    auth && call('request.basic_auth', [ruby.text(auth.user), ruby.text(auth.password)]),
    ...headers.map(({ name, value }) => assign(`request[${string(name)}]`, ruby.text(value))),
    ...removedHeaders.map((name) => name !== 'Content-Type' && `request.delete("${name}")`),
    wantsPlain && 'request.delete("Accept-Encoding")',
  ]
}

/** Net::HTTP decompresses by itself only when it has added Accept-Encoding itself. */
const mustDecode = ({ transfer, headers }: Plan): boolean =>
  transfer.compressed && findHeader(headers, 'Accept-Encoding') !== undefined

const readsLazily = (request: Plan): boolean => request.output.stream || mustDecode(request)

function checkStatus(request: Plan): Maybe<Doc> {
  const check = request.statusCheck
  const detail = check === 'body' ? ': #{response.body}' : ''
  return check && `raise "HTTP #{response.code}${detail}" if response.code.to_i >= 400`
}

/** What has to happen before the body is read. */
function onHeaders(request: Plan, ruby: RubyWriter): Doc[] {
  const decode = mustDecode(request) && 'response.decode_content = true'
  if (!request.output.stream) return present([decode])
  return present([
    request.transfer.followRedirects && 'next if response.is_a?(Net::HTTPRedirection)',
    decode,
    checkStatus(request),
    ...useResponse(request, ruby),
  ])
}

function useResponse(request: Plan, ruby: RubyWriter): Paragraph {
  return ruby.respond(request, {
    status: 'puts "#{response.code} #{response.message}"',
    headers: 'response.each_capitalized { |name, value| puts "#{name}: #{value}" }',
    text: 'response.body.force_encoding("UTF-8")',
    json: () => ruby.variable('data', 'JSON.parse(response.body)'),
    print: (text) => ['puts ', text],
    printBody: 'puts response.body',
    stream: 'response.read_body { |chunk| print chunk }',
    save: ({ file, makeFolders }) => {
      const path = ruby.text(file)
      if (makeFolders) ruby.use('fileutils')
      return [
        makeFolders && `FileUtils.mkdir_p(File.dirname(${path}))`,
        call('File.binwrite', [path, 'response.body']),
      ]
    },
  })
}

/** Whether `Net::HTTP.get_response` does all that is asked. */
function isPlainGet(request: Plan): boolean {
  const { method, features, transfer } = request
  return (
    literal(method) === 'GET' &&
    features.length === 0 &&
    !transfer.followRedirects &&
    !hasOddHost(request) &&
    !readsLazily(request) &&
    request.timeLimit === undefined
  )
}

function send(request: Plan, ruby: RubyWriter): Paragraph[] {
  const uri = address(request, ruby)
  const created = assign('request', create(request, ruby))
  const settings = present([...setHeaders(request, ruby), ...setBody(request, ruby)])
  const check = checkStatus(request)
  if (settings.length === 0 && isPlainGet(request))
    return [[...uri, 'response = Net::HTTP.get_response(uri)', check], useResponse(request, ruby)]
  const prepared = [...uri, created, ...settings]
  const sent = exchange(request, onHeaders(request, ruby), ruby)
  return request.output.stream
    ? [prepared, ['$stdout.sync = true', ...sent]]
    : [prepared, [...sent, check], useResponse(request, ruby)]
}

export const ruby = clientTarget({
  id: 'ruby',
  label: 'Ruby',
  lang: 'ruby',
  language: RubyWriter,
  ...supportsAllBut({
    'unix-socket': 'Net::HTTP connects only over TCP',
    http2: 'Net::HTTP speaks only HTTP/1.1',
    digest: 'Net::HTTP has only basic authentication',
    retry: 'Net::HTTP does not retry after an error status',
    cookie: 'Net::HTTP keeps no cookies',
    'cookie-jar': 'Net::HTTP keeps no cookies',
  }),
  cannot: [],
  // `JSON.generate` refuses to nest deeper.
  json: ({ json }) => depthOf(json) <= 100,
  form: true,
  multipart: fitsSetForm,
  params: whenEncoded,
  implies: ['form'],
  basicAuth: true,
  chunks: 'stream',
  limits: [
    declines(
      'body',
      'it cannot send a stream again after a redirect',
      (it) => streamsBody(it) && it.transfer.followRedirects,
    ),
  ],
  prepare(writer, requests) {
    writer.use('net/http')
    const following = requests.filter(({ transfer }) => transfer.followRedirects)
    if (following.length === 0) return
    writer.helper('follow_redirects', () => followRedirects(following, following.some(readsLazily)))
  },
  send,
})
