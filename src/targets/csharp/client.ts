// The `HttpClient` and its handler.
import { type Doc, hardline, lines, type Maybe, present } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import { hasNonAscii, outline, type Value } from '../../request/value.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import type { Plan } from '../plan/plan.js'
import { wrap } from '../write/syntax.js'
import type { CSharpWriter } from './language.js'
import { initializer } from './syntax.js'

function trustOnly(caFile: Value, cs: CSharpWriter): string {
  const type = cs.use('System.Security.Cryptography.X509Certificates.X509ChainPolicy')
  const policy = cs.variable(
    'policy',
    initializer(`new ${type}`, [
      'TrustMode = X509ChainTrustMode.CustomRootTrust',
      'RevocationMode = X509RevocationMode.NoCheck',
    ]),
  )
  cs.scope.add([wrap(`${policy}.CustomTrustStore.ImportFromPemFile`, cs.text(caFile)), ';'])
  return `SslOptions = { CertificateChainPolicy = ${policy} }`
}

const DECOMPRESSION_METHODS = { gzip: 'GZip', deflate: 'Deflate', br: 'Brotli' }

/** The handler adds each of its methods to `Accept-Encoding`, unless that names it already. */
function methodsOf({ headers, transfer }: Plan): string[] {
  if (!transfer.compressed) return []
  const header = findHeader(headers, 'Accept-Encoding')
  const offered = header && outline(header.value).split(', ')
  const all = Object.entries(DECOMPRESSION_METHODS)
  const methods = all.filter(([name]) => offered?.includes(name) ?? true).map(([, it]) => it)
  return methods.length === all.length ? ['All'] : methods
}

function decompression(request: Plan, cs: CSharpWriter): Maybe<string> {
  const methods = methodsOf(request).map(
    (it) => `${cs.use('System.Net.DecompressionMethods')}.${it}`,
  )
  return methods.length > 0 && `AutomaticDecompression = ${methods.join(' | ')}`
}

const needsUtf8 = ({ headers }: Plan): boolean => headers.some(({ value }) => hasNonAscii(value))

function handlerSettings(request: Plan, hasSeveral: boolean, cs: CSharpWriter): Doc[] {
  const { redirects, transfer } = request
  const { insecure, caFile, maxRedirects, connectTimeout } = transfer
  const stays = redirects === 'stay' || maxRedirects === 0
  return present([
    stays && 'AllowAutoRedirect = false',
    !stays && maxRedirects !== undefined && `MaxAutomaticRedirections = ${maxRedirects}`,
    decompression(request, cs),
    connectTimeout !== undefined && `ConnectTimeout = TimeSpan.FromSeconds(${connectTimeout})`,
    needsUtf8(request) &&
      `RequestHeaderEncodingSelector = (_, _) => ${cs.use('System.Text.Encoding')}.UTF8`,
    insecure && [
      `// ${INSECURE_NOTE}`,
      hardline,
      'SslOptions = { RemoteCertificateValidationCallback = (_, _, _, _) => true }',
    ],
    !insecure && caFile && trustOnly(caFile, cs),
    // curl takes no cookies from one command to the next.
    hasSeveral && 'UseCookies = false',
  ])
}

/** Declares a client, unless an earlier request had the same settings, and returns its name. */
export function client(request: Plan, hasSeveral: boolean, cs: CSharpWriter): string {
  const { redirects, timeLimit, transfer } = request
  const key = JSON.stringify([
    redirects === 'stay',
    timeLimit,
    transfer,
    needsUtf8(request),
    methodsOf(request),
  ])
  return cs.scope.once(key, 'client', (name) => {
    const settings = handlerSettings(request, hasSeveral, cs)
    const handler = settings.length > 0 && cs.scope.fresh('handler')
    const created = handler ? `new HttpClient(${handler})` : 'new HttpClient'
    const timeout = timeLimit !== undefined && ` { Timeout = TimeSpan.FromSeconds(${timeLimit}) }`
    return lines([
      handler && cs.declare(handler, initializer('new SocketsHttpHandler', settings)),
      `using var ${name} = ${created}${timeout || (handler ? '' : '()')};`,
    ])
  })
}
