// `inferContentType` is applying the fix of the rule that misses the header.
import type { Span } from '../text/diagnostic.js'
import { applyEdits } from '../text/edits.js'
import { byStart, spanBefore, within } from '../text/spans.js'
import { type Checked, check } from './check.js'
import type { Settings } from './options.js'
import { read } from './read.js'

const RULE = 'json-content-type'

export interface Inferred extends Checked {
  /** Moves a span of `block` to the text as it was typed, into which the diagnostics point. */
  asTyped(span: Span): Span
}

/** The rule has to run for its fix, even where it is turned off. */
export function forInferring(settings: Settings): Settings {
  if (!settings.inferContentType) return settings
  return { ...settings, rules: { ...settings.rules, [RULE]: 'warning' } }
}

/** With the option, the block with the headers that it lacks, and no finding about them. */
export function inferContentType(text: string, typed: Checked, settings: Settings): Inferred {
  const inferred = typed.diagnostics.filter(
    ({ rule, fix }) => settings.inferContentType && rule === RULE && fix,
  )
  const edits = inferred.flatMap(({ fix }) => fix ?? []).sort(byStart)
  const repaired = typed.block && edits.length > 0 && applyEdits(text, edits)
  return {
    block: repaired ? check(repaired, read(repaired), settings).block : typed.block,
    diagnostics: typed.diagnostics.filter((found) => !inferred.includes(found)),
    asTyped: (span) => within(spanBefore(span, edits), text),
  }
}
