/** One request as the builder shows it. Variables stand in its texts as they were typed. */
export interface Form {
  readonly method: string
  /** Until it is, the method follows the body, as curl's does. */
  readonly isMethodChosen: boolean
  /** Without its query, except while one is being typed into it. */
  readonly url: string
  readonly query: readonly Row[]
  readonly headers: readonly Row[]
  readonly auth: Auth
  readonly body: Body
  /** The long names of the switches that are on. */
  readonly switches: readonly string[]
  /** The values of options, by long name. */
  readonly values: Readonly<Record<string, string>>
  readonly dollars: Dollars
  /** The kinds of body that were shown before this one. */
  readonly drafts: Readonly<Partial<Record<Body['kind'], SetAside>>>
}

/** Whether a token such as `$KEY` is a variable or plain text. One that is not listed is guessed. */
export type Dollars = Readonly<Record<string, boolean>>

export interface SetAside {
  readonly body: Body
  /** The `Content-Type` rows that went with it, and where they stood. */
  readonly contentTypes: readonly { readonly row: Row; readonly index: number }[]
}

export interface Row {
  readonly name: string
  readonly value: string
  /** In a multipart body: the value is sent as it is, even if it starts with `@`. */
  readonly isText?: boolean
  /** What the row was read from, so that it can be written the same way until it is edited. */
  readonly origin?: Omit<Row, 'origin'> & { readonly option: Option }
}

export interface Auth {
  readonly kind: 'none' | 'bearer' | 'basic' | 'digest' | 'api-key'
  readonly user: string
  /** The header that carries an API key. */
  readonly header: string
  readonly secret: string
}

/** Each kind fills only its own fields. */
export interface Body {
  /** `other` is a body that the form cannot show. */
  readonly kind: 'none' | 'json' | 'form' | 'multipart' | 'graphql' | 'raw' | 'upload' | 'other'
  /** The option that the command sends it with. */
  readonly flag: string | undefined
  readonly text: string
  readonly fields: readonly Row[]
  readonly operation: string
  readonly variables: string
  readonly file: string
}

/** A curl option by its long name, without dashes. A URL is named `url`; a switch has no text. */
export interface Option {
  readonly name: string
  readonly text?: string | undefined
}

export const isFilled = ({ name, value }: Row): boolean => name !== '' || value !== ''

export const NO_BODY: Body = {
  kind: 'none',
  flag: undefined,
  text: '',
  fields: [],
  operation: '',
  variables: '',
  file: '',
}

export function rowFrom(option: Option, name: string, value: string, isText = false): Row {
  return { name, value, isText, origin: { name, value, isText, option } }
}

/** The option that a row was read from, unless the row has been edited. */
export function untouchedOption({ name, value, isText, origin }: Row): Option | undefined {
  const isSame = origin?.name === name && origin.value === value && origin.isText === isText
  return isSame ? origin.option : undefined
}

/** The form with each text that it shows replaced. */
export function mapTexts(form: Form, map: (text: string) => string): Form {
  const { auth, body } = form
  const mapRow = (row: Row): Row => ({ ...row, name: map(row.name), value: map(row.value) })
  return {
    ...form,
    method: map(form.method),
    url: map(form.url),
    query: form.query.map(mapRow),
    headers: form.headers.map(mapRow),
    auth:
      auth.kind === 'none'
        ? auth
        : { ...auth, user: map(auth.user), header: map(auth.header), secret: map(auth.secret) },
    body: {
      ...body,
      text: map(body.text),
      fields: body.fields.map(mapRow),
      operation: map(body.operation),
      variables: map(body.variables),
      file: map(body.file),
    },
    values: Object.fromEntries(Object.entries(form.values).map(([key, text]) => [key, map(text)])),
  }
}
