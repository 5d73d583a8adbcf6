import { useMemo, useState } from 'preact/hooks'
import { type Draft, openDraft } from '../builder/draft.js'
import type { Form } from '../builder/form.js'
import { lint, translationOf } from '../conversion.js'
import { withProgramName } from '../input.js'
import { useSettled } from './use-settled.js'

/** The builder can put these right. After any other error it would misread the command. */
const ERRORS_OF_THE_URL = ['missing-url', 'invalid-url', 'url-glob']

interface Builder {
  readonly draft: Draft
  readonly form: Form
  /** It still shows an earlier text, so an edit would undo what has been typed since. */
  readonly isBehind: boolean
}

export interface CommandState {
  /** What the editor holds. */
  readonly text: string
  /** Undefined while the builder cannot show the command. */
  readonly builder: Builder | undefined
  setText(text: string): void
  setForm(form: Form): void
}

function draftFor(text: string): Draft | undefined {
  const source = text.trim() === '' ? 'curl' : withProgramName(text)
  const diagnostics = lint(source)
  const bash = translationOf(source, diagnostics)?.bash
  const isBroken = (bash ? lint(bash) : diagnostics).some(
    ({ severity, rule }) => severity === 'error' && !ERRORS_OF_THE_URL.includes(rule),
  )
  return isBroken ? undefined : openDraft(bash ?? source)
}

/**
 * Keeps the editor and the builder in step. The form's edits always apply to the text as it was
 * last typed, so a half-filled row does no damage, and taking an edit back restores that text.
 */
export function useCommand(initial: string): CommandState {
  const [{ typed, edited }, setState] = useState<{ typed: string; edited?: Form }>({
    typed: initial,
  })
  const opened = useSettled(typed)
  const draft = useMemo(() => draftFor(opened), [opened])
  return {
    text: useMemo(() => (draft && edited ? draft.write(edited) : typed), [draft, edited, typed]),
    builder: draft && { draft, form: edited ?? draft.form, isBehind: opened !== typed },
    setText: (text) => setState({ typed: text }),
    setForm: (form) => setState({ typed, edited: form }),
  }
}
