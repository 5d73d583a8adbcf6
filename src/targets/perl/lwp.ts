import { block, type Doc, list, type Maybe, type Paragraph, present } from '../../print/doc.js'
import { print } from '../../print/print.js'
import { findHeader } from '../../request/headers.js'
import type { Body, JsonBody, Part } from '../../request/model.js'
import { withRawMultipart } from '../../request/multipart.js'
import { known, literal, soleExpansion } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { followsWithCredentials } from '../plan/credentials.js'
import { INSECURE_NOTE, SHORTCUTS, withoutImpliedType } from '../plan/idioms.js'
import { everyNumber, isShortNumber } from '../plan/json-shape.js'
import { otherEncodings } from '../plan/limits.js'
import type { Plan } from '../plan/plan.js'
import { bodyContent } from '../write/json-text.js'
import { call } from '../write/syntax.js'
import { type Entry, PerlWriter } from './language.js'

const array = (items: readonly Maybe<Doc>[]): Doc => list('[', items, ']')

function encodeJson({ json }: JsonBody, perl: PerlWriter): string {
  const data = perl.json(json, true)
  perl.use('JSON::PP')
  // `encode_json` would encode the bytes of other text a second time.
  const isAscii = !/[^\0-~]|\$|\\x|\w\(/.test(print(data, { width: Infinity, indent: '' }))
  return perl.variable('body', [isAscii ? 'encode_json(' : 'JSON::PP->new->encode(', data, ')'])
}

function formPart({ name, content, filename, mediaType }: Part, perl: PerlWriter): Entry {
  if (!filename && !mediaType) return [name, perl.content(content, name)]
  const source = soleExpansion(content)
  // For a file, LWP would make up a name and a type that curl does not send.
  const path = filename && mediaType && source?.kind === 'file' ? source.path : undefined
  const details = present<Entry>([
    mediaType && ['Content-Type', perl.text(mediaType)],
    !path && ['Content', perl.content(content, name)],
  ])
  const file = [path, filename].map((it) => (it ? perl.text(it) : 'undef'))
  return [name, array([...file, ...perl.pairs(details)])]
}

function content(request: Plan, body: Body, isShortcut: boolean, perl: PerlWriter): Doc {
  if (body.kind === 'json') return encodeJson(body, perl)
  if (body.kind === 'multipart')
    return array(perl.pairs(body.parts.map((it) => formPart(it, perl))))
  if (body.kind === 'form' && isShortcut) {
    return array(perl.pairs(body.fields.map(({ name, value }) => [name, perl.text(value)])))
  }
  return perl.content(bodyContent(request), 'body')
}

/** Whether the agent has a method for it, which also takes forms and gives every body a type. */
function hasShortcut({ method, body, headers }: Plan): boolean {
  const name = literal(method) ?? ''
  // These would be taken for the body, or for an option such as `:content_file`.
  if (headers.some((header) => /^content$|_/i.test(header.name))) return false
  if (!body) return SHORTCUTS.includes(name)
  const type = literal(findHeader(headers, 'Content-Type')?.value ?? [''])
  const isTyped = body.kind === 'multipart' || !/^(?:form-data)?$/.test(type ?? '-')
  return isTyped && ['POST', 'PUT', 'PATCH'].includes(name)
}

function sendRequest(planned: Plan, perl: PerlWriter): Doc {
  const isShortcut = hasShortcut(planned)
  const request = isShortcut ? planned : { ...planned, ...withRawMultipart(planned) }
  const { body, output, transfer } = request
  const isForm = isShortcut && body?.kind === 'form'
  const stated = isForm ? withoutImpliedType(request.headers, 'form') : request.headers
  const url = perl.text(request.href)
  const headers = present<Entry>([
    // Without the colon, LWP turns an underscore into a hyphen.
    ...stated.map(({ name, value }): Entry => [name.replace(/^(?=.*_)/, ':'), perl.text(value)]),
    transfer.compressed && !findHeader(stated, 'Accept-Encoding') && ['Accept-Encoding', "'gzip'"],
    body?.kind === 'multipart' && ['Content_Type', "'form-data'"],
  ])
  const data = body && content(request, body, isShortcut, perl)
  const onChunk = output.stream && ('sub ($chunk, @) { print $chunk }' as const)
  if (onChunk) perl.scope.add('STDOUT->autoflush;')
  if (onChunk && transfer.compressed) perl.refuse('it cannot decompress a response as it arrives')
  if (onChunk && output.headers) perl.refuse('it cannot print the headers before a stream')
  if (isShortcut) {
    const rest = present<Entry>([
      data !== undefined && ['Content', data],
      onChunk && [':content_cb', onChunk],
    ])
    const verb = literal(request.method)?.toLowerCase()
    return call(`$ua->${verb}`, [url, ...perl.pairs([...headers, ...rest])])
  }
  const rest = data || headers.length > 0 ? [array(perl.pairs(headers)), data] : []
  const made = call(`${perl.use('HTTP::Request')}->new`, [perl.text(request.method), url, ...rest])
  return call('$ua->request', [perl.variable('request', made), onChunk])
}

const KEEP_CREDENTIALS_HOME = block(
  '$ua->add_handler(response_redirect => sub ($response, @) {',
  [
    'my $from = $response->request->uri;',
    "my $to   = URI->new_abs($response->header('Location') // '', $from);",
    "$response->request->remove_header('Authorization')",
    '    if $to->scheme ne $from->scheme || $to->authority ne $from->authority;',
    'return;',
  ],
  '});',
)

function userAgent(request: Plan, perl: PerlWriter): Paragraph {
  const { method, redirects, removedHeaders, timeLimit, transfer } = request
  const { insecure, caFile, clientCertificate, maxRedirects } = transfer
  const tls = present<Entry>([
    insecure && ['verify_hostname', '0'],
    insecure && ['SSL_verify_mode', '0'],
    caFile && ['SSL_ca_file', perl.text(caFile)],
    clientCertificate && ['SSL_cert_file', perl.text(clientCertificate.file)],
    clientCertificate && [
      'SSL_key_file',
      perl.text(clientCertificate.key ?? clientCertificate.file),
    ],
  ])
  const limit = redirects === 'stay' ? 0 : redirects === 'follow' ? maxRedirects : undefined
  const isRedirectable = /^(?:GET|HEAD)$/.test(literal(method) ?? '')
  const options = present<Entry>([
    removedHeaders.includes('User-Agent') && ['agent', "''"],
    timeLimit !== undefined && ['timeout', String(timeLimit)],
    limit !== undefined && ['max_redirect', String(limit)],
    redirects === 'follow' &&
      !isRedirectable && ['requests_redirectable', array(["'GET'", perl.text(method)])],
    tls.length > 0 && ['ssl_opts', list('{', perl.pairs(tls), '}', { padded: true })],
  ])
  const create = `${perl.use('LWP::UserAgent')}->new`
  return [
    ...perl.scope.take(),
    insecure && `# ${INSECURE_NOTE}`,
    perl.assign('$ua', options.length > 0 ? call(create, perl.pairs(options)) : create),
    followsWithCredentials(request) && '# Credentials are for the first host only.',
    followsWithCredentials(request) && KEEP_CREDENTIALS_HOME,
  ]
}

function check({ statusCheck, redirects }: Plan): Paragraph {
  const status = '$response->status_line'
  const detail = statusCheck === 'body' ? `, "\\n", $response->decoded_content` : ''
  // LWP answers a failed connection with a response of its own making.
  const isOwn = "($response->header('Client-Warning') // '') eq 'Internal response'"
  return [
    statusCheck
      ? `die ${status}${detail} if $response->is_error;`
      : `die ${status}\n    if ${isOwn};`,
    redirects === 'follow' && "die 'Too many redirects' if $response->is_redirect;",
  ]
}

function useResponse(request: Plan, perl: PerlWriter): Paragraph {
  const bytes = `$response->${request.transfer.compressed ? "decoded_content(charset => 'none')" : 'content'}`
  return perl.respond(request, {
    status: 'say $response->status_line;',
    headers: 'say $response->headers_as_string;',
    text: bytes,
    json: () => {
      perl.use('JSON::PP')
      return perl.variable('data', `decode_json(${bytes})`)
    },
    print: (text) => ['say ', text, ';'],
    // The callback has printed a response that succeeded. The body of any other is still here.
    stream: `say ${bytes};`,
    save: ({ file, makeFolders }) => {
      const path = perl.text(file)
      const handle = `$${perl.scope.fresh('file')}`
      const folder = makeFolders && call(perl.use('File::Basename', 'dirname'), [path])
      return [
        folder && [call(perl.use('File::Path', 'make_path'), [folder]), ';'],
        [`open my ${handle}, '>:raw', `, path, ' or die $!;'],
        `print {${handle}} ${bytes};`,
        `close ${handle} or die $!;`,
      ]
    },
  })
}

function send(request: Plan, perl: PerlWriter): Paragraph[] {
  const { maxTime } = request.transfer
  const agent = userAgent(request, perl)
  const sent = perl.assign('$response', sendRequest(request, perl))
  if (!Number.isInteger(maxTime ?? 0)) perl.use('Time::HiRes', 'alarm')
  const timed = [
    '# The timeout limits each wait, and the alarm their sum.',
    '$SIG{ALRM} = sub { warn "The request timed out\\n"; exit 1 };',
    `alarm ${maxTime};`,
    sent,
    'alarm 0;',
  ]
  return [
    agent,
    perl.scope.take(),
    [...(maxTime ? timed : [sent]), ...check(request)],
    useResponse(request, perl),
  ]
}

export const perl = clientTarget({
  id: 'perl',
  label: 'Perl',
  lang: 'perl',
  language: PerlWriter,
  install: 'cpanm LWP::UserAgent LWP::Protocol::https',
  supports: [...COMMON_FEATURES, 'cert'],
  cannot: ['exact-encoding'],
  json: ({ json }) => everyNumber(json, isShortNumber),
  // LWP would put a carriage return before each line feed in a field.
  form: ({ fields }) =>
    fields.every(
      ({ name, value }) => !name.includes('\n') && known(value)?.includes('\n') === false,
    ),
  multipart: ({ parts }) => parts.length > 0,
  limits: [otherEncodings],
  prepare(writer) {
    writer.scope.fresh('ua')
    writer.scope.fresh('response')
  },
  send,
})
