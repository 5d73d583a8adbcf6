import { type Doc, hardline } from '../../print/doc.js'
import { literal } from '../../request/value.js'
import type { Plan } from '../plan/plan.js'
import { upToEnd } from '../write/syntax.js'
import { call, withBlock } from './syntax.js'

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
