// Where a field alone does not say what is sent, the builder says it.
import { dollarsIn, MEANT_FOR_THE_SHELL, sealForm } from './dollars.js'
import { masked } from './field-text.js'
import { type Form, isFilled, type Row } from './form.js'
import { pairFault } from './pairs.js'
import { authFault, writeAuth } from './sections/auth.js'
import { fieldFault, writeBody } from './sections/body.js'
import { headerFault, headerName, isContentType } from './sections/headers.js'
import { splitPart } from './sections/multipart.js'

/** Text that can be taken two ways, and how it is taken now. */
export interface Choice {
  readonly label: string
  readonly isOn: boolean
  /** The form with the other choice. */
  flip(): Form
}

function variableChoices(form: Form): Choice[] {
  const isGraphql = form.body.kind === 'graphql'
  return Object.entries(dollarsIn(form))
    .filter(([token, isOn]) => {
      const isDeclared = isGraphql && form.body.operation.includes(`${token}:`)
      return isOn || !isDeclared || MEANT_FOR_THE_SHELL.test(token)
    })
    .map(([token, isOn]) => ({
      label: `\`${token}\` is ${token.startsWith('$(') ? 'a command to run' : 'a variable'}`,
      isOn,
      flip: () => ({ ...form, dollars: { ...form.dollars, [token]: !isOn } }),
    }))
}

function fileChoices(form: Form): Choice[] {
  const { body } = form
  // --json has no form that takes an @ as text.
  const isData = body.kind === 'raw' || (body.kind === 'json' && (body.flag ?? 'json') !== 'json')
  if (isData && body.text.startsWith('@')) {
    const isOn = body.flag !== 'data-raw'
    const flip = (): Form => ({
      ...form,
      body: { ...body, flag: isOn ? 'data-raw' : 'data-binary' },
    })
    return [{ label: 'The `@` of the content names a file', isOn, flip }]
  }
  if (body.kind !== 'multipart') return []
  return body.fields.flatMap((row, index) => {
    const { sign, settings } = splitPart(row.value)
    if (!sign && !settings) return []
    const meaning = sign ? `\`${sign}\` names a file` : `\`${settings}\` describes the part`
    const fields = body.fields.with(index, { ...row, isText: !row.isText })
    const flip = (): Form => ({ ...form, body: { ...body, fields } })
    return { label: `In field ${index + 1}, ${meaning}`, isOn: !row.isText, flip }
  })
}

export const choicesOf = (form: Form): Choice[] => [...variableChoices(form), ...fileChoices(form)]

function leftOut(
  noun: string,
  rows: readonly Row[],
  faultOf: (row: Row) => string | undefined,
): string[] {
  return rows.flatMap((row, index) => {
    const fault = isFilled(row) && faultOf(row)
    return fault ? `${noun} ${index + 1} is left out: ${fault}.` : []
  })
}

function authNotes(form: Form): string[] {
  const fault = authFault(form.auth)
  if (fault) return [`Auth is left out: ${fault}.`]
  const hasHeader = form.headers.some(
    (row) => /^authorization$/i.test(headerName(row)) && !headerFault(row),
  )
  const isLogin = writeAuth(form).some(({ name }) => name === 'user')
  return hasHeader && isLogin ? ['The `Authorization` header is sent in place of the login.'] : []
}

function uploadNotes({ body, url }: Form): string[] {
  if (body.kind !== 'upload' || body.file === '') return []
  const [path = ''] = url.replace(/^\w+:\/\//, '').split(/[?#]/)
  const namesNoFile = path.endsWith('/') || !masked(path).match(/[/\0]/)
  return [
    ...(namesNoFile ? ["curl adds the file's name to this URL."] : []),
    ...(/[[{]/.test(masked(body.file))
      ? ['curl reads the brackets in the path as a pattern.']
      : []),
  ]
}

/** What the command leaves out of the form, or adds to it. */
export function notesOn(shown: Form): string[] {
  const form = sealForm(shown)
  return [
    ...leftOut('Parameter', form.query, pairFault),
    ...leftOut('Header', form.headers, headerFault),
    ...authNotes(form),
    ...leftOut('Field', form.body.fields, (row) => fieldFault(row, form.body.kind)),
    ...uploadNotes(form),
  ]
}

/** The `Content-Type` that goes with the body, whether a header or curl names it. */
export function mediaTypeOf(form: Form): string | undefined {
  const [option] = writeBody(form)
  if (!option) return undefined
  const header = form.headers.find((row) => isContentType(row) && !headerFault(row))
  if (header) return header.value.trim()
  if (option.name === 'upload-file') return undefined
  if (option.name === 'json') return 'application/json'
  return form.body.kind === 'multipart'
    ? 'multipart/form-data'
    : 'application/x-www-form-urlencoded'
}
