import { type Doc, hardline, type Maybe, present } from '../../print/doc.js'
import { isHeader } from '../../request/headers.js'
import type { Header } from '../../request/model.js'
import { concat, hasNonAscii, literal, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import { withoutBackslashes } from '../plan/strict-url.js'
import type { Paragraph } from '../write/steps.js'
import { bodyCall, fitsForm, pairs } from './body.js'
import { fitsMacro } from './json.js'
import { RustWriter } from './language.js'
import { useResponse } from './response.js'
import { bind, call, chain } from './syntax.js'

const SHORTCUTS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE']

function duration(seconds: number, rs: RustWriter): string {
  const type = rs.use('std::time::Duration')
  return Number.isInteger(seconds)
    ? `${type}::from_secs(${seconds})`
    : `${type}::from_millis(${Math.ceil(seconds * 1000)})`
}

function trustOnly(caFile: Value, rs: RustWriter): string {
  const pem = rs.variable('pem', rs.bytes([{ kind: 'file', path: caFile }], 'pem'))
  const roots = rs.variable('roots', `reqwest::Certificate::from_pem_bundle(&${pem})?`)
  return `.tls_certs_only(${roots})`
}

function clientSettings({ redirects, transfer }: Plan, rs: RustWriter): Doc[] {
  const { insecure, caFile, connectTimeout, maxRedirects, compressed } = transfer
  const policy =
    redirects === 'stay' ? 'none()' : maxRedirects !== undefined && `limited(${maxRedirects})`
  if (compressed) rs.crates.add('reqwest/gzip')
  return present([
    policy && `.redirect(${rs.use('reqwest::redirect::Policy')}::${policy})`,
    compressed && '.gzip(true)',
    connectTimeout !== undefined && `.connect_timeout(${duration(connectTimeout, rs)})`,
    transfer.httpVersion === '1.1' && '.http1_only()',
    insecure && [`// ${INSECURE_NOTE}`, hardline, '.tls_danger_accept_invalid_certs(true)'],
    !insecure && caFile && trustOnly(caFile, rs),
  ])
}

/** Declares a client, unless an earlier request had the same settings, and returns its name. */
function client(request: Plan, rs: RustWriter): string {
  const key = JSON.stringify([request.redirects === 'stay', request.transfer])
  return rs.scope.once(key, 'client', (name) => {
    const settings = clientSettings(request, rs)
    if (settings.length === 0) return bind(name, 'reqwest::Client::new()')
    return bind(name, chain('reqwest::Client::builder()', [...settings, '.build()?']))
  })
}

function start({ method, href }: Plan, rs: RustWriter): Doc {
  const url = rs.borrowed(withoutBackslashes(href), 'url')
  const name = literal(method) ?? ''
  if (SHORTCUTS.includes(name)) return call(`.${name.toLowerCase()}`, [url])
  if (name === 'OPTIONS') return call('.request', ['reqwest::Method::OPTIONS', url])
  const parsed = rs.variable('method', chain(rs.text(method), ['.parse()?']))
  return call('.request', [parsed, url])
}

function header(it: Header, rs: RustWriter): Doc {
  // A header takes other letters only as bytes.
  if (hasNonAscii(it.value)) {
    const text = rs.argument(rs.text(it.value), it.name)
    return call('.header', [rs.string(it.name), [text, '.as_bytes()']])
  }
  const [first, ...rest] = it.value
  const isBearer =
    isHeader(it, 'Authorization') && typeof first === 'string' && first.startsWith('Bearer ')
  if (isBearer) return call('.bearer_auth', [rs.borrowed(concat(first.slice(7), rest), 'token')])
  return call('.header', [rs.string(it.name), rs.borrowed(it.value, it.name)])
}

function basicAuth({ auth }: Plan, rs: RustWriter): Maybe<Doc> {
  if (!auth) return undefined
  const user = rs.borrowed(auth.user, 'user')
  return call('.basic_auth', [user, call('Some', [rs.borrowed(auth.password, 'password')])])
}

function send(request: Plan, rs: RustWriter): Paragraph[] {
  const { output, params, timeLimit } = request
  const links = [
    start(request, rs),
    params && pairs('query', params, rs),
    basicAuth(request, rs),
    ...request.headers.map((it) => header(it, rs)),
    bodyCall(request, rs),
    timeLimit !== undefined && `.timeout(${duration(timeLimit, rs)})`,
    '.send()',
    '.await?',
    request.statusCheck === 'status' && '.error_for_status()?',
  ]
  const used = useResponse(request, rs)
  const inputs = rs.scope.take()
  const sender = client(request, rs)
  const response = output.stream ? 'mut response' : 'response'
  return [inputs, [...rs.scope.take(), bind(response, chain(sender, links))], ...used]
}

export const rust = clientTarget({
  id: 'rust',
  label: 'Rust',
  lang: 'rust',
  language: RustWriter,
  supports: [...COMMON_FEATURES, 'connect-timeout', 'http2'],
  cannot: ['encoded-dots', 'remove-accept', 'binary-as-text', 'exact-encoding', 'cleartext-http2'],
  json: ({ json }) => fitsMacro(json),
  form: true,
  multipart: fitsForm,
  params: whenEncoded,
  implies: ['json', 'form'],
  basicAuth: true,
  repeatsHeaders: true,
  chunks: 'header',
  prepare(rs) {
    rs.crates.add('reqwest')
    // Each request shadows these.
    rs.scope.fresh('response')
    rs.scope.fresh('status')
  },
  send,
})
