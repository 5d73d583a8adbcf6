// Not a validator: it has to pass placeholders, and to tell a typo from a gap in the spec.
import type { RuleContext } from '../rules/rule.js'
import { split } from './address.js'
import { type ApiFinding, code, correction, series } from './finding.js'
import { findNearMiss, flatten } from './near-miss.js'
import type { ArraySample, Member, ObjectSample, Sample, Scalar } from './sample.js'
import { compareScalar, isStandIn, mayBeStandIn, typeMismatch } from './scalar.js'
import type { Shape } from './shape.js'
import type { Spec } from './spec.js'

interface Verdict {
  readonly findings: readonly ApiFinding[]
  /** How much speaks for the schema being the one that the author had in mind. */
  readonly fit: number
  /** Whether a field such as `type` has a value that belongs to another schema. */
  readonly isOtherKind?: boolean
}

interface Surroundings {
  readonly sample: ObjectSample
  readonly shape: Shape
  /** The shape, and the others that the object may have. */
  readonly branches: readonly Shape[]
  readonly given: Set<string>
}

const PASS: Verdict = { findings: [], fit: 0 }
const FIT = { name: 2, typo: 1, tag: 2, missing: -1, refused: -2, mismatch: -2, otherTag: -6 }
/** Branches inside branches multiply. Past this many steps, the rest is taken as it is. */
const MOST_STEPS = 20_000

const NOUNS = { 'unknown-parameter': 'query parameter', 'unknown-field': 'field' } as const

const sum = (verdicts: readonly Verdict[]): Verdict => ({
  findings: verdicts.flatMap(({ findings }) => findings),
  fit: verdicts.reduce((total, { fit }) => total + fit, 0),
})

const allows = ({ types }: Shape, type: string): boolean => types?.includes(type) ?? true

const differsInNumber = (a: string, b: string | undefined): boolean =>
  a === `${b}s` || b === `${a}s`

/** Passes if any branch passes, and else reports the nearest. */
function chooseBranch(verdicts: readonly Verdict[]): Verdict {
  const best = verdicts.reduce((a, b) => (b.fit > a.fit ? b : a))
  if (verdicts.length === 1) return best
  const passing = verdicts.filter(({ findings }) => findings.length === 0)
  if (passing.length > 0) {
    // An open object passes any typo, so a branch that knows more of the fields has the say.
    const isClearlyBest = passing.every(({ fit }) => fit < best.fit) && !best.isOtherKind
    return {
      findings: isClearlyBest ? best.findings.filter(({ isTypo }) => isTypo) : [],
      fit: best.fit,
    }
  }
  // The spec lacks this kind of object, so the fields of another kind say nothing about it.
  const findings = best.isOtherKind
    ? best.findings.filter(({ rule }) => rule === 'schema-mismatch')
    : best.findings
  return { findings, fit: best.fit }
}

class Comparison {
  private steps = 0

  constructor(
    private readonly rule: keyof typeof NOUNS,
    private readonly spec: Spec,
    private readonly context: RuleContext,
    private readonly root: Sample,
  ) {}

  compare(sample: Sample, schema: unknown): Verdict {
    if (sample.type === 'unknown' || schema === undefined) return PASS
    if (++this.steps > MOST_STEPS) return PASS
    const shapes = this.spec.shapes.of(schema)
    if (sample.type !== 'object' && sample.type !== 'array') return this.scalar(sample, shapes)
    const typed = shapes.filter((shape) => allows(shape, sample.type))
    if (typed.length > 0) {
      // A branch that says nothing about the content takes all of it.
      const isFree = ({ fields, items, otherFields, isClosed, required }: Shape): boolean =>
        fields.size + required.length === 0 && !items && !otherFields && !isClosed
      if (typed.length > 1 && typed.some(isFree)) return PASS
      return chooseBranch(
        typed.map((shape) =>
          sample.type === 'object' ? this.object(sample, shape, typed) : this.array(sample, shape),
        ),
      )
    }
    if (sample.type === 'object' && sample.isFromPairs) {
      return this.compare(sample, shapes.find((shape) => allows(shape, 'array'))?.items)
    }
    return { findings: [typeMismatch(sample, shapes)], fit: FIT.mismatch }
  }

  private array({ items }: ArraySample, shape: Shape): Verdict {
    return sum(items.map((item) => this.compare(item, shape.items)))
  }

  private scalar(sample: Scalar, shapes: readonly Shape[]): Verdict {
    const finding = compareScalar(sample, shapes, this.context)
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
    if (!/[,| ]/.test(text)) return this.compare(sample, items)
    if (text !== span.text || /^[[{]/.test(text)) return PASS
    if (this.compare({ ...sample, type: 'string' }, items).findings.length === 0) return PASS
    const parts = split(span, /[,| ]/g).filter((part) => part.text !== '')
    return sum(parts.map((part) => this.compare({ ...sample, span: part, text: part.text }, items)))
  }

  private object(sample: ObjectSample, shape: Shape, branches: readonly Shape[]): Verdict {
    const given = new Set(sample.members.map(({ name }) => name))
    const verdicts = sample.members.map((member) =>
      shape.fields.has(member.name) || shape.required.includes(member.name)
        ? this.declared(member, shape.fields.get(member.name))
        : this.undeclared(member, { sample, shape, branches, given }),
    )
    const isPartial = sample.isPartial || sample.members.some(({ name }) => isStandIn(name))
    const missing = shape.required.filter(
      (name) =>
        !isPartial &&
        !given.has(name) &&
        !this.spec.shapes.of(shape.fields.get(name)).some(({ isSupplied }) => isSupplied),
    )
    if (missing.length > 0) {
      const noun = `${NOUNS[this.rule]}${missing.length > 1 ? 's' : ''}`
      const message = `The spec requires the ${noun} ${series(missing.map(code), 'and')} here. Add what is missing.`
      verdicts.push({
        findings: [{ rule: 'missing-required', severity: 'info', span: sample.span, message }],
        fit: FIT.missing * missing.length,
      })
    }
    return { ...sum(verdicts), isOtherKind: verdicts.some(({ isOtherKind }) => isOtherKind) }
  }

  private declared({ span, value }: Member, schema: unknown): Verdict {
    const verdict = this.compare(value, schema)
    const findings = [...verdict.findings]
    if (this.spec.shapes.of(schema).every(({ isDeprecated }) => isDeprecated)) {
      const message = `The spec marks the ${NOUNS[this.rule]} ${this.context.quote(span)} as deprecated. Show what replaces it.`
      findings.push({ rule: 'deprecated-api', severity: 'info', span, message })
    }
    return { ...verdict, findings, fit: verdict.fit + FIT.name }
  }

  /** Adds the name that was meant to `given`, so that it is not reported as missing too. */
  private undeclared({ name, span, value }: Member, within: Surroundings): Verdict {
    const { sample, shape, branches, given } = within
    if (shape.isPartial || isStandIn(name) || ++this.steps > MOST_STEPS) return PASS
    const miss = findNearMiss(
      name,
      [...shape.fields.keys()].filter((other) => !given.has(other)),
    )
    const isInOtherBranch = branches.some(({ fields }) => fields.has(name))
    const isRestyled = miss !== undefined && flatten(miss.name) === flatten(name)
    // A map takes any key, so `labels` beside `label` is no slip there.
    const isKey = shape.otherFields !== undefined && differsInNumber(name, miss?.name)
    const isSure =
      miss?.isSlip &&
      !isInOtherBranch &&
      !isKey &&
      (isRestyled || !this.spec.document.names.has(name))
    if (!isSure && mayBeStandIn(name)) return PASS
    if (!isSure && shape.otherFields) return this.compare(value, shape.otherFields)

    const isQuery = this.rule === 'unknown-parameter' && sample === this.root
    // A query is put together from several schemas, and servers seldom refuse more of it.
    const isRefused = shape.isClosed && !isQuery
    const suggestion = miss?.isSlip && !isInOtherBranch ? miss : undefined
    if (!suggestion && !isRefused && !isQuery) return PASS
    if (suggestion) given.add(suggestion.name)
    const advice = suggestion
      ? `. Did you mean ${code(suggestion.name)}?`
      : `${isRefused ? ', and allows no others' : ''}. Remove it, or add it to the spec.`
    const finding: ApiFinding = {
      rule: this.rule,
      severity: isSure || (isRefused && !isInOtherBranch) ? 'warning' : 'info',
      span,
      message: `The spec has no ${NOUNS[this.rule]} ${this.context.quote(span)} here${advice}`,
      isTypo: isSure,
      fix: isSure ? correction(span, miss) : undefined,
    }
    return { findings: [finding], fit: isSure ? FIT.typo : isRefused ? FIT.refused : 0 }
  }
}

/** `rule` is the one that reports a name. */
export function compare(
  sample: Sample,
  schema: unknown,
  rule: keyof typeof NOUNS,
  spec: Spec,
  context: RuleContext,
): readonly ApiFinding[] {
  return new Comparison(rule, spec, context, sample).compare(sample, schema).findings
}
