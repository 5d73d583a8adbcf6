import type { Reading } from '../curl/request.js'
import { outline } from '../request/value.js'
import type { Rule } from './rule.js'
import { namesCredential } from './support/credentials.js'

const HTTP_HOST = /^http:\/\/([\w.-]+)(?:[:/]|$)/
const IPV4 = /^\d+\.\d+\.\d+\.\d+$/
const PRIVATE_IPV4 =
  /^(?:0|10|127|169\.254|172\.(?:1[6-9]|2\d|3[01])|192\.168|100\.(?:6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\./
/** A list of what is public, because private names such as `vault.default` can end in anything. */
const PUBLIC_ENDINGS = new Set(
  `com org net edu gov info biz app dev cloud tech xyz site online ai ar at au be br ca cc ch cn co
  cz de dk es eu fi fm fr gg hk id ie il im in io ir it jp kr ly me mx nl no nz pl pt ro ru se sg sh
  so to tr tv tw ua uk us vn za`.split(/\s+/),
)
const LOCAL_NAME =
  /(?:^|\.)(?:localhost|local|internal|intranet|corp)\.|(?:nip\.io|sslip\.io|localtest\.me|lvh\.me|\.ip)$/
/** Options that send the request elsewhere, or that keep the password off the wire. */
const EXEMPTING = [
  'unix-socket',
  'abstract-unix-socket',
  'resolve',
  'connect-to',
  'digest',
  'ntlm',
  'negotiate',
]

function isPublic(host: string): boolean {
  if (IPV4.test(host)) return !PRIVATE_IPV4.test(host)
  return (
    host.includes('.') &&
    PUBLIC_ENDINGS.has(host.slice(host.lastIndexOf('.') + 1)) &&
    !LOCAL_NAME.test(host)
  )
}

function sendsCredential({ request, data }: Reading): boolean {
  if (request.auth || request.headers.some(({ name }) => namesCredential(name))) return true
  const query = outline(request.query?.content ?? [])
  if (/(?:^|&)token=/.test(query)) return true
  const text = `${query}&${data?.text ?? ''}`
  return /\b(?:api_?key|(?:access|refresh)_token|client_secret|password)(?:=|"\s?:)/i.test(text)
}

export const insecureHttp: Rule = {
  id: 'insecure-http',
  severity: 'warning',
  fixable: false,
  *checkRequest(reading) {
    const { request, args, url } = reading
    if (url.text.startsWith('https:')) return
    const host = HTTP_HOST.exec(outline(request.url))?.[1]?.toLowerCase()
    if (!host || !isPublic(host) || !sendsCredential(reading)) return
    if (EXEMPTING.some((name) => args.isOn(name))) return
    yield {
      span: url,
      message: 'This request sends credentials without encryption. Start the URL with `https://`.',
    }
  },
}
