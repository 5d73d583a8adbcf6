import type { Reading } from '../curl/request.js'
import type { Api, RuleContext } from '../rules/rule.js'
import { readAddresses } from './address.js'
import { doubtOf, type SpecApi } from './api.js'
import { type Endpoint, findEndpoint, pathSpan } from './endpoint.js'
import { type ApiFinding, code, type Quote } from './finding.js'
import type { Operation } from './operation.js'
import { RANK } from './routes.js'

const MOST_PREFIX_SEGMENTS = 4

const nameOf = ({ method, path }: Operation): string => code(`${method} ${path}`)

/** A spec as a sample in it sees it: the sample shows one operation, whichever host it names. */
export class OwnOperation implements Api {
  constructor(
    private readonly api: SpecApi,
    private readonly operation: Operation,
    /** A description may show other operations too. */
    private readonly isSample: boolean,
  ) {}

  check(reading: Reading, context: RuleContext): readonly ApiFinding[] | undefined {
    const { api, operation } = this
    const located = api.locate(reading, context.baseUrls, context.quote)
    const candidates = located ? [located] : this.onAnyHost(reading, context.quote)
    const own = candidates.find(({ operations }) => operations.includes(operation))
    if (own) return api.checkAt({ ...own, operations: [operation] }, reading, context)
    // A sample may first get a token, or make the thing that it then changes.
    const isOnlyRequest = this.isSample && context.source.match(/(?<![\w/-])curl\s/g)?.length === 1
    const endpoint = isOnlyRequest ? candidates[0] : located
    if (!endpoint) return undefined
    const findings = api.checkAt(endpoint, reading, context)
    const [called] = endpoint.operations
    if (!isOnlyRequest || !called || endpoint.finding) return findings
    const isSamePath = called.path === operation.path
    const misplaced: ApiFinding = {
      rule: isSamePath ? 'wrong-method' : 'unknown-endpoint',
      // A retired operation may show its successor.
      severity: operation.node.deprecated === true ? 'info' : 'warning',
      span:
        (isSamePath && reading.args.last('request')?.value) || pathSpan(endpoint.segments, reading),
      message: `This sample stands under ${nameOf(operation)}, but calls ${nameOf(called)}. Correct it, or move it there.`,
    }
    return [misplaced, ...findings]
  }

  /** Whether the request is one that this spec has a say in. */
  covers(reading: Reading, baseUrls: readonly string[]): boolean {
    const isOwn = ({ operations }: Endpoint): boolean => operations.includes(this.operation)
    return (
      this.isSample ||
      this.api.locate(reading, baseUrls) !== undefined ||
      this.onAnyHost(reading, () => '').some(isOwn)
    )
  }

  /** The likeliest first. */
  private onAnyHost(reading: Reading, quote: Quote): Endpoint[] {
    const { spec } = this.api
    const [{ segments = [] } = {}] = readAddresses(reading.url)
    const hasWord = (offset: number): boolean =>
      offset === 0 ||
      spec.routes.match(segments.slice(offset)).every(({ rank }) => rank.includes(RANK.literal))
    return Array.from({ length: MOST_PREFIX_SEGMENTS + 1 }, (_, offset) => offset)
      .filter((offset) => offset < Math.max(segments.length, 1) && hasWord(offset))
      .map((offset) => findEndpoint(segments, { offset, serves: () => true }, reading, spec, quote))
      .sort((a, b) => doubtOf(a) - doubtOf(b))
  }
}
