import { undo } from '@codemirror/commands'
import type { EditorView } from '@codemirror/view'
import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { Diagnostic } from 'remark-curl/core'
import { applyEdits } from '../../../../src/text/edits.js'
import type { Catalog } from '../catalog.js'
import type { Conversion } from '../conversion.js'
import { createView, showText, underline } from '../editor/view.js'
import { PRESETS } from '../presets.js'
import { Card } from './card.js'
import { Findings } from './findings.js'

interface Props {
  readonly text: string
  /** False while `source` and `conversion` are those of an earlier text. */
  readonly isChecked: boolean
  /** The text with its program name, into which the diagnostics point. */
  readonly source: string
  readonly conversion: Conversion
  readonly reasons: Catalog['reasons']
  readonly onChange: (text: string) => void
}

/** It keeps showing the chosen preset, or the arrow keys could reach only the first. */
function PresetMenu({ text, onChange }: Pick<Props, 'text' | 'onChange'>): JSX.Element {
  const chosen = Object.values(PRESETS).includes(text) ? text : ''
  return (
    <select
      aria-label="Presets"
      value={chosen}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      <option value="" disabled>
        Presets
      </option>
      {Object.entries(PRESETS).map(([name, command]) => (
        <option key={name} value={command}>
          {name}
        </option>
      ))}
    </select>
  )
}

export function CommandCard({ text, onChange, ...checked }: Props): JSX.Element {
  const { source, isChecked, conversion } = checked
  const host = useRef<HTMLDivElement>(null)
  const view = useRef<EditorView | undefined>(undefined)

  // The button that was pressed may vanish, so the focus goes to the editor.
  function replaceText(next: string): void {
    onChange(next)
    view.current?.focus()
  }
  const applyFix = ({ fix = [] }: Diagnostic): void => replaceText(applyEdits(source, fix))

  useLayoutEffect(() => {
    if (!host.current) return
    view.current ??= createView(host.current, onChange)
    showText(view.current, text)
    const diagnostics = isChecked ? conversion.diagnostics : []
    underline(view.current, diagnostics, applyFix, text.length - source.length)
  }, [text, conversion])

  const actions = (
    <>
      <PresetMenu text={text} onChange={onChange} />
      <button type="button" onClick={() => view.current && undo(view.current)}>
        Undo
      </button>
      <button type="button" onClick={() => replaceText('')}>
        Clear
      </button>
    </>
  )
  return (
    <Card id="command" title="Command" actions={actions}>
      <div ref={host} />
      <Findings {...checked} onFix={applyFix} onReplace={replaceText} />
    </Card>
  )
}
