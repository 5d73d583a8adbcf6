// OkHttp takes a trust manager beside the socket factory, so these return a builder that has both.
import { block, type Doc, lines } from '../../../print/doc.js'
import type { Transfer } from '../../../request/model.js'
import { INSECURE_NOTE } from '../../plan/idioms.js'
import { braces, chain, wrap } from '../../write/syntax.js'
import { trustedStore } from '../helpers.js'
import type { JavaWriter } from '../language.js'

const withManager = (...settings: string[]): Doc[] => [
  'var context = SSLContext.getInstance("TLS");',
  'context.init(null, new TrustManager[] {manager}, null);',
  [
    chain(
      'return new OkHttpClient.Builder()',
      ['.sslSocketFactory(context.getSocketFactory(), manager)', ...settings],
      true,
    ),
    ';',
  ],
]

const trustAll = (): Doc =>
  lines([
    `// ${INSECURE_NOTE}`,
    braces('private static OkHttpClient.Builder trustAll() throws Exception', [
      block(
        'var manager = new X509TrustManager() {',
        [
          'public void checkClientTrusted(X509Certificate[] chain, String type) {}',
          'public void checkServerTrusted(X509Certificate[] chain, String type) {}',
          'public X509Certificate[] getAcceptedIssuers() { return new X509Certificate[0]; }',
        ],
        '};',
      ),
      ...withManager('.hostnameVerifier((host, session) -> true)'),
    ]),
  ])

const trustOnly = (): Doc =>
  braces('private static OkHttpClient.Builder trustOnly(String path) throws Exception', [
    ...trustedStore('new FileInputStream(path)'),
    'var manager = (X509TrustManager) factory.getTrustManagers()[0];',
    ...withManager(),
  ])

/** The classes that a helper needs, in Java and in Kotlin. */
export const trustImports = (isInsecure: boolean): string[] => [
  'javax.net.ssl.SSLContext',
  'javax.net.ssl.X509TrustManager',
  ...(isInsecure
    ? ['java.security.cert.X509Certificate']
    : [
        'java.security.KeyStore',
        'java.security.cert.CertificateFactory',
        'javax.net.ssl.TrustManagerFactory',
      ]),
]

export function trusting({ insecure, caFile }: Transfer, java: JavaWriter): Doc | undefined {
  if (!insecure && !caFile) return undefined
  for (const path of ['javax.net.ssl.TrustManager', ...trustImports(insecure)]) java.use(path)
  if (insecure || !caFile) return `${java.helper('trustAll', trustAll)}()`
  java.use('java.io.FileInputStream')
  return wrap(java.helper('trustOnly', trustOnly), java.text(caFile))
}
