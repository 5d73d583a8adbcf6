// For clients that wrap libcurl, where each of curl's options has a twin.
import { type Maybe, present } from '../../print/doc.js'
import type { Feature, Part } from '../../request/model.js'
import { guessMediaType, OCTET_STREAM } from '../../request/multipart.js'
import { basename, concat, soleExpansion, type Value } from '../../request/value.js'
import { COMMON_FEATURES } from './abilities.js'
import type { Plan } from './plan.js'

export const LIBCURL_FEATURES: readonly Feature[] = [
  ...COMMON_FEATURES,
  ...(['connect-timeout', 'cert', 'proxy', 'unix-socket', 'http2', 'cookie'] as const),
]

/** An option without its `CURLOPT_`. */
export type LibcurlOption = readonly [name: string, value: Value | number | boolean]

export const timeoutOption = (name: string, seconds: number): LibcurlOption =>
  Number.isInteger(seconds) ? [name, seconds] : [`${name}_MS`, Math.ceil(seconds * 1000)]

/** All of `LIBCURL_FEATURES` but the time limit and the HTTP version. */
export function connectionOptions({ transfer, redirects }: Plan): LibcurlOption[] {
  const { maxRedirects, connectTimeout, insecure, clientCertificate, proxy } = transfer
  const text = (name: string, value: Value | undefined): Maybe<LibcurlOption> =>
    value && [name, value]
  return present<LibcurlOption>([
    redirects === 'follow' && maxRedirects !== undefined && ['MAXREDIRS', maxRedirects],
    connectTimeout !== undefined && timeoutOption('CONNECTTIMEOUT', connectTimeout),
    insecure && ['SSL_VERIFYPEER', false],
    insecure && ['SSL_VERIFYHOST', false],
    text('CAINFO', transfer.caFile),
    text('SSLCERT', clientCertificate?.file),
    text('SSLKEY', clientCertificate?.key),
    text('PROXY', proxy?.url),
    text('PROXYUSERPWD', proxy?.auth && concat(proxy.auth.user, ':', proxy.auth.password)),
    text('UNIX_SOCKET_PATH', transfer.unixSocket),
    text('COOKIEFILE', transfer.cookieFile),
  ])
}

const unlessEqual = (value: Value | undefined, usual: Value): Value | undefined =>
  JSON.stringify(value) === JSON.stringify(usual) ? undefined : value

/** A part that uploads a file, without the name and type that libcurl takes from its path. */
export function upload(part: Part): (Part & { readonly path: Value }) | undefined {
  const source = soleExpansion(part.content)
  if (source?.kind !== 'file' || !part.filename) return undefined
  const { path } = source
  const filename = unlessEqual(part.filename, basename(path))
  const guess = guessMediaType(path) ?? [OCTET_STREAM]
  const mediaType = filename ? part.mediaType : unlessEqual(part.mediaType, guess)
  return { ...part, path, filename, mediaType }
}
