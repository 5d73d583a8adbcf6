import type {
  Feature,
  Field,
  FormBody,
  JsonBody,
  MultipartBody,
  Pairs,
} from '../../request/model.js'

/** Things that curl does and many clients do not. A request that needs a missing one is declined. */
export type Skill =
  /** Sends a method other than GET, HEAD, POST, PUT, PATCH, DELETE and OPTIONS. */
  | 'any-method'
  /** Sends `-X patch` as it is typed. */
  | 'lower-case-method'
  /** Sends a body with GET and HEAD. */
  | 'body-on-get'
  /** Sends a body without adding a `Content-Type`. */
  | 'untyped-body'
  /** Leaves `%2e%2e` in a path alone. */
  | 'encoded-dots'
  | 'empty-header'
  /** Sends a header's value as UTF-8. */
  | 'non-ascii-header'
  /** Acts on `removedHeaders`, or sends no such header anyway. */
  | 'remove-accept'
  | 'remove-user-agent'
  /** Strips or percent-encodes a file that is not UTF-8. */
  | 'binary-as-text'
  /** Percent-encodes just as `--data-urlencode` does, which matters outside a form. */
  | 'exact-encoding'
  /** Asks for HTTP/2 without TLS. */
  | 'cleartext-http2'
  /** Acts on `redirects: 'stay'`, or follows none anyway. */
  | 'stay-on-redirect'
  /** Acts on `transfer.compressed`. */
  | 'decompress'
  /** Acts on `output.stream`. */
  | 'stream'

/** Always, or for those that pass a test. */
export type When<Subject> = true | ((subject: Subject) => boolean)

/**
 * What a client does by itself. Leaving out an optional one is safe: the plan then holds a plainer
 * form of the request, or there is no plan. Every client acts on `timeLimit` and `statusCheck`.
 */
export interface Abilities {
  readonly cannot: readonly Skill[]
  /** Writes JSON from its tree. Otherwise the body is raw. */
  readonly json?: When<JsonBody>
  /** Encodes a form from its fields, in their order. Otherwise the body is raw. */
  readonly form?: When<FormBody>
  /** Builds a multipart body whose names need no escapes. Otherwise it is raw, boundary and all. */
  readonly multipart?: When<MultipartBody>
  /** Encodes a query from `params`, in their order. Otherwise the query is part of `href`. */
  readonly params?: When<Pairs & { readonly fields: readonly Field[] }>
  /** The kinds of body whose usual `Content-Type` it sets, so that `headers` can go without. */
  readonly implies?: readonly ('json' | 'form')[]
  /** Wants fixed text in a URL or a body percent-encoded at build time. Its `fields` stay decoded. */
  readonly preEncodes?: true
  /** Takes `auth` with the basic scheme. Otherwise that is among the headers. */
  readonly basicAuth?: true
  /** Takes several headers of one name. Otherwise they are joined. */
  readonly repeatsHeaders?: true
  /**
   * How it is told to send chunks: by a body that `isStreamed`, or by the header. With `any-header`
   * it sends whatever `Transfer-Encoding` it is given.
   */
  readonly chunks?: 'stream' | 'header' | 'any-header'
  /** Headers that it does not let a program set. */
  readonly reservedHeaders?: readonly string[]
}

/** What every client that has a tab can honour. */
export const COMMON_FEATURES: readonly Feature[] = [
  'max-time',
  'max-redirs',
  'insecure',
  'cacert',
  'http1.1',
]

const ALL_FEATURES: readonly Feature[] = [
  ...COMMON_FEATURES,
  ...(['variable', 'connect-timeout', 'cert', 'proxy', 'unix-socket', 'resolve'] as const),
  ...(['http2', 'digest', 'retry', 'cookie', 'cookie-jar'] as const),
]

/** A target's `supports` and `lacks`, from the reason why it lacks each feature that it does. */
export const supportsAllBut = (lacks: Partial<Record<Feature, string>>) => ({
  supports: ALL_FEATURES.filter((feature) => !lacks[feature]),
  lacks,
})
