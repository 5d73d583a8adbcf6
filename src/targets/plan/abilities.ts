import type {
  Feature,
  Field,
  FormBody,
  JsonBody,
  MultipartBody,
  Pairs,
} from '../../request/model.js'

/** Things that curl does and many clients do not. A request that needs a missing one is declined. */
const SKILLS = [
  /** Sends a method other than GET, HEAD, POST, PUT, PATCH, DELETE and OPTIONS. */
  'any-method',
  /** Sends `-X patch` as it is typed. */
  'lower-case-method',
  /** Sends a body with GET and HEAD. */
  'body-on-get',
  /** Sends a body without adding a `Content-Type`. */
  'untyped-body',
  /** Leaves `%2e%2e` in a path alone. */
  'encoded-dots',
  'empty-header',
  /** Sends a header's value as UTF-8. */
  'non-ascii-header',
  /** Acts on `removedHeaders`, or sends no such header anyway. */
  'remove-accept',
  'remove-user-agent',
  /** Sends whatever `Transfer-Encoding` it is given. */
  'any-framing',
  /** Strips or percent-encodes a file that is not UTF-8. */
  'binary-as-text',
  /** Percent-encodes just as `--data-urlencode` does, which matters outside a form. */
  'exact-encoding',
  /** Asks for HTTP/2 without TLS. */
  'cleartext-http2',
  /** Acts on `redirects: 'follow'`. */
  'follow-redirects',
  /** Acts on `redirects: 'stay'`, or follows none anyway. */
  'stay-on-redirect',
  /** Acts on `transfer.compressed`. */
  'decompress',
  /** Acts on `output.headers`. */
  'show-headers',
  /** Acts on `output.stream`. */
  'stream',
  /** Acts on an `output.body` that names a file, and on its `makeFolders`. */
  'save',
] as const

export type Skill = (typeof SKILLS)[number]

/** For a client that has been run against all of them. */
export const allBut = (...missing: readonly Skill[]): Skill[] =>
  SKILLS.filter((skill) => !missing.includes(skill))

/** Always, or for those that pass a test. */
export type When<Subject> = true | ((subject: Subject) => boolean)

/**
 * What a client does by itself. Leaving one out is always safe: the plan then holds a plainer form of
 * the request, or there is no plan. Every client acts on `timeLimit`, `statusCheck` and an
 * `output.body` of `'discard'`.
 */
export interface Abilities {
  readonly can: readonly Skill[]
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
  /** Takes `auth` with the basic scheme. Otherwise that is among the headers. */
  readonly basicAuth?: true
  /** Takes several headers of one name. Otherwise they are joined. */
  readonly repeatsHeaders?: true
  /** How it is told to send chunks: by a body that `isStreamed`, or by the header. */
  readonly chunks?: 'stream' | 'header'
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
