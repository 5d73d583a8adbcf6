import type { Reading } from '../curl/request.js'
import { outline } from '../request/value.js'
import type { RuleContext } from '../rules/rule.js'
import { hidesOptions } from '../rules/support/positional.js'
import { allOrNone, rewrite } from '../rules/support/rewrite.js'
import { HOLE } from '../shell/bash/word.js'
import type { Span } from '../text/diagnostic.js'
import type { Segment } from './address.js'
import { type ApiFinding, code, correction, series } from './finding.js'
import { flatten } from './near-miss.js'
import { ANY, METHODS, type Operation } from './operation.js'
import { type Match, RANK, segmentsOf } from './routes.js'
import { hasType, isStandIn } from './scalar.js'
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
const PLAIN_WORD = /^_?[a-z]+(?:[-_][a-z]+)*$/i

export function pathSpan(segments: readonly Segment[], reading: Reading): Span {
  const { start, end } = reading.url
  const first = segments[0]?.word.start ?? start
  const last = segments.at(-1)?.word.end ?? end
  // Some segments may come from a constant that is assigned elsewhere.
  return first > start && last <= end ? { start: first - '/'.length, end: last } : { start, end }
}

/** The segments that stand for a whole variable of the operation's path, each with its schema. */
export function pathValues(
  operation: Operation,
  segments: readonly Segment[],
  spec: Spec,
): { segment: Segment; schema: unknown }[] {
  const templates = segmentsOf(operation.path)
  if (templates.length !== segments.length) return []
  return segments.flatMap((segment, index) => {
    const name = /^\{([^{}]*)\}$/.exec(templates[index] ?? '')?.[1]
    // `/plants/plant_id` names its variable.
    const isValue =
      name && !segment.text.includes(HOLE) && !flatten(segment.text).endsWith(flatten(name))
    return isValue ? [{ segment, schema: spec.inputsOf(operation).path.get(name) }] : []
  })
}

class Search {
  private readonly method: string

  constructor(
    private readonly segments: readonly Segment[],
    private readonly reading: Reading,
    private readonly spec: Spec,
    private readonly context: RuleContext,
  ) {
    this.method = outline(reading.request.method).toUpperCase()
  }

  find(): Omit<Endpoint, 'segments'> {
    const matches = this.spec.routes.match(this.segments)
    const [closest] = matches
    const served = matches.find((match) => this.serves(match))
    const operations = served && !served.rank.includes(RANK.guess) ? this.operationsOf(served) : []
    if (served && served === closest && !this.isDoubtful(served)) return { operations }

    const near = this.spec.routes.matchNearly(this.segments)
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
    if (closest && !this.isUnlikely(closest) && !closest.rank.includes(RANK.guess)) {
      return { operations: [], finding: this.wrongMethod(closest, !mayBeId) }
    }
    if (served || this.segments.some(({ word }) => /^(?:\.{3}|…)$/.test(word.text))) {
      return { operations }
    }
    return { operations: [], finding: this.unknown(corrected ?? near[0], false) }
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
  private isDoubtful({ rank }: Match): boolean {
    return (
      rank.startsWith(RANK.rest) ||
      this.segments.some(
        ({ text }, index) => rank[index] === RANK.variable && PLAIN_WORD.test(text),
      )
    )
  }

  /** Whether the path fits only by a stretch: a word for a number, or slashes in a variable. */
  private isUnlikely({ rank, operations: [operation] }: Match): boolean {
    if (!operation || rank.startsWith(RANK.rest)) return true
    return pathValues(operation, this.segments, this.spec).some(({ segment: { text }, schema }) => {
      const shapes = this.spec.shapes.of(schema)
      return (
        PLAIN_WORD.test(text) && !shapes.some((shape) => hasType({ type: 'text', text }, shape))
      )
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
      message: `The spec has no path ${this.context.quote(path)}. ${advice}`,
      fix: isSure && near?.typo ? correction(near.typo.segment.word, near.typo.miss) : undefined,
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
    const [meant, other] = operations.filter(
      (operation) => spec.inputsOf(operation).bodies.size > 0,
    )
    const canFix =
      isSure &&
      typed &&
      reading.request.body &&
      !other &&
      meant?.method.startsWith('P') &&
      method.startsWith('P')
    const sent = typed ? '' : ', which curl sends here without `-X`'
    return {
      rule: 'wrong-method',
      severity: isSure ? 'warning' : 'info',
      span: typed ?? pathSpan(segments, reading),
      message: `The spec lists ${code(operations[0]?.path)} without ${code(method)}${sent}. Use ${series(listed.map(code), 'or')}.`,
      fix: canFix && meant ? allOrNone([rewrite(typed, meant.method)]) : undefined,
    }
  }
}

export function findEndpoint(
  segments: readonly Segment[],
  reading: Reading,
  spec: Spec,
  context: RuleContext,
): Endpoint {
  return { segments, ...new Search(segments, reading, spec, context).find() }
}
