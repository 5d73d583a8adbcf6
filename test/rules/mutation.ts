// Makes each mistake in sound blocks, and says where the rules do not answer as they should.

import { convert } from '../../src/core.js'
import { processBlock } from '../../src/pipeline/block.js'
import { resolveOptions } from '../../src/pipeline/built-in.js'
import type { Edit, Span } from '../../src/text/diagnostic.js'
import { applyEdits } from '../../src/text/edits.js'
import { CURL_ONLY, findings, fixed } from './findings.js'
import { editsFor, type Mistake } from './mistakes.js'

export interface Sample {
  readonly source: string
  readonly normalized: string | undefined
  /** Where the arguments of curl start, or the blanks between them. */
  isBetweenWords(offset: number): boolean
  isInJson(offset: number): boolean
}

const holds = ({ start, end }: Span, offset: number): boolean => start < offset && offset < end
/** Without the comment that a fix has moved, and whichever quotes it has chosen. */
const normalize = (source: string) =>
  convert(source.replace(/^ *# (?:.*: )?why\n/m, ''), { target: 'curl' }).code?.replaceAll('"', "'")

/** The blocks that have no finding. */
export function readSamples(sources: readonly string[]): Sample[] {
  const settings = resolveOptions(CURL_ONLY)
  return sources.flatMap((source) => {
    const { block, diagnostics } = processBlock(source, settings)
    if (!block || diagnostics.length > 0) return []
    const calls = block.commands.map(({ call }) => call)
    const bodies = block.readings.flatMap(({ request, data }) =>
      request.body?.kind === 'json' && data ? data.pieces : [],
    )
    return {
      source,
      normalized: normalize(source),
      isBetweenWords: (offset) =>
        calls.some((call) => holds(call, offset) && !call.args.some((word) => holds(word, offset))),
      isInJson: (offset) =>
        bodies.some((piece) => piece.quoting === 'single' && holds(piece, offset)),
    }
  })
}

function judge(mistake: Mistake, sample: Sample, edit: Edit): string | undefined {
  const source = applyEdits(sample.source, [edit])
  const found = findings(source, CURL_ONLY)
  const [first] = found
  const rules = found.map(({ rule }) => rule).join(' and ')
  if (!first || rules !== mistake.rule) return `${rules || 'nothing'} in ${source}`
  const isAtCause = first.end >= edit.start && first.start <= edit.start + edit.text.length
  if (!isAtCause) return `${rules} at ${first.start} and not ${edit.start} in ${source}`
  const isRestored = !mistake.isFixed || normalize(fixed(source)) === sample.normalized
  return isRestored ? undefined : `another request after the fix of ${source}`
}

export function mutate(
  mistake: Mistake,
  samples: readonly Sample[],
): { count: number; failures: string[] } {
  const verdicts = samples.flatMap((sample) =>
    editsFor(mistake, sample.source)
      .filter(({ start }) => (mistake.within ? sample.isInJson : sample.isBetweenWords)(start))
      .filter((_, index, { length }) => index === 0 || index === length - 1)
      .map((edit) => judge(mistake, sample, edit)),
  )
  return { count: verdicts.length, failures: verdicts.filter((verdict) => verdict !== undefined) }
}
