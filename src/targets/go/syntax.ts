// Go laid out as gofmt does it.
import { block, type Doc, join, type Maybe, mustBreak } from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import { characters } from '../../print/width.js'
import { escapeInvisible, escapeQuoted, spansLines } from '../write/escape.js'

/** gofmt never breaks a line, so nothing here depends on the width. */
export const PAGE: PageStyle = { width: Infinity, indent: '\t' }

const LONGEST_INLINE_LITERAL = 64

export function string(text: string, keepsLines: boolean = false): string {
  const readsBetterRaw = /["\\]/.test(text) || (keepsLines && spansLines(text))
  const isRaw = readsBetterRaw && !text.includes('`') && escapeInvisible(text, keepsLines) === text
  return isRaw ? `\`${text}\`` : `"${escapeQuoted(text, '"')}"`
}

export const call = (callee: string, args: readonly Maybe<Doc>[]): Doc => [
  callee,
  '(',
  join(', ', args),
  ')',
]

export function duration(seconds: number): string {
  if (seconds === 1) return 'time.Second'
  return Number.isInteger(seconds)
    ? `${seconds} * time.Second`
    : `${Math.ceil(seconds * 1000)} * time.Millisecond`
}

/** A composite literal: on one line if it is short, or else with a line for each element. */
export function composite(type: string, elements: readonly Doc[], broken: boolean = false): Doc {
  if (elements.length === 0) return `${type}{}`
  const isFlat = !broken && elements.every((element) => typeof element === 'string')
  const inline = isFlat ? elements.join(', ') : undefined
  if (inline !== undefined && inline.length <= LONGEST_INLINE_LITERAL) return `${type}{${inline}}`
  return block(
    `${type}{`,
    elements.map((element) => [element, ',']),
    '}',
  )
}

export interface Keyed {
  readonly key: string
  readonly value: Doc
}

/**
 * The runs of entries whose values gofmt aligns. A run ends at a value of several lines, and at a long
 * key that is out of proportion to those before it (`exprList` in go/printer).
 */
function alignedRuns(entries: readonly Keyed[]): Keyed[][] {
  const runs: Keyed[][] = []
  let previousSize = 0
  let logSum = 0
  for (const entry of entries) {
    const size = mustBreak(entry.value) ? 0 : utf8Length(entry.key)
    const run = runs.at(-1) ?? []
    const ratio = size / Math.exp(logSum / run.length)
    const isInProportion = (size <= 40 && previousSize <= 40) || (ratio > 0.4 && ratio < 2.5)
    if (size > 0 && previousSize > 0 && isInProportion) run.push(entry)
    else {
      runs.push([entry])
      logSum = 0
    }
    logSum += Math.log(size || 1)
    previousSize = size
  }
  return runs
}

function utf8Length(text: string): number {
  return /[^\0-\x7f]/.test(text) ? new TextEncoder().encode(text).length : text.length
}

export function keyedComposite(
  type: string,
  entries: readonly Keyed[],
  broken: boolean = false,
): Doc {
  if (!broken && entries.every(({ value }) => typeof value === 'string')) {
    const inline = composite(
      type,
      entries.map(({ key, value }) => `${key}: ${value}`),
    )
    if (typeof inline === 'string') return inline
  }
  const elements = alignedRuns(entries).flatMap((run) => {
    const width = run.reduce((widest, { key }) => Math.max(widest, characters(key)), 0)
    return run.map(({ key, value }) => [`${key}:${' '.repeat(width - characters(key) + 1)}`, value])
  })
  return composite(type, elements, true)
}
