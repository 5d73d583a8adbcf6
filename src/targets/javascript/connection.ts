// Settings that end up in Node's `tls.connect` or `net.connect`, whichever client passes them on.

import { type Doc, type Maybe, present } from '../../print/doc.js'
import type { Value } from '../../request/value.js'
import { authorityOf, isAddress } from '../plan/authority.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { declinesOption, type Limit } from '../plan/limits.js'
import type { Plan } from '../plan/plan.js'
import { quoted } from '../write/escape.js'
import type { JavaScriptWriter } from './language.js'
import { call, property } from './syntax.js'

const RESOLVE_TO = `function resolveTo(host, address) {
  return (name, options, callback) =>
    lookup(name === host ? address : name, options, callback);
}`

export function tlsSettings({ transfer }: Plan, js: JavaScriptWriter): Doc[] {
  const { insecure, caFile, clientCertificate } = transfer
  const read = (path: Value): Doc => js.bytes([{ kind: 'file', path }], 'pem')
  const settings = present([
    insecure && 'rejectUnauthorized: false',
    caFile && property('ca', read(caFile)),
  ])
  if (clientCertificate) {
    const { file, key } = clientCertificate
    const cert = key ? read(file) : js.variable('pem', read(file))
    settings.push(property('cert', cert), property('key', key ? read(key) : cert))
  }
  if (insecure) js.scope.add(`// ${INSECURE_NOTE}`)
  return settings
}

export function lookupSetting({ url, transfer }: Plan, js: JavaScriptWriter): Maybe<Doc> {
  const host = authorityOf(url)?.host
  if (!transfer.address || !host) return undefined
  js.use('node:dns', 'lookup')
  return property(
    'lookup',
    call(js.helper('resolveTo', RESOLVE_TO), [quoted(host), quoted(transfer.address)]),
  )
}

export const LOOKUP_LIMITS: readonly Limit[] = [
  declinesOption(
    'resolve',
    'it would apply --resolve to every port of the host, which a redirect can change',
    ({ transfer }) => transfer.followRedirects,
  ),
  declinesOption(
    'resolve',
    'it applies --resolve to names only, and this host is an address',
    ({ url }) => isAddress(authorityOf(url)?.host ?? ''),
  ),
]
