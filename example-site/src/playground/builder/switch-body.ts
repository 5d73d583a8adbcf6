import { type Body, type Form, NO_BODY, type Row, type SetAside } from './form.js'
import { writeGraphql } from './sections/graphql.js'
import { isContentType } from './sections/headers.js'
import { usualMethod } from './sections/method.js'

type Kind = Body['kind']

const isJson = (kind: Kind): boolean => kind === 'json' || kind === 'graphql'

/** The media types that can describe each kind of body. */
const SUITS: Partial<Record<Kind, RegExp>> = {
  json: /json/i,
  graphql: /json/i,
  form: /urlencoded/i,
  multipart: /^\s*multipart\//i,
  raw: /^(?!\s*multipart\/)/i,
  upload: /^(?!\s*multipart\/)/i,
}

function setAside({ body, headers }: Form): SetAside {
  const contentTypes = headers.flatMap((row, index) => (isContentType(row) ? { row, index } : []))
  return { body, contentTypes }
}

/** A kind that is picked for the first time starts from what it can use of the body before it. */
function firstDraft(form: Form, kind: Kind): SetAside {
  const { body: old, contentTypes: all } = setAside(form)
  const text = old.kind === 'graphql' && old.operation ? writeGraphql(old) : old.text
  const body: Body = {
    ...NO_BODY,
    kind,
    ...(kind === 'raw' && { text, flag: old.flag === 'data-raw' ? old.flag : undefined }),
    ...(kind === 'json' && { text: text || '{}' }),
    ...(isJson(kind) && isJson(old.kind) && { flag: old.flag }),
    ...((kind === 'form' || kind === 'multipart') && { fields: old.fields.map(copyField) }),
  }
  const contentTypes = all.filter(({ row }) => SUITS[kind]?.test(row.value))
  // curl names the other media types itself, and would call a raw body a form.
  if (kind === 'raw' && contentTypes.length === 0) {
    const row = { name: 'Content-Type', value: 'text/plain' }
    contentTypes.push({ row, index: form.headers.length })
  }
  return { body, contentTypes }
}

/** A form's `@name` is text, and must not become a file. */
function copyField({ name, value }: Row): Row {
  return { name, value, ...(/^[@<]|;/.test(value) && { isText: true }) }
}

/**
 * The form with another kind of body. Each kind keeps its own content and `Content-Type`, so a look
 * at another kind changes nothing.
 */
export function switchBody(form: Form, kind: Kind): Form {
  const drafts = { ...form.drafts, [form.body.kind]: setAside(form) }
  const { body, contentTypes } = drafts[kind] ?? firstDraft(form, kind)
  const headers = form.headers.filter((row) => !isContentType(row))
  for (const { row, index } of contentTypes) headers.splice(index, 0, row)
  const method = form.isMethodChosen ? form.method : usualMethod(body)
  return { ...form, method, body, headers, drafts }
}
