import type { Span } from '../text/diagnostic.js'
import type { Constant, Value } from './value.js'

/** What one block does, in order. */
export interface Program {
  readonly steps: readonly Step[]
  /** The requests among the steps. Never empty. */
  readonly requests: readonly Request[]
}

export type Step =
  | { readonly kind: 'comment'; readonly text: string }
  | { readonly kind: 'constant'; readonly constant: Constant }
  | { readonly kind: 'request'; readonly request: Request }

/** One HTTP request, as curl would send it. */
export interface Request {
  readonly method: Value
  /** With its scheme, and without user info, query or fragment. */
  readonly url: Value
  readonly query: Pairs | undefined
  /**
   * The headers that the command sets or implies, in order. Left to the client are curl's
   * defaults, `Content-Length`, the header for `auth` and the `Content-Type` of a multipart body.
   */
  readonly headers: readonly Header[]
  /** Default headers that the command takes away, as `-H 'Accept:'` does. */
  readonly removedHeaders: readonly RemovableHeader[]
  readonly auth: Auth | undefined
  readonly body: Body | undefined
  readonly transfer: Transfer
  readonly output: Output
  /** The options in use that not every client can honour. */
  readonly features: readonly FeatureUse[]
  /** Why no tab but a curl command can send this request. Usually empty. */
  readonly obstacles: readonly Obstacle[]
  /** Where the parts stand in the block. A part that is not written out has the command's span. */
  readonly spans: Readonly<Record<'command' | 'method' | 'url' | 'body', Span>>
  /** For a custom target, where the `openapi` option lists the request. */
  readonly operation?: RequestOperation
}

/** The OpenAPI operation that a request calls. */
export interface RequestOperation {
  readonly operationId: string | undefined
  readonly tags: readonly string[]
  /** As the spec writes it: `/notes/{id}`. */
  readonly path: string
  /**
   * The decoded values of the path's variables, the query, and the headers that the operation lists.
   * The values of a repeated query name are joined with commas.
   */
  readonly parameters: Readonly<Record<string, Value>>
}

export type RemovableHeader = 'Accept' | 'User-Agent' | 'Content-Type'

export interface Header {
  readonly name: string
  readonly value: Value
  readonly span: Span
}

export interface Field {
  readonly name: string
  readonly value: Value
}

/** A query string or a form body. */
export interface Pairs {
  /** As it is sent. */
  readonly content: Value
  /** The decoded pairs, when encoding them again is sure to give the same pairs. */
  readonly fields: readonly Field[] | undefined
}

export interface Credentials {
  readonly user: Value
  readonly password: Value
}

export interface Auth extends Credentials {
  readonly scheme: 'basic' | 'digest'
}

export type Body = RawBody | JsonBody | FormBody | MultipartBody

export interface RawBody {
  readonly kind: 'raw'
  readonly content: Value
  /** Whether it is to be handed to the client as a stream, so that it goes out in chunks. */
  readonly isStreamed?: boolean
}

/** An object or array that is declared as JSON and survives being parsed and written again. */
export interface JsonBody {
  readonly kind: 'json'
  readonly content: Value
  readonly json: Json
  /** Whether some integer is too large for a double. */
  readonly hasBigIntegers: boolean
}

export interface FormBody {
  readonly kind: 'form'
  readonly content: Value
  readonly fields: readonly Field[]
}

export interface MultipartBody {
  readonly kind: 'multipart'
  /** `multipart/form-data`, unless the command says otherwise. */
  readonly mediaType: string
  readonly parts: readonly Part[]
}

export interface Part {
  readonly name: string
  readonly content: Value
  readonly filename: Value | undefined
  readonly mediaType: Value | undefined
}

export type Json =
  | { readonly type: 'object'; readonly members: readonly JsonMember[] }
  | { readonly type: 'array'; readonly items: readonly Json[] }
  | { readonly type: 'string'; readonly value: Value }
  | { readonly type: 'number'; readonly text: string }
  | { readonly type: 'boolean'; readonly value: boolean }
  | { readonly type: 'null' }

export interface JsonMember {
  readonly key: string
  readonly value: Json
}

/** How the request travels. Times are in seconds. */
export interface Transfer {
  readonly followRedirects: boolean
  readonly maxRedirects: number | undefined
  readonly maxTime: number | undefined
  readonly connectTimeout: number | undefined
  /** Whether the response may be compressed, and is then decompressed. */
  readonly compressed: boolean
  readonly insecure: boolean
  readonly caFile: Value | undefined
  /** PEM files. Without `key`, the certificate's file holds the key too. */
  readonly clientCertificate: { readonly file: Value; readonly key: Value | undefined } | undefined
  /** An HTTP proxy. Its URL has a scheme and a port. */
  readonly proxy: { readonly url: Value; readonly auth: Credentials | undefined } | undefined
  readonly unixSocket: Value | undefined
  /** The address to connect to, in place of the one that the URL's host resolves to. */
  readonly address: string | undefined
  readonly httpVersion: '1.1' | '2' | undefined
  readonly retry: Retry | undefined
  /** Netscape cookie files: one to send cookies from, one to save them to. */
  readonly cookieFile: Value | undefined
  readonly cookieJar: Value | undefined
}

/** curl tries again after a timeout and after status 408, 429, 500, 502, 503, 504, 522 or 524. */
export interface Retry {
  readonly count: number
  /** Without one, curl waits a second and doubles the wait each time. */
  readonly delay: number | undefined
  readonly maxTime: number | undefined
  readonly onRefused: boolean
  readonly onAnyError: boolean
}

/** What happens to the response. */
export interface Output {
  readonly body: 'print' | 'discard' | { readonly file: Value; readonly makeFolders: boolean }
  /** Whether the status and headers are printed first. */
  readonly headers: boolean
  /** Whether the body is printed as it arrives. */
  readonly stream: boolean
  /** What a status of 400 or more does: fail at once, or after the body is printed. */
  readonly fail: 'before-body' | 'after-body' | undefined
}

/** Named after the curl option that asks for it. */
export type Feature =
  | 'max-time'
  | 'connect-timeout'
  | 'max-redirs'
  | 'insecure'
  | 'cacert'
  | 'cert'
  | 'proxy'
  | 'unix-socket'
  | 'resolve'
  | 'http1.1'
  | 'http2'
  | 'digest'
  | 'retry'
  | 'cookie'
  | 'cookie-jar'
  /** A string in `body.json` holds the text of a file, which `body.content` has unescaped. */
  | 'variable'

export interface FeatureUse {
  readonly feature: Feature
  readonly span: Span
}

/** Why a tab cannot be written. */
export interface Obstacle {
  /** A clause that completes "The Python tab cannot be shown: …". */
  readonly reason: string
  readonly span: Span
}
