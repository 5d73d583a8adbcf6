import type { Reading } from '../curl/request.js'
import { outline } from '../request/value.js'
import { hidesOptions } from '../rules/support/positional.js'
import type { Span } from '../text/diagnostic.js'
import { type Segment, spell } from './address.js'
import { type ApiFinding, code, codeSeries, correction, type Quote } from './finding.js'
import { methodFix } from './method-fix.js'
import { ANY, METHODS, type Operation } from './operation.js'
import { pathValues } from './path-values.js'
import { type Match, RANK, VERB } from './routes.js'
import { hasType, isStandIn } from './scalar.js'
import type { Mount } from './servers.js'
import type { Spec } from './spec.js'

/** What a request's method and path lead to. */
export interface Endpoint {
  /** What follows the base URL. */
  readonly segments: readonly Segment[]
  /** Several where a spec lists one path more than once. Empty if it cannot be told. */
  readonly operations: readonly Operation[]
  readonly finding?: ApiFinding
}

/** Words that servers take in place of an id, also where the spec lists them for one method only. */
const ALIAS = /^@?(?:me|self|current|latest|default|primary|all)$/
/** A placeholder with such a name stands for a value, and not for a word of the path. */
const NAMES_VALUE = /(?:id|name|slug|key|number)\W*$/i
const PLAIN_WORD = /^_?[a-z]+(?:[-_][a-z]+)*$/i

export function pathSpan(segments: readonly Segment[], reading: Reading): Span {
  const { start, end } = reading.url
  const first = segments[0]?.word.start ?? start
  const last = segments.at(-1)?.word.end ?? end
  // Some segments may come from a constant that is assigned elsewhere.
  return first > start && last <= end ? { start: first - '/'.length, end: last } : { start, end }
}

class Search {
  private readonly method: string

  constructor(
    private readonly segments: readonly Segment[],
    private readonly mount: Mount,
    private readonly reading: Reading,
    private readonly spec: Spec,
    private readonly quote: Quote,
  ) {
    this.method = outline(reading.request.method).toUpperCase()
  }

  find(): Omit<Endpoint, 'segments'> {
    const anywhere = this.spec.routes.match(this.segments)
    const matches = this.onThisServer(anywhere)
    const [closest] = matches
    const served = matches.find((match) => this.serves(match) && !this.isFarGuess(match, closest))
    const [elsewhere] = anywhere
    if (!served && elsewhere && !elsewhere.rank.includes(RANK.guess)) {
      const operations = this.operationsOf(elsewhere)
      if (operations[0]) return { operations, finding: this.otherServer(operations[0]) }
    }
    const operations = served && !served.rank.includes(RANK.guess) ? this.operationsOf(served) : []
    if (served && served === closest && !this.isDoubtful(served)) return { operations }

    const near = this.onThisServer(this.spec.routes.matchNearly(this.segments))
    const corrected = near.find((match) => this.serves(match))
    // The typo may also fit a variable. Then it takes more to say that it is not an id.
    const mayBeId = served !== undefined && !this.isUnlikely(served)
    if (corrected?.typo?.miss.isSlip && (!mayBeId || corrected.typo.miss.name.length > 5)) {
      if (
        !closest?.rank.match(/^0*$/) &&
        !this.spec.routes.words.has(corrected.typo.segment.text)
      ) {
        return { operations: mayBeId ? operations : [], finding: this.unknown(corrected, !mayBeId) }
      }
    }
    if (served && served === closest) return { operations }
    if (served && ALIAS.test(this.segments[served.rank.indexOf(RANK.variable)]?.text ?? '')) {
      return { operations }
    }
    if (
      closest &&
      !this.isUnlikely(closest) &&
      !this.hasOwnVerb(closest) &&
      !closest.rank.includes(RANK.guess)
    ) {
      return { operations: [], finding: this.wrongMethod(closest, !mayBeId) }
    }
    if (served || this.segments.some(({ word }) => /^(?:\.{3}|…)$/.test(word.text))) {
      return { operations }
    }
    return { operations: [], finding: this.unknown(corrected ?? near[0], false) }
  }

  private onThisServer(matches: readonly Match[]): Match[] {
    return matches
      .map((match) => ({ ...match, operations: match.operations.filter(this.mount.serves) }))
      .filter(({ operations }) => operations.length > 0)
  }

  /** Whether it takes `<id>` for a word of the path, though a closer path has a variable there. */
  private isFarGuess({ rank }: Match, closest: Match | undefined): boolean {
    return this.segments.some(
      ({ word }, index) =>
        rank[index] === RANK.guess &&
        closest?.rank[index] === RANK.variable &&
        NAMES_VALUE.test(spell(word)),
    )
  }

  /** Whether a variable would have to hold the `:cancel` of a `POST /jobs/7:cancel`. */
  private hasOwnVerb({ rank }: Match): boolean {
    const last = this.segments.at(-1)?.text ?? ''
    return this.method === 'POST' && rank.endsWith(RANK.variable) && VERB.test(last)
  }

  private operationsOf({ operations }: Match): Operation[] {
    const own = operations.filter(({ method }) => method === this.method)
    const standIn = this.method === 'HEAD' ? 'GET' : ANY
    return own.length > 0
      ? own
      : operations.filter(({ method }) => method === standIn || method === ANY)
  }

  private serves(match: Match): boolean {
    const { method, reading } = this
    const isOverridden = reading.request.headers.some(({ name }) => /^x-.*method/i.test(name))
    const isHidden = !reading.args.isOn('request') && hidesOptions(reading.args)
    const isOpen = isOverridden || isStandIn(method) || /^(?:OPTIONS|METHOD|VERB)$/.test(method)
    return isOpen || isHidden || this.operationsOf(match).length > 0
  }

  /** Whether a word stands for one of the path's variables. */
  private isDoubtful(match: Match): boolean {
    const { rank } = match
    return (
      rank.startsWith(RANK.rest) ||
      this.hasOwnVerb(match) ||
      this.segments.some(
        ({ text }, index) => rank[index] === RANK.variable && PLAIN_WORD.test(text),
      )
    )
  }

  /** Whether the path fits only by a stretch: a word for a number, or slashes in a variable. */
  private isUnlikely({ rank, operations: [operation] }: Match): boolean {
    if (!operation || rank.startsWith(RANK.rest)) return true
    return pathValues(operation, this.segments, this.spec).some(({ value, schema }) => {
      const shapes = this.spec.shapes.of(schema)
      return PLAIN_WORD.test(value.text) && !shapes.some((shape) => hasType(value, shape))
    })
  }

  private unknown(near: Match | undefined, isSure: boolean): ApiFinding {
    const path = pathSpan(this.segments, this.reading)
    const advice = near?.typo
      ? `Did you mean ${code(near.operations[0]?.path)}?`
      : 'Correct it, or add it to the spec.'
    return {
      rule: 'unknown-endpoint',
      severity: isSure ? 'warning' : 'info',
      span: near?.typo?.segment.word ?? path,
      message: `The spec has no path ${this.quote(path)}. ${advice}`,
      ...(isSure && near?.typo && correction(near.typo.segment.word, near.typo.miss)),
    }
  }

  /** Only info, since a gateway often serves more than the spec says. */
  private otherServer(operation: Operation): ApiFinding {
    const servers = codeSeries(this.spec.servers.urlsOf(operation), 'or')
    return {
      rule: 'unknown-endpoint',
      severity: 'info',
      span: this.reading.url,
      message: `The spec does not list this server for ${code(`${operation.method} ${operation.path}`)}. Send it to ${servers}.`,
    }
  }

  private wrongMethod({ operations, rank }: Match, isOnlyPath: boolean): ApiFinding {
    const { method, reading, segments, spec } = this
    const listed = [...new Set(operations.map(({ method }) => method))]
    // `POST /plants/import` may be an endpoint that the spec lacks, and not a plant named `import`.
    const trailing = segments.slice(rank.search(new RegExp(`${RANK.variable}*$`)))
    const mayBeAction =
      trailing.some(({ text }) => PLAIN_WORD.test(text)) &&
      (method === 'POST' || method === 'GET' || trailing.length > 1)
    // Before OpenAPI 3.2, a spec had no way to list a method such as PURGE.
    const isSure = isOnlyPath && !mayBeAction && METHODS.includes(method) && method !== 'QUERY'
    const typed = reading.args.last('request')?.value.slice(0)
    const sent = typed ? '' : ', which curl sends here without `-X`'
    return {
      rule: 'wrong-method',
      severity: isSure ? 'warning' : 'info',
      span: typed ?? pathSpan(segments, reading),
      message: `The spec lists ${code(operations[0]?.path)} without ${code(method)}${sent}. Use ${codeSeries(listed, 'or')}.`,
      ...(isSure && methodFix(method, operations, reading, spec)),
    }
  }
}

export function findEndpoint(
  all: readonly Segment[],
  mount: Mount,
  reading: Reading,
  spec: Spec,
  quote: Quote,
): Endpoint {
  const segments = all.slice(mount.offset)
  return { segments, ...new Search(segments, mount, reading, spec, quote).find() }
}
