import { block, type Doc, lines } from '../../print/doc.js'
import type { Transfer } from '../../request/model.js'
import { isBinary, soleExpansion, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import type { Plan } from '../plan/plan.js'
import { trustImports } from '../shared/jvm.js'
import { changesType, type Dialect, OKHTTP, send } from '../shared/okhttp.js'
import { splitAtBytes } from '../write/pieces.js'
import { braces, chain, wrap } from '../write/syntax.js'
import { parsed } from './gson.js'
import { trustedStore } from './helpers.js'
import { longText } from './http-client/limits.js'
import { JavaWriter } from './language.js'
import { call, printHeaders, println } from './syntax.js'

/** A File, a String or a byte[]. */
function source(content: Value, asBytes: boolean, wanted: string, java: JavaWriter): Doc {
  const sole = soleExpansion(content)
  if (sole?.kind === 'file') return wrap(`new ${java.use('java.io.File')}`, java.text(sole.path))
  if (!isBinary(content) && !asBytes) return java.content(content, wanted)
  if (!isBinary(content) || sole) return java.bytes(content, wanted)
  const writes = splitAtBytes(content).map((run) =>
    isBinary(run) ? wrap('.write', java.bytes(run, wanted)) : wrap('.writeUtf8', java.text(run)),
  )
  const buffer = `new ${java.use('okio.Buffer')}()`
  return java.variable('content', chain(buffer, [...writes, '.readByteArray()'], true))
}

function respond(execute: string, request: Plan, java: JavaWriter): Doc {
  const { statusCheck } = request
  const text = 'response.body().string()'
  const detail = statusCheck === 'body' ? ` + ": " + ${text}` : ''
  const exchange = braces(`try (var response = ${execute})`, [
    statusCheck &&
      braces('if (response.code() >= 400)', [
        `throw new ${java.use('java.io.IOException')}("HTTP " + response.code()${detail});`,
      ]),
    ...java.respond(request, {
      status: println('response.code()'),
      headers: printHeaders('response.headers().toMultimap()'),
      text,
      json: (path) => parsed(text, path, java),
      print: println,
      keep: (name, value) => [name, ' = ', value, ';'],
      stream: 'response.body().byteStream().transferTo(System.out);',
      save: (saved) => java.save(saved, 'response.body().bytes()'),
    }),
  ])
  const kept = request.selection?.constant
  return lines([kept && `String ${java.scope.nameOf(kept)};`, exchange])
}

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

/** OkHttp takes a trust manager beside the socket factory, so this gives a builder that has both. */
function trusting({ insecure, caFile }: Transfer, java: JavaWriter): Doc | undefined {
  if (!insecure && !caFile) return undefined
  for (const path of ['javax.net.ssl.TrustManager', ...trustImports(insecure)]) java.use(path)
  if (insecure || !caFile) return `${java.helper('trustAll', trustAll)}()`
  java.use('java.io.FileInputStream')
  return wrap(java.helper('trustOnly', trustOnly), java.text(caFile))
}

const dialect = (java: JavaWriter): Dialect => ({
  writer: java,
  creates: 'new ',
  call,
  jsonLayout: 'text-block',
  utf8: () => `${java.use('java.nio.charset.StandardCharsets')}.UTF_8`,
  listOf: (item) => `${java.use('java.util.List')}.of(${item})`,
  httpUrl: (url) => wrap(`${java.use('okhttp3.HttpUrl')}.get`, java.text(url)),
  requestBody: (content, type, wanted) =>
    call(`${java.use('okhttp3.RequestBody')}.create`, [
      source(content, changesType(type), wanted, java),
      type ? wrap(`${java.use('okhttp3.MediaType')}.get`, java.text(type)) : 'null',
    ]),
  trusting: (transfer) => trusting(transfer, java),
  respond: (execute, request) => respond(execute, request, java),
})

export const okhttp = clientTarget<JavaWriter>({
  ...OKHTTP,
  id: 'okhttp',
  label: 'OkHttp',
  lang: 'java',
  language: JavaWriter,
  limits: [...OKHTTP.limits, longText],
  send: (request, java) => send(request, dialect(java)),
})
