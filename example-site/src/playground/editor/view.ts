import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands'
import { syntaxHighlighting } from '@codemirror/language'
import { lintKeymap, setDiagnostics } from '@codemirror/lint'
import { Annotation, EditorState } from '@codemirror/state'
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view'
import type { Diagnostic } from 'remark-curl/core'
import { fixLabel } from '../conversion.js'
import { unfenced } from '../input.js'
import { highlighter, shellLanguage } from './highlight.js'

const fromOutside = Annotation.define<true>()

/** A block that is pasted with its Markdown fence loses the fence. */
const dropFence = EditorState.transactionFilter.of((transaction) => {
  const code = transaction.docChanged ? unfenced(transaction.newDoc.toString()) : undefined
  if (code === undefined) return transaction
  const changes = { from: 0, to: transaction.startState.doc.length, insert: code }
  return { changes, selection: { anchor: code.length }, userEvent: 'input.paste' }
})

/** Tab is not bound, so that it always moves the focus on. */
export function createView(parent: Element, onType: (text: string) => void): EditorView {
  return new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      history(),
      dropFence,
      highlightSpecialChars(),
      placeholder('curl https://api.example.com/…'),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      shellLanguage,
      syntaxHighlighting(highlighter),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'curl command', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        const isTyped = !transactions.some((transaction) => transaction.annotation(fromOutside))
        if (docChanged && isTyped) onType(state.doc.toString())
      }),
    ],
  })
}

/** Replaces the text as one step that can be undone. */
export function showText(view: EditorView, text: string): void {
  const { doc } = view.state
  if (doc.toString() === text) return
  const changes = { from: 0, to: doc.length, insert: text }
  view.dispatch({ changes, annotations: [fromOutside.of(true), isolateHistory.of('full')] })
}

export function underline(
  view: EditorView,
  diagnostics: readonly Diagnostic[],
  onFix: (diagnostic: Diagnostic) => void,
  shift: number,
): void {
  const place = (offset: number): number =>
    Math.min(Math.max(offset + shift, 0), view.state.doc.length)
  const marks = diagnostics.map((diagnostic) => ({
    from: place(diagnostic.start),
    to: place(diagnostic.end),
    severity: diagnostic.severity,
    message: diagnostic.message,
    actions: diagnostic.fix
      ? [{ name: fixLabel(diagnostic), apply: (): void => onFix(diagnostic) }]
      : [],
  }))
  view.dispatch(setDiagnostics(view.state, marks))
}
