import type { JSX } from 'preact'
import type { Body } from '../../builder/form.js'
import { mediaTypeOf } from '../../builder/notes.js'
import { switchBody } from '../../builder/switch-body.js'
import { Select, TextArea, TextField } from '../fields.js'
import type { PaneProps } from './pane.js'
import { Rows } from './rows.js'

const KINDS: Partial<Record<Body['kind'], string>> = {
  none: 'None',
  json: 'JSON',
  form: 'Form',
  multipart: 'Multipart',
  graphql: 'GraphQL',
  raw: 'Raw',
  upload: 'File',
}

function Content({ form, onChange }: PaneProps): JSX.Element | null {
  const { body } = form
  const edit = (change: Partial<Body>): void => onChange({ ...form, body: { ...body, ...change } })
  const rows = <Rows noun="Field" rows={body.fields} onChange={(fields) => edit({ fields })} />
  switch (body.kind) {
    case 'json':
    case 'raw':
      return <TextArea label="Content" value={body.text} onChange={(text) => edit({ text })} />
    case 'upload':
      return <TextField label="Path" value={body.file} onChange={(file) => edit({ file })} />
    case 'form':
      return rows
    case 'multipart':
      return (
        <>
          {rows}
          <p class="hint wide">
            A value such as <code>@photo.jpg</code> attaches that file.
          </p>
        </>
      )
    case 'graphql':
      return (
        <>
          <TextArea
            label="Operation"
            value={body.operation}
            placeholder="{ notes { title } }"
            onChange={(operation) => edit({ operation })}
          />
          <TextArea
            label="Variables"
            value={body.variables}
            onChange={(variables) => edit({ variables })}
          />
        </>
      )
    default:
      return null
  }
}

function MediaType({ form }: Pick<PaneProps, 'form'>): JSX.Element | null {
  const { body } = form
  const type = mediaTypeOf(form)
  const readsFile = body.kind === 'json' && body.flag !== 'data-raw' && body.text.startsWith('@')
  return type ? (
    <p class="hint wide">
      {readsFile ? 'The file is sent' : 'Sent'} as <code>{type}</code>
    </p>
  ) : null
}

export function BodyPane({ form, onChange }: PaneProps): JSX.Element {
  if (form.body.kind === 'other') {
    return <p class="hint wide">The form cannot show this body. Edit it in the command.</p>
  }
  return (
    <>
      <Select
        label="Kind"
        value={form.body.kind}
        choices={KINDS}
        onChange={(kind) => onChange(switchBody(form, kind))}
      />
      <Content form={form} onChange={onChange} />
      <MediaType form={form} />
    </>
  )
}
