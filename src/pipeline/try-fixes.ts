// A fix is offered only once it has been tried: it, and the fixes that follow from it, have to leave
// a command that works. Otherwise it would silence a finding and leave the example broken.
import { looksLikeCommand } from '../shell/bash/line-kinds.js'
import { type Diagnostic, type Span, withFix } from '../text/diagnostic.js'
import { overlap, spanAfter } from '../text/spans.js'
import { type Fixed, fixInRounds } from './fix-rounds.js'
import type { Settings } from './options.js'

const STARTS_COMMAND = /^[ \t]*(?:[$%>] +|(?:export +)?\w+="?\$\()?curl\s/gm

/** From one curl command to the next. The block may be too broken to say where a command ends. */
function commandAround(starts: readonly number[], { start }: Span): Span {
  const index = starts.findLastIndex((at) => at <= start)
  return {
    start: index > 0 ? (starts[index] ?? 0) : 0,
    end: starts[Math.max(index, 0) + 1] ?? Infinity,
  }
}

/** A command that an open quote had swallowed is no fault of the curl command before it. */
function isOtherCommand({ rule, start, end }: Diagnostic, text: string): boolean {
  const typed = text.slice(start, end)
  return rule === 'not-curl' && /^\w/.test(typed) && looksLikeCommand(typed)
}

/** Returns a test of whether a finding's command is repaired in `fixed`. */
function judge(
  source: string,
  before: readonly Diagnostic[],
  fixed: Fixed,
): (found: Diagnostic) => boolean {
  if (fixed.diagnostics.length === 0) return () => true
  const moved = ({ start, end }: Span): Span => fixed.rounds.reduce(spanAfter, { start, end })
  const places = new Map(before.map((found) => [found, moved(found)]))
  const remains = (found: Diagnostic, left: Diagnostic): boolean =>
    left.rule === found.rule && overlap(left, places.get(found) ?? found)
  const faults = fixed.diagnostics.filter(
    (left) =>
      left.rule === 'invalid-json' ||
      (left.severity === 'error' &&
        !isOtherCommand(left, fixed.text) &&
        !before.some((found) => remains(found, left))),
  )
  const starts = Array.from(source.matchAll(STARTS_COMMAND), ({ index }) => index)
  return (found) => {
    const { start, end } = moved(commandAround(starts, found))
    return (
      !faults.some((fault) => start <= fault.start && fault.start < end) &&
      !fixed.diagnostics.some((left) => remains(found, left))
    )
  }
}

/** Whether a command works does not depend on the severities that a project has chosen. */
function withDefaultSeverities(settings: Settings): Settings {
  const turnedOff = Object.entries(settings.rules).filter(([, severity]) => severity === 'off')
  return { ...settings, rules: Object.fromEntries(turnedOff) }
}

/**
 * Drops each fix after which its command still has the finding, has a new error, or has JSON that
 * does not parse. A safe fix that gets there only with the help of a suggestion becomes one.
 */
export function tryFixes(
  source: string,
  diagnostics: Diagnostic[],
  settings: Settings,
  diagnose: (text: string, settings: Settings) => readonly Diagnostic[],
): Diagnostic[] {
  if (!diagnostics.some(({ fix }) => fix)) return diagnostics
  const plain = withDefaultSeverities(settings)
  const attempt = (unsafe: boolean): ReturnType<typeof judge> => {
    const fixed = fixInRounds(source, diagnostics, (text) => diagnose(text, plain), { unsafe })
    return judge(source, diagnostics, fixed)
  }
  const isRepairedSafely = attempt(false)
  let isRepaired: typeof isRepairedSafely | undefined
  return diagnostics.map((found) => {
    if (!found.fix || (found.fixKind === 'safe' && isRepairedSafely(found))) return found
    isRepaired ??= attempt(true)
    return isRepaired(found) ? { ...found, fixKind: 'suggestion' } : withFix(found, undefined)
  })
}
