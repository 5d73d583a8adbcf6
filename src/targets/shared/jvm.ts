// What Java and Kotlin have in common.
import { type Doc, type Maybe, present } from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { chain } from '../write/syntax.js'
import type { Writer } from '../write/writer.js'

export interface JvmWriter extends Writer {
  /** Imports a class and returns its name. */
  use(path: string): string
}

export const PAGE: PageStyle = { width: 100, indent: '    ' }

/** A builder with each of its settings on a line, unless there is only one. */
export function builder(start: Doc, settings: readonly Maybe<Doc>[]): Doc {
  const calls = [...present(settings), '.build()']
  return chain(start, calls, calls.length > 2)
}

/** The arguments for a span of time, to `Duration` or beside a `TimeUnit`. */
export function amount(seconds: number): { count: string; isMillis: boolean } {
  const isMillis = !Number.isInteger(seconds)
  const count = isMillis ? Math.ceil(seconds * 1000) : seconds
  return { count: count < 2 ** 31 ? String(count) : `${count}L`, isMillis }
}

/** The classes that OkHttp's `trustAll` or `trustOnly` helper needs. */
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
