import {
  describeMissingTabs,
  type MissingTab,
  unsupportedByTarget,
} from '../rules/unsupported-by-target.js'
import type { Diagnostic } from '../text/diagnostic.js'
import { MOST_FINDINGS } from '../text/limits.js'
import { byStart, overlap } from '../text/spans.js'
import type { Settings } from './options.js'

/**
 * `'all'` gives a reason for every missing tab. `'unexplained'` skips a tab that another finding
 * accounts for, and `'joined'` also gives one diagnostic for the tabs that are lost at one place.
 */
export type MissingTabReport = 'all' | 'unexplained' | 'joined'

const EXPLAINS_MISSING_TAB = ['suspicious-method', 'malformed-header']

/** The `unsupported-by-target` diagnostics. A joined one has the `target` of its last tab. */
export function reportMissingTabs(
  missing: readonly MissingTab[],
  others: readonly Diagnostic[],
  { rules }: Settings,
  report: MissingTabReport,
): Diagnostic[] {
  const { id: rule } = unsupportedByTarget
  const severity = rules[rule] ?? unsupportedByTarget.severity
  if (severity === 'off') return []
  const causes = others.filter(
    (it) => report !== 'all' && it.severity !== 'info' && EXPLAINS_MISSING_TAB.includes(it.rule),
  )
  const diagnostics = new Map<string, Diagnostic>()
  const tabsAt = new Map<string, MissingTab[]>()
  for (const tab of missing) {
    const { id, span } = tab
    if (causes.some((cause) => overlap(cause, span))) continue
    const place = report === 'joined' ? `${span.start}` : `${span.start} ${id}`
    const tabs = [...(tabsAt.get(place) ?? []).filter((other) => other.id !== id), tab]
    tabsAt.set(place, tabs)
    diagnostics.set(place, {
      rule,
      severity,
      message: describeMissingTabs(tabs),
      ...span,
      target: id,
    })
  }
  return [...diagnostics.values()].sort(byStart).slice(0, MOST_FINDINGS)
}
