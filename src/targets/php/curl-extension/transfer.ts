// How the request travels. The extension wraps libcurl, so each option has a twin.

import { type Doc, hardline, indent, type Maybe } from '../../../print/doc.js'
import type { Credentials } from '../../../request/model.js'
import { concat, outline, type Value } from '../../../request/value.js'
import { INSECURE_NOTE } from '../../plan/idioms.js'
import type { Plan } from '../../plan/plan.js'
import { LONGEST_WAIT, type RetryPolicy, TRANSIENT_STATUSES } from '../../plan/retry.js'
import { braces } from '../../write/syntax.js'
import type { PhpWriter } from '../language.js'
import { array, assign, entry, hugging, string } from '../syntax.js'

export interface Option {
  readonly name: string
  readonly value: Doc
  readonly note?: string
}

export const option = (name: string, value: Doc): Option => ({ name: `CURLOPT_${name}`, value })

export function setOptions(options: readonly Option[]): Maybe<Doc> {
  const [first] = options
  if (options.length <= 1)
    return first && [hugging('curl_setopt', ['$ch', first.name, first.value]), ';']
  const entries = options.map(({ name, value, note }) => [
    note ? [`// ${note}`, hardline] : '',
    entry(name, value),
  ])
  return [hugging('curl_setopt_array', ['$ch', array(entries, true)]), ';']
}

export const userAndPassword = ({ user, password }: Credentials): Value =>
  concat(user, ':', password)

function timeout(name: string, seconds: number | undefined): Maybe<Option> {
  if (seconds === undefined) return undefined
  return Number.isInteger(seconds)
    ? option(name, String(seconds))
    : option(`${name}_MS`, String(Math.ceil(seconds * 1000)))
}

function resolve({ url, transfer: { address } }: Plan): Maybe<Option> {
  if (address === undefined) return undefined
  const [, scheme, host, port] = /^(\w+):\/\/([^/:]+)(?::(\d+))?/.exec(outline(url)) ?? []
  const from = `${host}:${port ?? (scheme === 'https' ? 443 : 80)}`
  const to = address.includes(':') ? `[${address}]` : address
  return option('RESOLVE', array([string(`${from}:${to}`)]))
}

export function transferOptions(request: Plan, php: PhpWriter): Maybe<Option>[] {
  const { transfer } = request
  const { followRedirects, maxRedirects, clientCertificate, proxy, httpVersion } = transfer
  const text = (name: string, value: Value | undefined): Maybe<Option> =>
    value && option(name, php.text(value))
  return [
    followRedirects && option('FOLLOWLOCATION', 'true'),
    followRedirects && maxRedirects !== undefined && option('MAXREDIRS', String(maxRedirects)),
    transfer.compressed && option('ENCODING', "''"),
    timeout('CONNECTTIMEOUT', transfer.connectTimeout),
    timeout('TIMEOUT', request.timeLimit),
    transfer.insecure && { ...option('SSL_VERIFYPEER', 'false'), note: INSECURE_NOTE },
    transfer.insecure && option('SSL_VERIFYHOST', '0'),
    text('CAINFO', transfer.caFile),
    text('SSLCERT', clientCertificate?.file),
    text('SSLKEY', clientCertificate?.key),
    text('PROXY', proxy?.url),
    text('PROXYUSERPWD', proxy?.auth && userAndPassword(proxy.auth)),
    text('UNIX_SOCKET_PATH', transfer.unixSocket),
    resolve(request),
    httpVersion &&
      option('HTTP_VERSION', `CURL_HTTP_VERSION_${httpVersion === '2' ? '2_0' : '1_1'}`),
    text('COOKIEFILE', transfer.cookieFile),
    text('COOKIEJAR', transfer.cookieJar),
  ]
}

/** `--retry` belongs to the curl program, and not to libcurl. */
export function retrying(send: Doc, policy: RetryPolicy, count: number): Maybe<Doc>[] {
  const { delay, maxTime, isCapped, onRefused, onAnyError, onAnyStatus } = policy
  const errors = array([
    'CURLE_OPERATION_TIMEDOUT',
    'CURLE_COULDNT_RESOLVE_HOST',
    onRefused && 'CURLE_COULDNT_CONNECT',
  ])
  const hasFailed = onAnyError ? '$response === false' : ['in_array(curl_errno($ch), ', errors, ')']
  const isLate = maxTime === undefined ? '' : ' || time() + $wait > $deadline'
  const backoff = delay ?? (isCapped ? `min(2 ** $attempt, ${LONGEST_WAIT})` : '2 ** $attempt')
  const isWhole = Number.isInteger(delay ?? 1)
  return [
    maxTime !== undefined && `$deadline = time() + ${maxTime};`,
    braces('for ($attempt = 0; true; $attempt++)', [
      send,
      '$status = curl_getinfo($ch, CURLINFO_RESPONSE_CODE);',
      assign('$isTransient', [
        onAnyStatus ? '$status >= 400' : `in_array($status, [${TRANSIENT_STATUSES}])`,
        indent([hardline, '|| ', hasFailed]),
      ]),
      assign('$wait', `curl_getinfo($ch, CURLINFO_RETRY_AFTER) ?: ${backoff}`),
      braces(`if (!$isTransient || $attempt === ${count}${isLate})`, ['break;']),
      isWhole ? 'sleep($wait);' : 'usleep((int) ($wait * 1_000_000));',
    ]),
  ]
}
