import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Draft } from '../../builder/draft.js'
import type { Form } from '../../builder/form.js'
import { choicesOf, notesOn } from '../../builder/notes.js'
import { settleUrl } from '../../builder/sections/address.js'
import { Card } from '../card.js'
import { Checkbox, Select, TextField } from '../fields.js'
import { Prose } from '../prose.js'
import { type TabItem, Tabs } from '../tabs.js'
import type { CommandState } from '../use-command.js'
import { AuthPane } from './auth-pane.js'
import { BodyPane } from './body-pane.js'
import { OptionsPane } from './options-pane.js'
import type { PaneProps } from './pane.js'
import { Rows } from './rows.js'

interface Props extends Pick<PaneProps, 'onChange'> {
  readonly builder: CommandState['builder']
}

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS']

function paneTabs({ query, headers, auth, body, switches, values }: Form): TabItem[] {
  const optionCount = switches.length + Object.values(values).filter(Boolean).length
  return [
    { id: 'query', label: 'Query', badge: query.length },
    { id: 'headers', label: 'Headers', badge: headers.length },
    { id: 'auth', label: 'Auth', badge: auth.kind === 'none' ? 0 : 1 },
    { id: 'body', label: 'Body', badge: body.kind === 'none' ? 0 : 1 },
    { id: 'options', label: 'Options', badge: optionCount },
  ]
}

function Pane({ id, ...props }: PaneProps & { id: string }): JSX.Element {
  const { form, onChange } = props
  if (id === 'auth') return <AuthPane {...props} />
  if (id === 'body') return <BodyPane {...props} />
  if (id === 'options') return <OptionsPane {...props} />
  const key = id === 'query' ? 'query' : 'headers'
  const noun = id === 'query' ? 'Parameter' : 'Header'
  return (
    <Rows noun={noun} rows={form[key]} onChange={(rows) => onChange({ ...form, [key]: rows })} />
  )
}

function Address({ form, draft, onChange }: PaneProps & { draft: Draft }): JSX.Element {
  const methods = [...METHODS, draft.form.method].map((method) => [method, method])
  return (
    <div class="address">
      <Select
        label="Method"
        value={form.method}
        choices={Object.fromEntries(methods)}
        onChange={(method) => onChange({ ...form, method, isMethodChosen: true })}
      />
      <TextField
        label="URL"
        value={form.url}
        placeholder="https://api.example.com/notes"
        onChange={(url) => onChange({ ...form, url })}
        onLeave={() => form.url.includes('?') && onChange(settleUrl(form))}
      />
    </div>
  )
}

function Notes({ form, onChange }: PaneProps): JSX.Element {
  const choices = choicesOf(form)
  return (
    <>
      <div role="status" class="notes">
        {notesOn(form).map((note) => (
          <p key={note}>
            <Prose text={note} />
          </p>
        ))}
      </div>
      {choices.length > 0 && (
        <fieldset class="choices">
          <legend class="hint">What is not ticked is sent as plain text.</legend>
          {choices.map(({ label, isOn, flip }) => (
            <Checkbox key={label} label={label} isOn={isOn} onChange={() => onChange(flip())} />
          ))}
        </fieldset>
      )}
    </>
  )
}

function Remainder({ draft: { kept, hasMoreRequests } }: { draft: Draft }): JSX.Element | null {
  if (kept.length === 0 && !hasMoreRequests) return null
  return (
    <div class="remainder hint">
      {hasMoreRequests && <p>This is the first request. The others stay as typed.</p>}
      {kept.length > 0 && (
        <p>
          Also in the command, and kept as typed: <code>{kept.join(' ')}</code>
        </p>
      )}
    </div>
  )
}

export function BuilderCard({ builder, onChange }: Props): JSX.Element {
  const [pane, setPane] = useState('body')
  if (!builder) {
    return (
      <Card id="builder" title="Builder">
        <p class="empty">The builder cannot read this command. Fix its errors, or clear it.</p>
      </Card>
    )
  }
  const { draft } = builder
  const form = settleUrl(builder.form)
  return (
    <Card id="builder" title="Builder" isBusy={builder.isBehind}>
      <Address form={builder.form} draft={draft} onChange={onChange} />
      <Tabs name="part" label="Part" items={paneTabs(form)} selected={pane} onSelect={setPane}>
        <div class="pane">
          <Pane id={pane} form={form} onChange={onChange} />
        </div>
      </Tabs>
      <Notes form={form} onChange={onChange} />
      <Remainder draft={draft} />
    </Card>
  )
}
