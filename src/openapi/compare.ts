// Not a validator: it has to pass placeholders, and to tell a typo from a gap in the spec.
import { split } from './address.js'
import { discriminate } from './discriminator.js'
import {
  type ApiFinding,
  code,
  codeSeries,
  correction,
  differsInNumber,
  type Quote,
} from './finding.js'
import { Dictionary } from './near-miss.js'
import { once } from './once.js'
import type { ArraySample, Member, ObjectSample, Sample, Scalar } from './sample.js'
import { compareScalar, isStandIn, mayBeStandIn, typeMismatch, valueTypo } from './scalar.js'
import { allows, fieldNames, type Shape } from './shape.js'
import type { Spec } from './spec.js'
import { chooseBranch, FIT, PASS, sum, type Verdict } from './verdict.js'

/** What is compared. */
export type Part = 'query' | 'body' | 'response'

interface Surroundings {
  readonly sample: ObjectSample
  readonly shape: Shape
  /** The shapes that the object may have, this one included. */
  readonly branches: readonly Shape[]
  readonly given: Set<string>
}

/** Branches inside branches multiply. */
const MOST_STEPS = 500_000
const LIST_SEPARATOR = /[,| \t]/g

const namesOf = once(
  ({ fields, conditional }: Shape) => new Dictionary([...fields.keys(), ...conditional]),
)

/** A branch that says nothing about the content takes all of it. */
const isFree = ({ fields, items, otherFields, isClosed, required }: Shape): boolean =>
  fields.size + required.size === 0 && !items && !otherFields && !isClosed

class Comparison {
  /** Where the spec had more branches than can be followed. */
  abridgedAt: Exclude<Sample, { type: 'unknown' }> | undefined
  private steps = 0
  private readonly noun: string
  /** The branches of a recursive schema lead to the same value and schema again and again. */
  private readonly verdictsOf = once((_: Sample) => new Map<readonly Shape[], Verdict>())

  constructor(
    private readonly part: Part,
    private readonly spec: Spec,
    private readonly quote: Quote,
    private readonly root: Sample,
  ) {
    this.noun = part === 'query' ? 'query parameter' : 'field'
  }

  compare(sample: Sample, schema: unknown): Verdict {
    if (sample.type === 'unknown' || schema === undefined) return PASS
    const shapes = this.spec.shapes.of(schema)
    const verdicts = this.verdictsOf(sample)
    const known = verdicts.get(shapes)
    if (known) return known
    const isSpent = this.steps > MOST_STEPS
    if (isSpent || shapes.some(({ isAbridged }) => isAbridged)) this.abridgedAt ??= sample
    if (isSpent) return PASS
    const isScalar = sample.type !== 'object' && sample.type !== 'array'
    const verdict = isScalar ? this.scalar(sample, shapes) : this.collection(sample, shapes)
    verdicts.set(shapes, verdict)
    return verdict
  }

  private collection(sample: ObjectSample | ArraySample, shapes: readonly Shape[]): Verdict {
    const typed = shapes.filter((shape) => allows(shape, sample.type))
    if (typed.length === 0) {
      if (sample.type === 'object' && sample.isFromPairs) {
        return this.compare(sample, shapes.find((shape) => allows(shape, 'array'))?.items)
      }
      return { findings: [typeMismatch(sample, shapes)], fit: FIT.mismatch }
    }
    const candidates = typed.length < shapes.length ? typed : shapes
    const { shapes: branches, typo } =
      sample.type === 'object'
        ? discriminate(sample, candidates, this.spec.shapes)
        : { shapes: candidates }
    if (branches.length > 1 && branches.some(isFree)) return PASS
    const verdict = chooseBranch(
      branches.map((shape) => {
        this.steps += 1 + (sample.type === 'object' ? sample.members : sample.items).length
        return sample.type === 'object'
          ? this.object(sample, shape, branches)
          : sum(sample.items.map((item) => this.compare(item, shape.items)))
      }),
    )
    if (!typo) return verdict
    return sum([verdict, { findings: [valueTypo(typo.value, typo.miss, this.quote)], fit: 0 }])
  }

  private scalar(sample: Scalar, shapes: readonly Shape[]): Verdict {
    const finding = compareScalar(
      sample,
      shapes,
      this.spec.document,
      this.quote,
      this.part === 'response',
    )
    if (!finding) return { findings: [], fit: shapes.some(({ values }) => values) ? FIT.tag : 0 }
    const list = shapes.find(({ types }) => types?.includes('array'))
    if (sample.type === 'text' && list) return this.textList(sample, list)
    if (finding.isTypo) return { findings: [finding], fit: FIT.typo }
    const isOtherKind = shapes.every(({ values }) => values)
    return { findings: [finding], fit: isOtherKind ? FIT.otherTag : FIT.mismatch, isOtherKind }
  }

  /** `a,b`, or one item of a list whose name is repeated. */
  private textList(sample: Scalar, { items }: Shape): Verdict {
    const { text, span } = sample
    if (text.search(LIST_SEPARATOR) < 0) return this.compare({ ...sample }, items)
    if (text !== span.text || /^[[{]/.test(text)) return PASS
    if (this.compare({ ...sample, type: 'string' }, items).findings.length === 0) return PASS
    const parts = split(span, LIST_SEPARATOR).filter((part) => part.text !== '')
    return sum(parts.map((part) => this.compare({ ...sample, span: part, text: part.text }, items)))
  }

  private object(sample: ObjectSample, shape: Shape, branches: readonly Shape[]): Verdict {
    const given = new Set(sample.members.map(({ name }) => name))
    const verdicts = sample.members.map((member) =>
      shape.fields.has(member.name) || shape.required.has(member.name)
        ? this.declared(member, shape.fields.get(member.name))
        : this.undeclared(member, { sample, shape, branches, given }),
    )
    return {
      ...sum([...verdicts, this.missing(sample, shape, given)]),
      isOtherKind: verdicts.some(({ isOtherKind }) => isOtherKind),
    }
  }

  private missing(sample: ObjectSample, shape: Shape, given: ReadonlySet<string>): Verdict {
    const { span, members, isPartial } = sample
    if (this.part === 'response' || isPartial || members.some(({ name }) => isStandIn(name))) {
      return PASS
    }
    const missing = [...shape.required].filter(
      (name) =>
        !given.has(name) &&
        !this.spec.shapes.of(shape.fields.get(name)).some(({ isSupplied }) => isSupplied),
    )
    if (missing.length === 0) return PASS
    const noun = `${this.noun}${missing.length > 1 ? 's' : ''}`
    const message = `The spec requires the ${noun} ${codeSeries(missing, 'and')} here. Add what is missing.`
    return {
      findings: [{ rule: 'missing-required', severity: 'info', span, message }],
      fit: FIT.missing * missing.length,
    }
  }

  private declared({ span, value }: Member, schema: unknown): Verdict {
    const verdict = this.compare(value, schema)
    const findings = [...verdict.findings]
    const shapes = this.spec.shapes.of(schema)
    if (this.part !== 'response' && shapes.every(({ isDeprecated }) => isDeprecated)) {
      const message = `The spec marks the ${this.noun} ${this.quote(span)} as deprecated. Show what replaces it.`
      findings.push({ rule: 'deprecated-api', severity: 'info', span, message })
    }
    return { ...verdict, findings, fit: verdict.fit + FIT.name }
  }

  /** Whether the API uses this name somewhere. Then it is seldom a typo. */
  private isInUse(name: string): boolean {
    const { names, responseNames } = this.spec.document
    return names.has(name) || (this.part === 'response' && responseNames.has(name))
  }

  /** Adds the name that was meant to `given`, so that it is not reported as missing too. */
  private undeclared({ name, span, value }: Member, within: Surroundings): Verdict {
    const { sample, shape, branches, given } = within
    const { discriminator } = shape
    const isNamed = shape.conditional.has(name) || name === discriminator?.field
    if (shape.isPartial || isNamed || isStandIn(name)) return PASS
    const miss = namesOf(shape).findNearMiss(name, given)
    const isInOtherBranch = fieldNames(branches).has(name)
    const meant = miss?.isSlip && !isInOtherBranch ? miss : undefined
    // A map takes any key, so `labels` beside `label` is no slip there.
    const isKey = meant && shape.otherFields !== undefined && differsInNumber(name, meant.name)
    // The object may be of a subtype, with fields of its own.
    const mayExtend = discriminator?.isParent === true
    const isSure = meant && !isKey && ((meant.edits === 0 && !mayExtend) || !this.isInUse(name))
    if (!isSure && (mayExtend || mayBeStandIn(name))) return PASS
    if (!isSure && shape.otherFields) return this.compare(value, shape.otherFields)

    const isQuery = this.part === 'query' && sample === this.root
    // A query is put together from several schemas, and servers seldom refuse more of it.
    const isRefused = shape.isClosed && !isQuery
    // A spec leaves out more of what a server takes than of what it sends.
    const listsAll =
      !shape.isOpen && (isQuery || (this.part === 'response' && shape.fields.size > 0))
    if (!meant && !isRefused && !listsAll) return PASS
    if (meant) given.add(meant.name)
    const advice = meant
      ? `. Did you mean ${code(meant.name)}?`
      : `${isRefused ? ', and allows no others' : ''}. Remove it, or add it to the spec.`
    const fitsMeant = (): boolean =>
      this.compare(value, meant && shape.fields.get(meant.name)).findings.every((it) => it.isTypo)
    const finding: ApiFinding = {
      rule: this.part === 'query' ? 'unknown-parameter' : 'unknown-field',
      severity: isSure || (isRefused && !isInOtherBranch) ? 'warning' : 'info',
      span,
      message: `The spec has no ${this.noun} ${this.quote(span)} here${advice}`,
      ...(isSure && { isTypo: true, ...correction(span, meant, !fitsMeant()) }),
    }
    return { findings: [finding], fit: isSure ? FIT.typo : isRefused ? FIT.refused : 0 }
  }
}

export function compare(
  sample: Sample,
  schema: unknown,
  part: Part,
  spec: Spec,
  quote: Quote,
): readonly ApiFinding[] {
  const comparison = new Comparison(part, spec, quote, sample)
  const { findings } = comparison.compare(sample, schema)
  const span = comparison.abridgedAt?.span
  if (!span) return findings
  const message =
    'The schema of this value has too many branches to follow, so not all of it was compared.'
  return [...findings, { rule: 'schema-mismatch', severity: 'info', span, message }]
}
