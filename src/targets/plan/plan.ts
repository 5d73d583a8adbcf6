// What to send, decided before any code is written. It knows no syntax.

import { forStreaming } from '../../request/chunked.js'
import { findHeader, headersWithAuth, joinRepeated } from '../../request/headers.js'
import type { Field, Obstacle, Request } from '../../request/model.js'
import { isOrdinaryForm, withRawMultipart } from '../../request/multipart.js'
import { needsEncoding, urlWithQuery } from '../../request/pairs.js'
import type { ChainedRequest } from '../../request/selection.js'
import type { Value } from '../../request/value.js'
import type { TargetOptions } from '../target.js'
import type { Abilities, When } from './abilities.js'
import { preEncoded, redirectPolicy, statusCheck, timeLimit, withoutImpliedType } from './idioms.js'
import { declinesOption, type Limit, missingSkill } from './limits.js'
import { type ResponseStep, responseSteps, type SavedFile } from './response.js'
import { type RetryPolicy, retryPolicy } from './retry.js'

/**
 * A request as one client sends it: `headers` are those that the code has to write, and `auth` and
 * `body` have only forms that the client takes.
 */
export interface Plan extends ChainedRequest {
  /** The URL with its query, unless that is in `params`. */
  readonly href: Value
  readonly params: readonly Field[] | undefined
  /** The `Content-Type` that is sent, even if `headers` leave it to the client. */
  readonly contentType: Value | undefined
  /** `'default'` leaves it to the client. */
  readonly redirects: 'follow' | 'stay' | 'default'
  /** Seconds for the whole transfer. */
  readonly timeLimit: number | undefined
  /** How a status of 400 or more fails: not at all, without the body, or showing it. */
  readonly statusCheck: 'status' | 'body' | undefined
  readonly retry: RetryPolicy | undefined
  /** In order. The writer's `respond` asks the client for the code of each. */
  readonly responseSteps: readonly ResponseStep[]
  readonly showsStatus: boolean
  readonly saved: SavedFile | undefined
}

/** For `params`, where a query reads best as part of the URL unless the program has to encode it. */
export const whenEncoded = ({ content }: { readonly content: Value }): boolean =>
  needsEncoding(content)

const takes = <Subject>(ability: When<Subject> | undefined, subject: Subject): boolean =>
  ability === true || (ability?.(subject) ?? false)

const fileInJsonText: Limit = declinesOption(
  'variable',
  'it sends this JSON as text, and cannot escape a file in it',
  ({ body }) => body?.kind !== 'json',
)

function withBodyFor(abilities: Abilities, request: Request): Request {
  const { body } = request
  if (!body || body.kind === 'raw') return request
  if (body.kind === 'multipart') {
    const isNative = isOrdinaryForm(body) && takes(abilities.multipart, body)
    return isNative ? request : withRawMultipart(request)
  }
  const isNative = body.kind === 'json' ? takes(abilities.json, body) : takes(abilities.form, body)
  return isNative ? request : { ...request, body: { kind: 'raw', content: body.content } }
}

function withPreEncoded(request: Request): Request {
  const { url, query, body } = request
  return {
    ...request,
    url: preEncoded(url),
    query: query && { ...query, content: preEncoded(query.content) },
    body: body && 'content' in body ? { ...body, content: preEncoded(body.content) } : body,
  }
}

/** The plan, or why the client cannot send this request. */
export function plan(
  typed: ChainedRequest,
  abilities: Abilities,
  options: TargetOptions,
): Plan | Obstacle {
  const encoded = abilities.preEncodes ? withPreEncoded(typed) : typed
  const request = withBodyFor(
    abilities,
    abilities.chunks === 'stream' ? forStreaming(encoded) : encoded,
  )
  const redirects = redirectPolicy(request, options)
  const obstacle = missingSkill(request, abilities, redirects === 'stay') ?? fileInJsonText(request)
  if (obstacle) return obstacle

  const { auth, body, query, output } = request
  const steps = responseSteps(output)
  let headers = abilities.basicAuth ? request.headers : headersWithAuth(request)
  const implied = abilities.implies?.find((kind) => kind === body?.kind)
  if (implied) headers = withoutImpliedType(headers, implied)
  const fields = query?.fields
  const params =
    fields && takes(abilities.params, { content: query.content, fields }) ? fields : undefined
  // Spelt out: V8 gives each spread that gains properties a shape of its own, which slows every reader.
  return {
    method: request.method,
    url: request.url,
    query,
    body,
    removedHeaders: request.removedHeaders,
    transfer: request.transfer,
    output,
    features: request.features,
    obstacles: request.obstacles,
    spans: request.spans,
    selection: typed.selection,
    headers: abilities.repeatsHeaders ? headers : joinRepeated(headers),
    auth: abilities.basicAuth || auth?.scheme !== 'basic' ? auth : undefined,
    href: params ? request.url : urlWithQuery(request),
    params,
    contentType: findHeader(request.headers, 'Content-Type')?.value,
    redirects,
    timeLimit: timeLimit(request, options),
    statusCheck: statusCheck(request, options),
    retry: retryPolicy(request, options),
    responseSteps: steps,
    showsStatus: steps.includes('status'),
    saved: typeof output.body === 'object' ? output.body : undefined,
  }
}

/**
 * Whether a client that raises on an error status by itself has to be kept from that: curl goes on to
 * the next request, and shows the status that it is asked for.
 */
export const outlivesErrors = (request: Plan, requests: readonly Plan[]): boolean =>
  request.showsStatus || request !== requests.at(-1)
