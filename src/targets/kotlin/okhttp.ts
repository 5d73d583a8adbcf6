import { block, type Doc, lines } from '../../print/doc.js'
import type { Transfer } from '../../request/model.js'
import { isBinary, soleExpansion, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import type { Plan } from '../plan/plan.js'
import { trustImports } from '../shared/jvm.js'
import { changesType, type Dialect, OKHTTP, send } from '../shared/okhttp.js'
import { braces, call, wrap } from '../write/syntax.js'
import { KotlinWriter } from './language.js'

const withManager = (...settings: string[]): Doc[] => [
  'val context = SSLContext.getInstance("TLS")',
  'context.init(null, arrayOf(manager), null)',
  block('return OkHttpClient.Builder()', [
    '.sslSocketFactory(context.socketFactory, manager)',
    ...settings,
  ]),
]

const trustAll = (): Doc =>
  lines([
    `// ${INSECURE_NOTE}`,
    braces('fun trustAll(): OkHttpClient.Builder', [
      braces('val manager = object : X509TrustManager', [
        'override fun checkClientTrusted(chain: Array<X509Certificate>, authType: String) {}',
        'override fun checkServerTrusted(chain: Array<X509Certificate>, authType: String) {}',
        'override fun getAcceptedIssuers() = emptyArray<X509Certificate>()',
      ]),
      ...withManager('.hostnameVerifier { _, _ -> true }'),
    ]),
  ])

const trustOnly = (): Doc =>
  braces('fun trustOnly(authorities: File): OkHttpClient.Builder', [
    'val store = KeyStore.getInstance(KeyStore.getDefaultType()).apply { load(null) }',
    block('authorities.inputStream()', [
      '.use { CertificateFactory.getInstance("X.509").generateCertificates(it) }',
      '.forEachIndexed { index, certificate -> store.setCertificateEntry("ca$index", certificate) }',
    ]),
    'val factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm())',
    'factory.init(store)',
    'val manager = factory.trustManagers.first() as X509TrustManager',
    ...withManager(),
  ])

function trusting({ insecure, caFile }: Transfer, kt: KotlinWriter): Doc | undefined {
  if (insecure || caFile) for (const path of trustImports(insecure)) kt.use(path)
  if (insecure) return `${kt.helper('trustAll', trustAll)}()`
  return caFile && wrap(kt.helper('trustOnly', trustOnly), kt.fileAt(caFile))
}

/** A call of one of OkHttp's extension functions. */
const extension = (owner: string, name: string, kt: KotlinWriter, argument: Doc = ''): Doc =>
  wrap(`.${kt.use(`okhttp3.${owner}.Companion.${name}`)}`, argument)

function requestBody(content: Value, type: Value | undefined, wanted: string, kt: KotlinWriter) {
  const parsed = type && [kt.text(type), extension('MediaType', 'toMediaType', kt)]
  const sole = soleExpansion(content)
  if (sole?.kind === 'file')
    return [kt.fileAt(sole.path), extension('RequestBody', 'asRequestBody', kt, parsed)]
  const text = (): Doc => (content.length > 0 ? kt.stored(content, wanted) : '""')
  const source = changesType(type) || isBinary(content) ? kt.bytes(content, wanted) : text()
  return [source, extension('RequestBody', 'toRequestBody', kt, parsed)]
}

function respond(execute: string, request: Plan, kt: KotlinWriter): Doc {
  const { statusCheck } = request
  const text = 'response.body?.string().orEmpty()'
  const copyTo = (stream: string): string => `response.body?.byteStream()?.copyTo(${stream})`
  const detail = statusCheck === 'body' ? ': ${response.body?.string()}' : ''
  const statements = [
    statusCheck &&
      braces('if (response.code >= 400)', [
        `throw ${kt.use('java.io.IOException')}("HTTP \${response.code}${detail}")`,
      ]),
    ...kt.respond(request, {
      status: 'println(response.code)',
      headers: 'response.headers.forEach { (name, value) -> println("$name: $value") }',
      text,
      json: () =>
        kt.variable('data', wrap(`${kt.use('com.google.gson.JsonParser')}.parseString`, text)),
      print: (value) => wrap('println', value),
      printBody: 'println(response.body?.string())',
      // What is kept is the result of the `use` block.
      keep: (_, value) => value,
      stream: copyTo('System.out'),
      save: ({ file, makeFolders }) => {
        const name = kt.variable('file', kt.fileAt(file))
        return [
          makeFolders && `${name}.parentFile?.mkdirs()`,
          `${name}.outputStream().use { ${copyTo('it')} }`,
        ]
      },
    }),
  ]
  const exchange = block(`${execute}.use { response ->`, statements, '}')
  const kept = request.selection?.constant
  return kept ? kt.declare(kt.scope.nameOf(kept), exchange) : exchange
}

const dialect = (kt: KotlinWriter): Dialect => ({
  writer: kt,
  creates: '',
  call,
  jsonLayout: 'multi-line',
  utf8: () => 'Charsets.UTF_8',
  listOf: (item) => `listOf(${item})`,
  httpUrl: (url) => [kt.text(url), extension('HttpUrl', 'toHttpUrl', kt)],
  requestBody: (content, type, wanted) => requestBody(content, type, wanted, kt),
  trusting: (transfer) => trusting(transfer, kt),
  respond: (execute, request) => respond(execute, request, kt),
})

export const kotlin = clientTarget<KotlinWriter>({
  ...OKHTTP,
  id: 'kotlin',
  label: 'Kotlin',
  lang: 'kotlin',
  language: KotlinWriter,
  send: (request, kt) => send(request, dialect(kt)),
})
