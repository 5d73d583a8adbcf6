import { block, type Doc, hardline, type Maybe, present } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import type { Transfer } from '../../../request/model.js'
import { concat, hasNonAscii, literal, outline, type Value } from '../../../request/value.js'
import { authorityOf } from '../../plan/authority.js'
import { INSECURE_NOTE, streamsBody } from '../../plan/idioms.js'
import { declinesOption, type Limit } from '../../plan/limits.js'
import type { Plan } from '../../plan/plan.js'
import { call } from '../../write/syntax.js'
import type { PythonWriter } from '../language.js'
import { dict, entry, keyword, tuple } from '../syntax.js'

function timeout(request: Plan): Maybe<Doc> {
  const { connectTimeout } = request.transfer
  const seconds = request.timeLimit
  if (connectTimeout !== undefined) return `timeout=(${connectTimeout}, ${seconds ?? 'None'})`
  return seconds !== undefined && `timeout=${seconds}`
}

function redirects(request: Plan): Maybe<Doc> {
  const policy = request.redirects
  // `requests.head` is the one shortcut that stays by default.
  if (literal(request.method) === 'HEAD') return policy === 'follow' && 'allow_redirects=True'
  return policy === 'stay' && 'allow_redirects=False'
}

/** A user name or password as a URL holds it. */
function userInfo(value: Value, wanted: string, py: PythonWriter): Value {
  if (/^[\w.~-]*$/.test(outline(value))) return value
  const encoded = call(py.use('urllib.parse', 'quote'), [py.text(value), 'safe=""'])
  return [py.scope.reference(py.variable(wanted, encoded))]
}

function proxyUrl({ url, auth }: NonNullable<Transfer['proxy']>, py: PythonWriter): Value {
  const [first, ...rest] = url
  if (!auth || typeof first !== 'string') return url
  const user = userInfo(auth.user, 'user', py)
  const password = userInfo(auth.password, 'password', py)
  return concat('http://', user, ':', password, '@', first.slice('http://'.length), rest)
}

function proxies({ transfer: { proxy } }: Plan, py: PythonWriter): Maybe<Doc> {
  if (!proxy) return undefined
  const name = py.variable('proxy', py.text(proxyUrl(proxy, py)))
  return keyword('proxies', dict([entry('"http"', name), entry('"https"', name)]))
}

function certificates({ transfer }: Plan, py: PythonWriter): Maybe<Doc>[] {
  const { insecure, caFile, clientCertificate: own } = transfer
  return [
    own &&
      keyword('cert', own.key ? tuple([py.text(own.file), py.text(own.key)]) : py.text(own.file)),
    caFile && keyword('verify', py.text(caFile)),
    insecure && [`# ${INSECURE_NOTE}`, hardline, 'verify=False'],
  ]
}

/** The arguments for how the request travels. */
export function transferArguments(request: Plan, py: PythonWriter): Maybe<Doc>[] {
  return [
    redirects(request),
    timeout(request),
    proxies(request, py),
    ...certificates(request, py),
    request.output.stream && 'stream=True',
  ]
}

/** `MozillaCookieJar` reads and writes curl's cookie files, but for two conventions. */
const KEEP_ALL = 'ignore_discard=True, ignore_expires=True'

function rename(from: string, to: string): Doc {
  return block(`if cookie.domain == "${from}":`, [`cookie.domain = "${to}"`])
}

/** Python keeps the cookies of localhost under `localhost.local`. */
const mayBeLocal = ({ url }: Plan): boolean =>
  (authorityOf(url)?.host ?? 'localhost') === 'localhost'

function loadCookies(request: Plan, py: PythonWriter): Maybe<Doc> {
  const { cookieFile } = request.transfer
  if (!cookieFile) return undefined
  const isLocal = mayBeLocal(request)
  const name = py.scope.helper('load cookies', isLocal, (chosen) =>
    block(`def ${chosen}(session, path):`, [
      `jar = ${py.use('http.cookiejar', 'MozillaCookieJar')}(path)`,
      block(`if ${py.use('pathlib', 'Path')}(path).exists():`, [`jar.load(${KEEP_ALL})`]),
      block('for cookie in jar:', [
        'cookie.expires = cookie.expires or None  # curl writes 0 for "no expiry".',
        isLocal && rename('localhost', 'localhost.local'),
        'session.cookies.set_cookie(cookie)',
      ]),
    ]),
  )
  return call(name, ['session', py.text(cookieFile)])
}

export function saveCookies(request: Plan, py: PythonWriter): Maybe<Doc> {
  const { cookieJar } = request.transfer
  if (!cookieJar) return undefined
  const isLocal = mayBeLocal(request)
  const name = py.scope.helper('save cookies', isLocal, (chosen) =>
    block(`def ${chosen}(session, path):`, [
      `jar = ${py.use('http.cookiejar', 'MozillaCookieJar')}(path)`,
      block('for cookie in session.cookies:', [
        'cookie.expires = cookie.expires or 0  # curl reads 0 as "no expiry".',
        isLocal && rename('localhost.local', 'localhost'),
        'jar.set_cookie(cookie)',
      ]),
      `jar.save(${KEEP_ALL})`,
    ]),
  )
  return call(name, ['session', py.text(cookieJar)])
}

const RENAMES = 'it files the cookies of a host without a dot under another name'

const lacksDot = (request: Plan): boolean =>
  !mayBeLocal(request) && !/[.<{]/.test(authorityOf(request.url)?.host ?? '')

const COOKIE_LIMITS: readonly Limit<Plan>[] = [
  declinesOption('cookie', RENAMES, lacksDot),
  declinesOption('cookie-jar', RENAMES, lacksDot),
  declinesOption('cookie', 'it sends no cookies from a file beside a Cookie header', (it) =>
    findHeader(it.headers, 'Cookie'),
  ),
]

/** The statements that set up a session, for settings that a single call does not take. */
export function sessionSetup(request: Plan, py: PythonWriter): Doc[] {
  const { maxRedirects } = request.transfer
  const isLimited = maxRedirects !== undefined && request.redirects !== 'stay'
  return present([isLimited && `session.max_redirects = ${maxRedirects}`, loadCookies(request, py)])
}

export const TRANSFER_LIMITS: readonly Limit<Plan>[] = [
  declinesOption(
    'proxy',
    "the credentials go into the proxy's URL, which is a variable",
    ({ transfer: { proxy } }) => proxy?.auth && typeof proxy.url[0] !== 'string',
  ),
  declinesOption(
    'proxy',
    'it sends the credentials of a proxy as Latin-1, not UTF-8',
    ({ transfer: { proxy } }) =>
      proxy?.auth && hasNonAscii(concat(proxy.auth.user, proxy.auth.password)),
  ),
  declinesOption('retry', 'it cannot send a chunked body a second time', streamsBody),
  declinesOption('digest', 'it cannot send a chunked body a second time', streamsBody),
  ...COOKIE_LIMITS,
  declinesOption('digest', 'it sends this user name as Latin-1, not UTF-8', ({ auth }) =>
    hasNonAscii(auth?.user ?? []),
  ),
]
