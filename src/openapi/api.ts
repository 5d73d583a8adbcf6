import type { Reading } from '../curl/request.js'
import type { RequestOperation } from '../request/model.js'
import { outline } from '../request/value.js'
import type { Api, ExampleResponse, Finding, RuleContext } from '../rules/rule.js'
import { readAddresses, type Segment } from './address.js'
import { describeOperation } from './describe.js'
import { type Endpoint, findEndpoint } from './endpoint.js'
import type { ApiFinding, Quote } from './finding.js'
import { isNode, nodeOf } from './node.js'
import { ANY, type Operation } from './operation.js'
import { findLostPrefix } from './prefix.js'
import type { LoadFile } from './references.js'
import { checkOperation } from './request.js'
import { checkResponse } from './response.js'
import { Spec } from './spec.js'

export interface ApiOptions {
  /** URL prefixes or variables that stand for this spec's servers. */
  readonly baseUrls?: readonly string[]
}

/** Why a parsed file is no spec that can be read, and the key at fault. */
export function findFault(document: unknown): { key: string; reason: string } | undefined {
  const { openapi, swagger, paths } = nodeOf(document)
  const key = openapi === undefined ? 'swagger' : 'openapi'
  const version = openapi ?? swagger
  if (version === undefined) {
    return { key, reason: 'This is no OpenAPI document: it has no "openapi" or "swagger" field.' }
  }
  if (typeof version === 'object' || !/^[23](?:\.|$)/.test(String(version))) {
    return { key, reason: 'This version is not supported. Use Swagger 2.0 or OpenAPI 3.' }
  }
  if (isNode(paths ?? {})) return undefined
  return { key: 'paths', reason: '"paths" must be an object with one key for each path.' }
}

export function doubtOf({ operations, finding }: Endpoint): number {
  if (!finding) return operations.length > 0 ? 0 : 1
  return finding.severity === 'warning' ? 2 : 3
}

/** Whether the spec has nothing like the request's path. */
export const isUnlisted = ({ operations, finding }: Endpoint): boolean =>
  operations.length === 0 && finding?.rule === 'unknown-endpoint' && finding.severity === 'info'

const weightOf = (findings: readonly ApiFinding[]): number =>
  findings.reduce((total, { severity }) => total + (severity === 'warning' ? 3 : 1), 0)

interface Listed {
  readonly operation: Operation
  /** What follows the base URL. */
  readonly segments: readonly Segment[]
}

export class SpecApi implements Api {
  readonly spec: Spec

  constructor(
    document: unknown,
    /** The file, for messages. */
    readonly name: string,
    private readonly baseUrls: readonly string[],
    load?: LoadFile,
  ) {
    const fault = findFault(document)
    if (fault || !isNode(document)) throw new TypeError(fault?.reason)
    this.spec = new Spec(document, name, load)
  }

  /** Undefined for a request to another API. `quote` is for the message of a finding. */
  locate(
    reading: Reading,
    siteUrls: readonly string[],
    quote: Quote = () => '',
  ): Endpoint | undefined {
    const baseUrls = [...new Set([...this.baseUrls, ...siteUrls])]
    for (const address of readAddresses(reading.url)) {
      const mounts = this.spec.servers.mountsOf(address, baseUrls)
      const [endpoint] = mounts
        .map((mount) => findEndpoint(address.segments, mount, reading, this.spec, quote))
        .sort((a, b) => doubtOf(a) - doubtOf(b))
      const isLost = !endpoint || isUnlisted(endpoint)
      const found = (isLost && findLostPrefix(address, mounts, reading, this.spec)) || endpoint
      if (found) return found
    }
    return undefined
  }

  /** Undefined unless the spec lists the request's server, path and method. */
  listed(reading: Reading, baseUrls: readonly string[]): Listed | undefined {
    const { operations = [], segments = [], finding } = this.locate(reading, baseUrls) ?? {}
    const method = outline(reading.request.method).toUpperCase()
    const operation = operations.find((it) => it.method === method || it.method === ANY)
    return operation && !finding ? { operation, segments } : undefined
  }

  operationOf(reading: Reading, baseUrls: readonly string[]): RequestOperation | undefined {
    const found = this.listed(reading, baseUrls)
    return found && describeOperation(found.operation, found.segments, reading.request, this.spec)
  }

  checkResponse(
    reading: Reading,
    response: ExampleResponse,
    baseUrls: readonly string[],
  ): Finding[] | undefined {
    const found = this.listed(reading, baseUrls)
    return found && checkResponse(found.operation, response, this.spec)
  }

  check(reading: Reading, context: RuleContext): readonly ApiFinding[] | undefined {
    const endpoint = this.locate(reading, context.baseUrls, context.quote)
    return endpoint && this.checkAt(endpoint, reading, context)
  }

  checkAt(endpoint: Endpoint, reading: Reading, context: RuleContext): readonly ApiFinding[] {
    const { operations, segments, finding } = endpoint
    const [findings = []] = operations
      .map((operation) => checkOperation(operation, segments, reading, this.spec, context))
      .sort((a, b) => weightOf(a) - weightOf(b))
    return finding ? [finding, ...findings] : findings
  }

  /** Options are written as JSON for cache keys, and a document is large and may hold cycles. */
  toJSON(): string {
    return this.name
  }
}

/** Not `instanceof`: each entry point has its own copy of the class. */
export const isSpecApi = (api: Api): api is SpecApi => 'spec' in api

/**
 * Makes a value for the `openapi` option from a parsed Swagger 2.0 or OpenAPI 3 document. What lies
 * behind a `$ref` to another file is not checked. Throws a `TypeError` for any other document.
 */
export function createApi(document: unknown, { baseUrls = [] }: ApiOptions = {}): Api {
  return new SpecApi(document, 'openapi', baseUrls)
}
