// curl's cookie files, which `MozillaCookieJar` reads and writes but for two conventions.

import { block, type Doc, type Maybe } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import { authorityOf } from '../../plan/authority.js'
import { declinesOption, type Limit } from '../../plan/limits.js'
import type { Plan } from '../../plan/plan.js'
import { call } from '../../write/syntax.js'
import type { PythonWriter } from '../language.js'

const KEEP_ALL = 'ignore_discard=True, ignore_expires=True'

function rename(from: string, to: string): Doc {
  return block(`if cookie.domain == "${from}":`, [`cookie.domain = "${to}"`])
}

/** Python keeps the cookies of localhost under `localhost.local`. */
const mayBeLocal = ({ url }: Plan): boolean =>
  (authorityOf(url)?.host ?? 'localhost') === 'localhost'

export function loadCookies(request: Plan, py: PythonWriter): Maybe<Doc> {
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

export const COOKIE_LIMITS: readonly Limit<Plan>[] = [
  declinesOption('cookie', RENAMES, lacksDot),
  declinesOption('cookie-jar', RENAMES, lacksDot),
  declinesOption('cookie', 'it sends no cookies from a file beside a Cookie header', (it) =>
    findHeader(it.headers, 'Cookie'),
  ),
]
