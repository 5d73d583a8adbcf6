import { type Doc, hardline, type Maybe, type Paragraph, present } from '../../print/doc.js'
import type { Header } from '../../request/model.js'
import { hasNonAscii, literal, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { bearerToken } from '../plan/credentials.js'
import { INSECURE_NOTE, SHORTCUTS } from '../plan/idioms.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import type { SavedFile } from '../plan/response.js'
import { withoutBackslashes } from '../plan/strict-url.js'
import { braces } from '../write/syntax.js'
import { bodyCall, fitsForm, fitsMacro, pairs } from './body.js'
import { RustWriter } from './language.js'
import { bind, call, chain } from './syntax.js'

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
  const token = bearerToken(it)
  if (token) return call('.bearer_auth', [rs.borrowed(token, 'token')])
  return call('.header', [rs.string(it.name), rs.borrowed(it.value, it.name)])
}

function basicAuth({ auth }: Plan, rs: RustWriter): Maybe<Doc> {
  if (!auth) return undefined
  const user = rs.borrowed(auth.user, 'user')
  return call('.basic_auth', [user, call('Some', [rs.borrowed(auth.password, 'password')])])
}

/** `error_for_status` would drop the body. */
const failWithBody = (): Doc[] => [
  'let status = response.status();',
  braces('if status.is_client_error() || status.is_server_error()', [
    'return Err(format!("HTTP {status}: {}", response.text().await?).into());',
  ]),
]

function save({ file, makeFolders }: SavedFile, rs: RustWriter): Paragraph {
  const fs = rs.use('std::fs')
  const write = (path: Doc): Doc => [call(`${fs}::write`, [path, 'response.bytes().await?']), '?;']
  if (!makeFolders) return [write(rs.borrowed(file, 'path'))]
  const type = rs.use('std::path::PathBuf')
  const path = rs.variable('path', call(`${type}::from`, [rs.borrowed(file, 'name')]))
  return [
    braces(`if let Some(folder) = ${path}.parent()`, [`${fs}::create_dir_all(folder)?;`]),
    write(path),
  ]
}

function useResponse(request: Plan, rs: RustWriter): Paragraph[] {
  const used = rs.respond(request, {
    status: 'println!("{}", response.status());',
    headers: 'println!("{:#?}", response.headers());',
    text: 'response.text().await?',
    json: () => {
      rs.crates.add('reqwest/json').add('serde_json')
      return rs.scope.hoist('data', (name) =>
        bind(`${name}: serde_json::Value`, 'response.json().await?'),
      )
    },
    print: (text) => [call('println!', ['"{}"', rs.argument(text, 'text')]), ';'],
    keep: (name, value) => rs.keep(name, value),
    stream: () => {
      rs.use('std::io::Write')
      return braces('while let Some(chunk) = response.chunk().await?', [
        'std::io::stdout().write_all(&chunk)?;',
        'std::io::stdout().flush()?;',
      ])
    },
    save: (saved) => save(saved, rs),
  })
  return [request.statusCheck === 'body' ? failWithBody() : [], used]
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
