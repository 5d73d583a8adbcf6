import type { JSX } from 'preact'
import { Prose } from './prose.js'

interface FieldProps<Value extends string = string> {
  readonly label: string
  readonly value: Value
  readonly onChange: (value: Value) => void
}

interface TextProps extends FieldProps {
  readonly placeholder?: string
  readonly onLeave?: () => void
}

/** A browser would otherwise keep what is typed, or send it to a spelling service. */
export const PRIVATE_INPUT = {
  autocomplete: 'off',
  autocapitalize: 'off',
  spellcheck: false,
} as const

export function TextField({
  label,
  value,
  placeholder,
  onChange,
  onLeave,
}: TextProps): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        {...PRIVATE_INPUT}
        type="text"
        value={value}
        placeholder={placeholder}
        onInput={(event) => onChange(event.currentTarget.value)}
        onBlur={onLeave}
      />
    </label>
  )
}

export function TextArea({ label, value, placeholder, onChange }: TextProps): JSX.Element {
  return (
    <label class="field wide">
      <span>{label}</span>
      <textarea
        {...PRIVATE_INPUT}
        rows={4}
        value={value}
        placeholder={placeholder}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  )
}

interface CheckboxProps {
  readonly label: string
  readonly isOn: boolean
  readonly onChange: (isOn: boolean) => void
}

export function Checkbox({ label, isOn, onChange }: CheckboxProps): JSX.Element {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={isOn}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>
        <Prose text={label} />
      </span>
    </label>
  )
}

interface SelectProps<Value extends string> extends FieldProps<Value> {
  /** Labels by value. */
  readonly choices: Readonly<Partial<Record<Value, string>>>
}

export function Select<Value extends string>(props: SelectProps<Value>): JSX.Element {
  const { label, value, choices, onChange } = props
  return (
    <label class="field">
      <span>{label}</span>
      <select value={value} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {Object.keys(choices).map((key) => (
          <option key={key} value={key}>
            {choices[key as Value]}
          </option>
        ))}
      </select>
    </label>
  )
}
