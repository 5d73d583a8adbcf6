import { useMemo, useState } from 'preact/hooks'
import { type Draft, openDraft } from '../builder/draft.js'
import type { Form } from '../builder/form.js'
import { lint } from '../conversion.js'
import { inBash, withProgramName } from '../input.js'

/** The builder can put these right. After any other error it would misread the command. */
const ERRORS_OF_THE_URL = ['missing-url', 'invalid-url', 'url-glob']

export interface CommandState {
  /** What the editor holds. */
  readonly text: string
  /** Undefined while the builder cannot show the command. */
  readonly builder: { readonly draft: Draft; readonly form: Form } | undefined
  setText(text: string): void
  setForm(form: Form): void
}

function draftFor(text: string): Draft | undefined {
  const source = text.trim() === '' ? 'curl' : inBash(withProgramName(text))
  const isBroken = lint(source).some(
    ({ severity, rule }) => severity === 'error' && !ERRORS_OF_THE_URL.includes(rule),
  )
  return isBroken ? undefined : openDraft(source)
}

/**
 * Keeps the editor and the builder in step. The form's edits always apply to the text as it was
 * last typed, so a half-filled row does no damage, and taking an edit back restores that text.
 */
export function useCommand(initial: string): CommandState {
  const [{ typed, edited }, setState] = useState<{ typed: string; edited?: Form }>({
    typed: initial,
  })
  const draft = useMemo(() => draftFor(typed), [typed])
  return {
    text: draft && edited ? draft.write(edited) : typed,
    builder: draft && { draft, form: edited ?? draft.form },
    setText: (text) => setState({ typed: text }),
    setForm: (form) => setState({ typed, edited: form }),
  }
}
