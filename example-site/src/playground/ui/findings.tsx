import type { JSX } from 'preact'
import type { Diagnostic } from 'remark-curl/core'
import type { Catalog } from '../catalog.js'
import { type Conversion, fixLabel } from '../conversion.js'
import { Prose } from './prose.js'

interface Props {
  readonly source: string
  readonly conversion: Conversion
  /** False while the findings are those of an earlier text. */
  readonly isChecked: boolean
  readonly reasons: Catalog['reasons']
  readonly onFix: (diagnostic: Diagnostic) => void
  readonly onReplace: (text: string) => void
}

function verdict({ source, isChecked, conversion: { diagnostics } }: Props): string {
  if (!isChecked) return 'Checking…'
  if (source.trim() === '') return 'Paste a command. The word curl is optional.'
  if (diagnostics.length === 0) return 'No problems'
  const count = diagnostics.length === 1 ? '1 problem' : `${diagnostics.length} problems`
  const hasError = diagnostics.some(({ severity }) => severity === 'error')
  return hasError ? `${count} so far. An error stops the checks, so more may follow.` : count
}

function Finding({ diagnostic, ...props }: Props & { diagnostic: Diagnostic }): JSX.Element {
  const { rule, severity, message, start, fix, fixKind } = diagnostic
  const line = props.source.slice(0, start).split('\n').length
  const isSuggestion = fixKind === 'suggestion'
  return (
    <li class={severity}>
      <div>
        <p class="finding-place">
          <strong>{severity}</strong>
          <span>line {line}</span>
          {/* In a new tab, so that the command stays in sight. */}
          <a href={`/reference/rules/${rule}/`} target="_blank" rel="noopener">
            {rule}
          </a>
        </p>
        <p>
          <Prose text={message} />
        </p>
        <p class="hint">
          <Prose text={props.reasons[rule] ?? ''} />
        </p>
      </div>
      {fix && (
        <p class="offer">
          <button
            type="button"
            class={isSuggestion ? undefined : 'primary'}
            aria-label={`${fixLabel(diagnostic)} ${isSuggestion ? 'for ' : ''}${rule} on line ${line}`}
            onClick={() => props.onFix(diagnostic)}
          >
            {fixLabel(diagnostic)}
          </button>
          <span class="hint">
            {isSuggestion
              ? 'One possible repair. Check the result.'
              : 'Safe. No other repair is likely.'}
          </span>
        </p>
      )}
    </li>
  )
}

export function Findings(props: Props): JSX.Element {
  const { source, isChecked, conversion, onReplace } = props
  const { diagnostics, translation } = conversion
  const isClean = isChecked && diagnostics.length === 0 && source.trim() !== ''
  return (
    <div class="findings">
      <div class="verdict">
        <p role="status" class={isClean ? 'clean' : undefined}>
          {verdict(props)}
        </p>
        {translation && (
          <p class="offer" inert={!isChecked}>
            Read as {translation.shell}
            <button type="button" onClick={() => onReplace(translation.bash)}>
              Rewrite for bash
            </button>
          </p>
        )}
      </div>
      {diagnostics.length > 0 && (
        <ul aria-label="Problems" inert={!isChecked}>
          {diagnostics.map((diagnostic) => (
            <Finding key={diagnostic.rule + diagnostic.start} {...props} diagnostic={diagnostic} />
          ))}
        </ul>
      )}
    </div>
  )
}
