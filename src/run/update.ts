// What `--update` changes in a shown response: only the members that differ. The author's sample
// values, comments and `...` stay.

import { sourceOf } from '../page/fence.js'
import type { ShownMember, ShownObject } from '../page/shown-json.js'
import type { ShownResponse } from '../page/shown-response.js'
import type { Edit, Span } from '../text/diagnostic.js'
import { isSecretName } from '../text/secret-names.js'
import type { Difference } from './compare.js'
import { isObject, printJson, type RealValue } from './json.js'
import type { Secrets } from './secrets.js'

type Gone = Extract<Difference, { kind: 'gone' }>

const MOST_ITEMS = 2
const LONGEST_STRING = 200
const DEEPEST = 20

/** A real value that is fit for a page: short, and without secrets. */
function asSample(value: RealValue, name: string, secrets: Secrets, depth: number = 0): RealValue {
  if (depth > DEEPEST) return null
  if (Array.isArray(value))
    return value.slice(0, MOST_ITEMS).map((item) => asSample(item, name, secrets, depth + 1))
  if (isObject(value)) {
    const members = Object.entries(value).map(([key, member]) => [
      secrets.hide(key),
      asSample(member, key, secrets, depth + 1),
    ])
    return Object.fromEntries(members)
  }
  if (value === null || typeof value === 'boolean' || value === '') return value
  const isSecret = isSecretName(name, 'body') || secrets.areIn(`${value}`)
  if (typeof value !== 'string') return isSecret ? 0 : value
  return isSecret || value.length > LONGEST_STRING || secrets.mask(value) !== value ? '...' : value
}

class Rewriter {
  readonly edits: Edit[] = []

  constructor(
    private readonly source: string,
    private readonly secrets: Secrets,
  ) {}

  /** The blanks, and the `#` of commented output, at the start of the line that holds `offset`. */
  private marginAt(offset: number): string {
    const line = this.source.slice(this.source.lastIndexOf('\n', offset) + 1, offset)
    return /^[ \t#]*/.exec(line)?.[0] ?? ''
  }

  private isSpread = ({ start, end }: Span): boolean => this.source.slice(start, end).includes('\n')

  print(real: RealValue, name: string, at: number, isSpread: boolean): string {
    const text = printJson(asSample(real, name, this.secrets), '  ')
    if (isSpread) return text.replaceAll('\n', `\n${this.marginAt(at)}`)
    return text.replace(/,\n */g, ', ').replace(/\n */g, '')
  }

  replace(shown: Span, real: RealValue, path: string, whole: Span): void {
    const { start, end } = shown
    this.edits.push({ start, end, text: this.print(real, path, start, this.isSpread(whole)) })
  }

  mend(parent: ShownObject, gone: readonly Gone[]): void {
    const renamed = new Set<string>()
    const removed: ShownMember[] = []
    for (const { member, successor } of gone) {
      if (successor === undefined || renamed.has(successor)) removed.push(member)
      else {
        renamed.add(successor)
        this.edits.push({
          start: member.start,
          end: member.end,
          text: JSON.stringify(this.secrets.hide(successor)),
        })
      }
    }
    const added = Object.entries(parent.isAbridged ? {} : (gone[0]?.unshown ?? {})).filter(
      ([key]) => !renamed.has(key),
    )
    const [first, ...rest] = removed
    if (!first || added.length === 0) {
      this.remove(parent, removed)
      return
    }
    // What is new takes the place of the first member that is gone.
    const isSpread = this.isSpread(parent)
    const members = added.map(
      ([key, real]) =>
        `${JSON.stringify(this.secrets.hide(key))}: ${this.print(real, key, first.start, isSpread)}`,
    )
    const text = members.join(isSpread ? `,\n${this.marginAt(first.start)}` : ', ')
    this.edits.push({ start: first.start, end: first.value.end, text })
    this.remove(parent, rest)
  }

  private commaAfter({ value }: ShownMember): Span | undefined {
    const gap = /^\s*,/.exec(this.source.slice(value.end, value.end + 200))?.[0]
    return gap === undefined
      ? undefined
      : { start: value.end + gap.length - 1, end: value.end + gap.length }
  }

  private remove({ members }: ShownObject, removed: readonly ShownMember[]): void {
    const { source } = this
    const lastKept = members.findLast((member) => !removed.includes(member))
    const last = members.at(-1)
    const endsBare = last !== undefined && last !== lastKept && !this.commaAfter(last)
    const danglingComma = endsBare && lastKept && this.commaAfter(lastKept)
    if (danglingComma) this.edits.push({ ...danglingComma, text: '' })
    for (const member of removed) {
      const end = this.commaAfter(member)?.end ?? member.value.end
      const lineStart = source.lastIndexOf('\n', member.start)
      const restOfLine = /^[ \t]*(?:\/\/.*)?(?=\n)/.exec(source.slice(end))?.[0]
      const hasOwnLine =
        lineStart >= 0 &&
        restOfLine !== undefined &&
        /^[\s#]*$/.test(source.slice(lineStart, member.start))
      const isFirst =
        member.start < (lastKept?.start ?? 0) &&
        members.slice(0, members.indexOf(member)).every((it) => removed.includes(it))
      const blanksBefore = isFirst
        ? 0
        : (/ *$/.exec(source.slice(Math.max(member.start - 9, 0), member.start))?.[0].length ?? 0)
      const blanksAfter = isFirst ? (/^ */.exec(source.slice(end, end + 9))?.[0].length ?? 0) : 0
      this.edits.push(
        hasOwnLine
          ? { start: lineStart, end: end + restOfLine.length, text: '' }
          : { start: member.start - blanksBefore, end: end + blanksAfter, text: '' },
      )
    }
  }
}

export function updateFor(
  shown: ShownResponse,
  differences: readonly Difference[],
  secrets: Secrets,
): Edit[] {
  const rewriter = new Rewriter(sourceOf(shown.block), secrets)
  const byParent = new Map<ShownObject, Gone[]>()
  for (const difference of differences) {
    if (difference.kind === 'gone') {
      byParent.set(difference.parent, [...(byParent.get(difference.parent) ?? []), difference])
    } else {
      const whole = shown.json?.values.findLast(({ start }) => start <= difference.shown.start)
      rewriter.replace(difference.shown, difference.real, difference.path, whole ?? shown)
    }
  }
  for (const [parent, gone] of byParent) rewriter.mend(parent, gone)
  return rewriter.edits
}
