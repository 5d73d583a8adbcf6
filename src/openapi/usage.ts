import type { Reading } from '../curl/request.js'
import type { Api, RuleContext } from '../rules/rule.js'
import { maskSecrets } from '../rules/support/secrets.js'
import { HOLE } from '../shell/bash/word.js'
import { readAddresses } from './address.js'
import { isSpecApi, isUnlisted, type SpecApi } from './api.js'
import { code, series } from './finding.js'
import type { Operation } from './operation.js'
import { OwnOperation } from './own-operation.js'
import { RANK } from './routes.js'

const MOST_PREFIX_SEGMENTS = 4
const MOST_SUGGESTED = 3

/** What the examples of one run show of a spec. */
class Tally {
  readonly shown = new Set<Operation>()
  private hasExample = false
  private hasMatch = false
  /** How many examples each base URL would bring under the spec. */
  private readonly candidates = new Map<string, number>()

  constructor(readonly api: SpecApi) {}

  /** Returns whether the request is one to this API. */
  add(reading: Reading, baseUrls: readonly string[]): boolean {
    const endpoint = this.api.locate(reading, baseUrls)
    for (const operation of endpoint?.operations ?? []) this.shown.add(operation)
    this.hasExample = true
    this.hasMatch ||= endpoint !== undefined && !isUnlisted(endpoint)
    if (!this.hasMatch) this.noteCandidate(reading)
    return endpoint !== undefined
  }

  private noteCandidate({ url }: Reading): void {
    const [address] = readAddresses(url)
    if (!address) return
    const { origin, segments } = address
    for (let offset = 0; offset <= MOST_PREFIX_SEGMENTS; offset++) {
      const [match] = this.api.spec.routes.match(segments.slice(offset))
      const path = segments.slice(0, offset).map(({ word }) => word.text)
      const base = [origin, ...path].join('/')
      if (!match?.rank.includes(RANK.literal) || base.includes(HOLE)) continue
      this.candidates.set(base, (this.candidates.get(base) ?? 0) + 1)
      return
    }
  }

  notices(name: string): string[] {
    const unresolved = [...this.api.spec.document.unresolved].sort().map(code)
    const unchecked = `${name}: What lies behind ${series(unresolved, 'and')} is not checked. A $ref has to lead to a place in a local file, and nothing is fetched.`
    const bases = [...this.candidates]
      .sort(([, a], [, b]) => b - a)
      .slice(0, MOST_SUGGESTED)
      .map(([base]) => maskSecrets(base))
    const advice =
      bases.length > 0
        ? `Its paths fit with "baseUrls": ${JSON.stringify(bases)}.`
        : 'An example is checked when its URL starts with one of the spec\'s servers or of "baseUrls".'
    return [
      ...(unresolved.length > 0 ? [unchecked] : []),
      ...(this.hasMatch || !this.hasExample ? [] : [`${name} matches no example. ${advice}`]),
    ]
  }
}

export interface Coverage {
  /** The spec's file. */
  readonly name: string
  readonly operations: readonly Operation[]
  readonly shown: ReadonlySet<Operation>
}

/** Follows one run over many pages, for what only all of them together can tell. */
export class Usage {
  examples = 0
  /** The examples that some spec has a say in. */
  compared = 0
  private readonly tallies: ReadonlyMap<Api, Tally>

  constructor(apis: readonly Api[]) {
    this.tallies = new Map(apis.filter(isSpecApi).map((api) => [api, new Tally(api)]))
  }

  add(
    readings: readonly Reading[],
    { apis, baseUrls }: Pick<RuleContext, 'apis' | 'baseUrls'>,
  ): void {
    for (const reading of readings) {
      const covered = apis.map((api) => {
        if (api instanceof OwnOperation) return api.covers(reading, baseUrls)
        return (
          this.tallies.get(api)?.add(reading, baseUrls) ??
          (isSpecApi(api) && !!api.locate(reading, baseUrls))
        )
      })
      this.examples++
      if (covered.includes(true)) this.compared++
    }
  }

  /** One line for each spec that matches no example, and for each that is partly out of reach. */
  notices(display: (path: string) => string): string[] {
    return [...this.tallies.values()].flatMap((tally) => tally.notices(display(tally.api.name)))
  }

  coverage(): Coverage[] {
    return [...this.tallies.values()].map(({ api, shown }) => ({
      name: api.name,
      operations: api.spec.operations,
      shown,
    }))
  }
}
