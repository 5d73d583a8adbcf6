import type { Doc, Maybe } from '../../../print/doc.js'
import { findHeader } from '../../../request/headers.js'
import { outline } from '../../../request/value.js'
import { authorityOf, isAddress } from '../../plan/authority.js'
import type { Plan } from '../../plan/plan.js'
import { quoted } from '../../write/escape.js'
import { lookupSetting, tlsSettings } from '../connection.js'
import type { JavaScriptWriter } from '../language.js'
import { milliseconds, property } from '../syntax.js'

/** Node checks the certificate against the Host header, and curl against the URL. */
function serverName({ url, headers }: Plan): Maybe<Doc> {
  const host = authorityOf(url)?.host
  if (!host || !outline(url).startsWith('https:') || !findHeader(headers, 'Host')) return undefined
  // An address is no server name, and an empty one makes Node check the address.
  return property('servername', quoted(isAddress(host) ? '' : host))
}

/** The request's options for how its connection is made. */
export function connectionOptions(request: Plan, js: JavaScriptWriter): Maybe<Doc>[] {
  const { unixSocket } = request.transfer
  const seconds = request.timeLimit
  return [
    unixSocket && property('socketPath', js.text(unixSocket)),
    lookupSetting(request, js),
    serverName(request),
    ...tlsSettings(request, js),
    seconds !== undefined && `signal: AbortSignal.timeout(${milliseconds(seconds)})`,
  ]
}
