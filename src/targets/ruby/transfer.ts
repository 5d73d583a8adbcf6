import { type Doc, hardline, type Maybe, present } from '../../print/doc.js'
import type { Transfer } from '../../request/model.js'
import { literal, outline, soleExpansion } from '../../request/value.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import type { Plan } from '../plan/plan.js'
import { upToEnd } from '../write/syntax.js'
import type { RubyWriter } from './language.js'
import { assign, call, entry, hash, string, withBlock } from './syntax.js'

/** Seconds that Net::HTTP waits for each read unless it is told otherwise. */
const DEFAULT_READ_TIMEOUT = 60

function proxyArguments({ proxy }: Transfer, ruby: RubyWriter): string[] {
  if (!proxy) return []
  const name = ruby.variable('proxy', `URI(${ruby.text(proxy.url)})`)
  const address = [`${name}.hostname`, `${name}.port`]
  if (proxy.auth) return [...address, ruby.text(proxy.auth.user), ruby.text(proxy.auth.password)]
  return soleExpansion(proxy.url) ? [...address, `${name}.user`, `${name}.password`] : address
}

function tlsOptions(transfer: Transfer, ruby: RubyWriter): Maybe<Doc>[] {
  const { insecure, caFile, clientCertificate: identity } = transfer
  if (insecure || identity) ruby.use('openssl')
  const options: Maybe<Doc>[] = [
    insecure && [`# ${INSECURE_NOTE}`, hardline, 'verify_mode: OpenSSL::SSL::VERIFY_NONE'],
    caFile && entry('ca_file', ruby.text(caFile)),
  ]
  if (!identity) return options
  const [cert, chain] = [ruby.scope.fresh('cert'), ruby.scope.fresh('chain')]
  const load = call('OpenSSL::X509::Certificate.load_file', [ruby.text(identity.file)])
  ruby.scope.add(assign(`${cert}, *${chain}`, load))
  const key = `OpenSSL::PKey.read(File.read(${ruby.text(identity.key ?? identity.file)}))`
  return [...options, entry('cert', cert), entry('extra_chain_cert', chain), entry('key', key)]
}

function timeouts(request: Plan): Maybe<Doc>[] {
  const { maxTime, connectTimeout } = request.transfer
  // `--max-time` is kept by a Timeout block, which the default must not come before.
  const isCovered = maxTime !== undefined && maxTime <= DEFAULT_READ_TIMEOUT
  const limit = isCovered ? undefined : request.timeLimit
  const open = connectTimeout ?? (maxTime === undefined ? limit : undefined)
  const read = limit ?? (request.output.stream && !isCovered ? 'nil' : undefined)
  return [
    open !== undefined && `open_timeout: ${open}`,
    read !== undefined && `read_timeout: ${read}`,
  ]
}

function useSsl({ url }: Plan): Maybe<string> {
  const text = outline(url)
  if (text.startsWith('http://')) return undefined
  return `use_ssl: ${text.startsWith('https://') ? 'true' : 'uri.scheme == "https"'}`
}

/**
 * The statements that send `request` to `uri`. With `onHeaders`, the response is handed to these
 * statements before its body is read.
 */
export function exchange(request: Plan, onHeaders: readonly Doc[], ruby: RubyWriter): Maybe<Doc>[] {
  const { transfer, output } = request
  const { followRedirects, maxRedirects, maxTime, address } = transfer
  const proxy = proxyArguments(transfer, ruby)
  const settings = present([
    !followRedirects && useSsl(request),
    address !== undefined && entry('ipaddr', string(address)),
    ...timeouts(request),
    ...tlsOptions(transfer, ruby),
  ])
  const isNamed = settings.length > (followRedirects ? 2 : 1) || transfer.insecure
  const options = isNamed ? ['**options'] : settings
  const handled = (send: Doc): Doc =>
    onHeaders.length > 0 ? withBlock(send, 'response', onHeaders) : send
  const limit = maxRedirects !== undefined && `limit: ${maxRedirects}`
  const sent = followRedirects
    ? handled(call('follow_redirects', ['uri', 'request', ...proxy, limit, ...options]))
    : withBlock(
        call('Net::HTTP.start', ['uri.hostname', 'uri.port', ...proxy, ...options]),
        'http',
        [handled('http.request(request)')],
      )
  if (maxTime !== undefined) ruby.use('timeout')
  const limited =
    maxTime === undefined ? sent : withBlock(`Timeout.timeout(${maxTime})`, '', [sent])
  return [
    isNamed && assign('options', hash(settings)),
    output.stream ? limited : assign('response', limited),
  ]
}

/** curl's own limit. */
const MOST_REDIRECTS = 50

const turnIntoGet = (): Doc =>
  upToEnd('if response.code == "303" || (request.method == "POST" && response.code <= "302")', [
    'headers = request.each_header.reject { |name, _| name.start_with?("content-") }.to_h',
    'request = Net::HTTP::Get.new(target, headers.except("accept-encoding"))',
  ])

/** The function that follows redirects as curl does, with only what these requests need of it. */
export function followRedirects(requests: readonly Plan[], takesBlock: boolean): Doc {
  const hasProxy = requests.some(({ transfer }) => transfer.proxy)
  const hasAddress = requests.some(({ transfer }) => transfer.address)
  const onlyReads = requests.every(({ method }) => /^(?:GET|HEAD)$/.test(literal(method) ?? ''))
  const start = call('response = Net::HTTP.start', [
    'uri.hostname',
    'uri.port',
    hasProxy && '*proxy',
    'use_ssl:',
    '**options',
  ])
  const signature = call('def follow_redirects', [
    'uri',
    'request',
    hasProxy && '*proxy',
    `limit: ${MOST_REDIRECTS}`,
    '**options',
    takesBlock && '&block',
  ])
  const hop = [
    'use_ssl = uri.scheme == "https"',
    withBlock(start, 'http', [`http.request(request${takesBlock ? ', &block' : ''})`]),
    'return response unless response.is_a?(Net::HTTPRedirection) && response["Location"]',
    '',
    'target = uri + response["Location"]',
    upToEnd('if target.origin != uri.origin', [
      '%w[Authorization Cookie Host].each { |name| request.delete(name) }',
      hasAddress && 'options.delete(:ipaddr)',
    ]),
    !onlyReads && turnIntoGet(),
    'request.path.replace(target.request_uri)',
    'uri = target',
  ]
  return [
    '# Net::HTTP does not follow redirects by itself.',
    hardline,
    upToEnd(signature, [withBlock('(limit + 1).times', '', hop), 'raise "Too many redirects"']),
  ]
}
