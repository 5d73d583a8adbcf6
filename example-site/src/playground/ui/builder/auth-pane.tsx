import type { JSX } from 'preact'
import type { Auth } from '../../builder/form.js'
import { Select, TextField } from '../fields.js'
import type { PaneProps } from './pane.js'

const KINDS: Record<Auth['kind'], string> = {
  none: 'None',
  bearer: 'Bearer token',
  basic: 'Basic',
  digest: 'Digest',
  'api-key': 'API key',
}

const LOGIN = { user: 'User', secret: 'Password' }

/** The labels of the fields that each kind has. */
const FIELDS: Record<Auth['kind'], Partial<Record<keyof Auth, string>>> = {
  none: {},
  bearer: { secret: 'Token' },
  basic: LOGIN,
  digest: LOGIN,
  'api-key': { header: 'Header', secret: 'Key' },
}

export function AuthPane({ form, onChange }: PaneProps): JSX.Element {
  const { auth } = form
  const edit = (change: Partial<Auth>): void => onChange({ ...form, auth: { ...auth, ...change } })
  return (
    <>
      <Select
        label="Scheme"
        value={auth.kind}
        choices={KINDS}
        onChange={(kind) => edit({ kind })}
      />
      {(['user', 'header', 'secret'] as const).map((key) => {
        const label = FIELDS[auth.kind][key]
        const onText = (text: string): void => edit({ [key]: text })
        return label && <TextField key={key} label={label} value={auth[key]} onChange={onText} />
      })}
      <p class="hint wide">
        Write a name such as <code>$API_TOKEN</code> in any field to read it from the environment.
      </p>
    </>
  )
}
