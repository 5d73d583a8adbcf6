// Requests that a client cannot send as curl does.
import { isChunked } from '../../request/chunked.js'
import { FORM_TYPE, findHeader, isHeader, mediaTypeOf } from '../../request/headers.js'
import type { Feature, Obstacle, RemovableHeader, Request } from '../../request/model.js'
import { BINARY_FILE } from '../../request/multipart.js'
import { needsEncoding } from '../../request/pairs.js'
import { hasNonAscii, literal, outline, soleExpansion, type Value } from '../../request/value.js'
import type { Abilities, Skill } from './abilities.js'
import { STANDARD_METHODS } from './idioms.js'

/** Gives the obstacle, if the request runs into the limit. */
export type Limit<Subject = Request> = (request: Subject) => Obstacle | undefined

/** A limit that points at a part of the command. In the reason, `{method}` stands for the method. */
export const declines =
  <Subject extends Request>(
    part: keyof Request['spans'],
    reason: string,
    when: (request: Subject) => unknown,
  ): Limit<Subject> =>
  (request) => {
    if (!when(request)) return undefined
    const method = outline(request.method).toUpperCase()
    return { span: request.spans[part], reason: reason.replace('{method}', () => method) }
  }

/** A limit that points at the first header of this name. */
export const declinesHeader =
  <Subject extends Request>(
    name: string,
    reason: string,
    when: (value: Value, request: Subject) => unknown = () => true,
  ): Limit<Subject> =>
  (request) => {
    const header = findHeader(request.headers, name)
    return header && when(header.value, request) ? { span: header.span, reason } : undefined
  }

/** A limit that points at an option. */
export const declinesOption =
  <Subject extends Request>(
    feature: Feature,
    reason: string,
    when: (request: Subject) => unknown = () => true,
  ): Limit<Subject> =>
  (request) => {
    const use = request.features.find((it) => it.feature === feature)
    return use && when(request) ? { span: use.span, reason } : undefined
  }

export function firstObstacle<Subject>(
  limits: readonly Limit<Subject>[],
  request: Subject,
): Obstacle | undefined {
  let obstacle: Obstacle | undefined
  for (const limit of limits) obstacle ??= limit(request)
  return obstacle
}

/** For headers that the client keeps to itself. */
export function reservedHeader(
  { headers }: Request,
  names: readonly string[],
): Obstacle | undefined {
  for (const header of headers) {
    const name = names.find((candidate) => isHeader(header, candidate))
    if (name)
      return { span: header.span, reason: `it does not let a program set the ${name} header` }
  }
  return undefined
}

/** For a client that writes every method, or those that `changes` matches, in capitals. */
export const recasedMethod = (changes: RegExp = /./): Limit =>
  declines('method', 'it would send the method as {method}', ({ method }) => {
    const name = outline(method)
    return name !== name.toUpperCase() && changes.test(name) && !/[<{]/.test(name)
  })

/** For a client that sends no body with these methods. */
export const bodyWith = (...methods: readonly string[]): Limit =>
  declines(
    'method',
    'it cannot send a body with {method}',
    ({ method, body }) => body && methods.includes(literal(method) ?? ''),
  )

const readsBinaryAsText = ({ body }: Request): boolean =>
  (body && 'content' in body ? body.content : []).some((part) => {
    const isDecoded = typeof part === 'object' && 'of' in part && part.kind !== 'base64'
    const source = isDecoded ? soleExpansion(part.of) : undefined
    return source?.kind === 'file' && BINARY_FILE.test(outline(source.path))
  })

const BINARY_AS_TEXT = 'it would have to read a binary file as text'

/** For a client that takes only text for the fields of a form. */
export const binaryFileInForm: Limit = declines(
  'body',
  BINARY_AS_TEXT,
  (request) => request.body?.kind === 'form' && readsBinaryAsText(request),
)

/** For a client that decompresses gzip and nothing else. */
export const otherEncodings: Limit = declinesHeader(
  'Accept-Encoding',
  'it decompresses only gzip',
  (value, { transfer }) => transfer.compressed && literal(value) !== 'gzip',
)

const inHeader =
  (reason: string, isOdd: (value: Value) => boolean): Limit =>
  ({ headers }) => {
    const header = headers.find(({ value }) => isOdd(value))
    return header && { span: header.span, reason }
  }

const alwaysSent = (name: RemovableHeader): Limit =>
  declines('command', `it always sends the ${name} header`, (it) =>
    it.removedHeaders.includes(name),
  )

/** The limit of a client that lacks the skill. Of several obstacles, the first is reported. */
export const WITHOUT = {
  'any-method': declines(
    'method',
    'it sends only the standard methods',
    ({ method }) => !STANDARD_METHODS.includes(outline(method)),
  ),
  'body-on-get': declines('method', 'it cannot send a body with {method}', ({ method, body }) => {
    const isEmpty = !body || (body.kind === 'raw' && body.content.length === 0)
    return !isEmpty && /^(?:GET|HEAD)$/i.test(outline(method))
  }),
  'lower-case-method': recasedMethod(),
  'untyped-body': declines(
    'command',
    'it gives every body a Content-Type',
    ({ body, headers }) => body?.kind === 'raw' && !findHeader(headers, 'Content-Type'),
  ),
  'empty-header': inHeader('it leaves an empty header out', (value) => value.length === 0),
  'non-ascii-header': inHeader('it sends only ASCII in a header', hasNonAscii),
  'remove-accept': alwaysSent('Accept'),
  'remove-user-agent': alwaysSent('User-Agent'),
  // Without TLS, curl asks for HTTP/2 with an `Upgrade` header.
  'cleartext-http2': declinesOption(
    'http2',
    'it honours --http2 only for a URL that starts with https://',
    ({ transfer, url }) => transfer.httpVersion === '2' && !outline(url).startsWith('https://'),
  ),
  'encoded-dots': declines(
    'url',
    'it resolves encoded dot segments, which curl sends as they are',
    ({ url }) => /\/(?:%2e|\.%2e|%2e\.|%2e%2e)(?:\/|$)/i.test(outline(url)),
  ),
  // `encodeURIComponent` and its like differ from curl in a few characters.
  'exact-encoding': declines(
    'body',
    'it percent-encodes differently, and this body is not a form',
    ({ body, headers }) =>
      body?.kind === 'raw' && needsEncoding(body.content) && mediaTypeOf(headers) !== FORM_TYPE,
  ),
  'binary-as-text': declines('body', BINARY_AS_TEXT, readsBinaryAsText),
  'stay-on-redirect': declines('command', 'it follows every redirect', () => true),
  decompress: declines('command', 'it cannot honour --compressed', (it) => it.transfer.compressed),
  stream: declines('command', 'it cannot print a response as it arrives', (it) => it.output.stream),
} satisfies Record<Skill, Limit>

const SKILLS = Object.keys(WITHOUT) as Skill[]

/** Why a client with these abilities cannot send the request. `stays` is for `redirects: 'stay'`. */
export function missingSkill(
  request: Request,
  abilities: Abilities,
  stays: boolean,
): Obstacle | undefined {
  const { cannot, chunks, reservedHeaders = [] } = abilities
  const missing = SKILLS.filter((it) => cannot.includes(it) && (stays || it !== 'stay-on-redirect'))
  const sendsChunks = chunks === 'any-header' || (chunks === 'header' && isChunked(request))
  const limits = missing.map((skill) => WITHOUT[skill])
  return (
    firstObstacle(limits, request) ??
    reservedHeader(request, sendsChunks ? [] : ['Transfer-Encoding']) ??
    reservedHeader(request, reservedHeaders)
  )
}
