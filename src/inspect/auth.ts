import { isHeader } from '../request/headers.js'
import type { Auth, Header } from '../request/model.js'
import { outline } from '../request/value.js'
import { isApiKeyName, isSecretName } from '../text/secret-names.js'
import type { Display } from './display.js'
import { splitPairs, wordOf } from './pairs.js'
import type { InspectedAuth, InspectedRequest, Parameter } from './result.js'

/** Anything else before a space may be the first word of a password. */
const SCHEME = /^(?:bearer|basic|digest|token|bot|oauth|jwt|ssws|[a-z-]*key|aws4-[\w-]+) +/i

export function showHeaderValue(header: Header, display: Display): string {
  const { name, value } = header
  if (isHeader(header, 'Cookie')) {
    const cookies = splitPairs(value, ';').map((cookie) =>
      cookie.value
        ? `${display.plain(cookie.name)}=${display.secret(cookie.value)}`
        : display.secret(cookie.name),
    )
    return cookies.join('; ')
  }
  if (!isSecretName(name, 'header')) return display.plain(value)
  const word = wordOf(value)
  const scheme = SCHEME.exec(word.text)?.[0] ?? ''
  return scheme + display.secret(word.slice(scheme.length).value)
}

/** Many APIs take their key as the user name, with an empty or a dummy password. */
function showCredentials({ user, password }: Auth, display: Display): string {
  const isDummy = /^(?:[^\0]?|api_token|x-oauth-basic)$/.test(outline(password))
  const isKey = isDummy || /^[\w-]{20,}$/.test(outline(user))
  return `${isKey ? display.secret(user) : display.plain(user)}:${display.secret(password)}`
}

function kindOfAuthorization(value: string): InspectedAuth['kind'] {
  const scheme = SCHEME.exec(value)?.[0].trim().toLowerCase() ?? 'key'
  if (scheme === 'bearer' || scheme === 'basic' || scheme === 'digest') return scheme
  return /(?:key|token|ssws)$/.test(scheme) ? 'api-key' : 'other'
}

/** Every way in which the request says who is calling. `headers` and `query` are masked already. */
export function describeAuth(
  auth: Auth | undefined,
  headers: InspectedRequest['headers'],
  query: readonly Parameter[],
  display: Display,
): InspectedAuth[] {
  const found: InspectedAuth[] = []
  if (auth) {
    const value = showCredentials(auth, display)
    found.push({ kind: auth.scheme, in: 'header', name: 'Authorization', value })
  }
  for (const { name, value } of headers) {
    if (isHeader({ name }, 'Authorization')) {
      found.push({ kind: kindOfAuthorization(value), in: 'header', name, value })
    } else if (isApiKeyName(name, 'header')) {
      found.push({ kind: 'api-key', in: 'header', name, value })
    }
  }
  for (const { name, value } of query) {
    if (isApiKeyName(name, 'query')) found.push({ kind: 'api-key', in: 'query', name, value })
  }
  return found
}
