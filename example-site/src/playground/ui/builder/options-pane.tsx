import type { JSX } from 'preact'
import { SWITCHES, VALUES } from '../../builder/sections/settings.js'
import { Checkbox, TextField } from '../fields.js'
import type { PaneProps } from './pane.js'

export function OptionsPane({ form, onChange }: PaneProps): JSX.Element {
  function toggle(name: string, isOn: boolean): void {
    const others = form.switches.filter((other) => other !== name)
    onChange({ ...form, switches: isOn ? [...others, name] : others })
  }
  return (
    <>
      {Object.entries(SWITCHES).map(([name, label]) => (
        <Checkbox
          key={name}
          label={label}
          isOn={form.switches.includes(name)}
          onChange={(isOn) => toggle(name, isOn)}
        />
      ))}
      {Object.entries(VALUES).map(([name, label]) => (
        <TextField
          key={name}
          label={label}
          value={form.values[name] ?? ''}
          onChange={(text) => onChange({ ...form, values: { ...form.values, [name]: text } })}
        />
      ))}
    </>
  )
}
