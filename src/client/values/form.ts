import { type Field, isBaseUrl } from '../../values/template.js'
import { announceChange, isSecret, saveValue, siteValue, typedValue } from './store.js'

let areSecretsShown = false

export const isMasked = (field: Field): boolean => !areSecretsShown && isSecret(field)

export const labelOf = ({ name }: Field): string => (isBaseUrl(name) ? 'Base URL' : name)

function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const created = Object.assign(document.createElement(name), properties)
  created.append(...children)
  return created
}

function inputFor(field: Field): HTMLInputElement {
  const input = element('input', {
    // Browsers ignore "off" on a password, and would offer the reader's login to this site.
    autocomplete: field.isSecret ? 'one-time-code' : 'off',
    autocapitalize: 'none',
    spellcheck: false,
    oninput() {
      saveValue(field, input.value.trim())
      announceChange()
    },
  })
  return input
}

function updateInput(input: HTMLInputElement, field: Field): void {
  input.type = isMasked(field) ? 'password' : 'text'
  // The reader may have typed a space, which is not stored until more follows.
  if (input.value.trim() !== typedValue(field)) input.value = typedValue(field)
  const fromSite = siteValue(field) && (isMasked(field) ? '••••••••' : siteValue(field))
  input.placeholder = fromSite || (isBaseUrl(field.name) ? field.name : '')
}

/** Draws the fields into `root`. What it returns brings them up to date, with a note below them. */
export function drawForm(root: HTMLElement, fields: readonly Field[]): (note: string) => void {
  const inputs = fields.map((field) => ({ field, input: inputFor(field) }))
  const reveal = element('input', {
    type: 'checkbox',
    onchange() {
      areSecretsShown = reveal.checked
      announceChange()
    },
  })
  const revealLabel = element('label', {}, reveal, 'Show secrets')
  const clear = (): void => {
    for (const field of fields) saveValue(field, '')
    announceChange()
  }
  const status = element('p', { role: 'status' })
  root.replaceChildren(
    element(
      'details',
      {},
      element('summary', {}, `Use your own ${[...new Set(fields.map(labelOf))].join(', ')}`),
      element(
        'div',
        {},
        ...inputs.map(({ field, input }) => element('label', {}, labelOf(field), input)),
      ),
      element(
        'p',
        {},
        revealLabel,
        element('button', { type: 'button', onclick: clear }, 'Clear'),
        element('span', {}, 'Values stay in this browser. Secrets are gone once you close it.'),
      ),
    ),
    status,
  )
  return (note) => {
    for (const { field, input } of inputs) updateInput(input, field)
    reveal.checked = areSecretsShown
    revealLabel.hidden = !fields.some(isSecret)
    if (status.textContent !== note) status.textContent = note
  }
}
