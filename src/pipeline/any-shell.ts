import { foreignShell } from '../rules/foreign-shell.js'
import type { Diagnostic, Edit } from '../text/diagnostic.js'
import { applyEdits } from '../text/edits.js'
import type { Settings } from './options.js'

interface Diagnosed {
  readonly diagnostics: Diagnostic[]
}

/** Where an offset of the edited text was before. Inside an edit, it moves to that edit's `side`. */
function offsetBefore(edits: readonly Edit[], offset: number, side: 'start' | 'end'): number {
  let growth = 0
  for (const edit of edits) {
    const start = edit.start + growth
    if (offset <= start) break
    if (offset < start + edit.text.length) return edit[side]
    growth += edit.text.length - (edit.end - edit.start)
  }
  return offset - growth
}

/** Without its fix, which is written for the bash text. */
function moveBack({ fix, fixKind, ...diagnostic }: Diagnostic, edits: readonly Edit[]): Diagnostic {
  return {
    ...diagnostic,
    start: offsetBefore(edits, diagnostic.start, 'start'),
    end: offsetBefore(edits, diagnostic.end, 'end'),
  }
}

/**
 * Runs `read` on the source, or on its translation if it is cmd or PowerShell. Somebody who pastes
 * a command wants code, so that finding is only a warning here, unless the options say otherwise.
 */
export function readInAnyShell<Result extends Diagnosed>(
  source: string,
  settings: Settings,
  read: (source: string, settings: Settings) => Result,
): Result {
  const { id } = foreignShell
  const severity = settings.rules[id] ?? 'warning'
  // What cannot be translated gives no code, which only an error explains.
  const strict: Settings = { ...settings, rules: { ...settings.rules, [id]: 'error' } }
  const asTyped = read(source, strict)
  const finding = asTyped.diagnostics.find(({ rule }) => rule === id)
  if (!finding?.fix || severity === 'error') return asTyped

  const edits = finding.fix
  const translated = read(applyEdits(source, edits), strict)
  const diagnostics = translated.diagnostics.map((diagnostic) => moveBack(diagnostic, edits))
  if (severity !== 'off') diagnostics.push({ ...finding, severity })
  return { ...translated, diagnostics: diagnostics.sort((a, b) => a.start - b.start) }
}
