// The request that a person reads from the form, and the one that arrived, in one shape.
// It uses only what the builder puts on screen: fields, notes, ticks and the media type.
import type { Form, Row } from '../../example-site/src/playground/builder/form.js'
import { choicesOf, mediaTypeOf, notesOn } from '../../example-site/src/playground/builder/notes.js'
import { readParts } from '../wire/compare/multipart.js'
import { headerValues, type WireRequest } from '../wire/http.js'

export const ENVIRONMENT = {
  KEY: 'k3y',
  SW0RD: 'blade',
  other: 'more',
  filter: 'f',
  ref: 'r',
  id: 'i',
}
export const contentOf = (file: string): string => `content of ${file}`

const OWN_HEADERS = /^(?:host|user-agent|content-(?:length|type)|expect)$/
const ACCEPTS_BY_DEFAULT = /^accept: (?:\*\/\*|application\/json)$/
const TOKEN = /\$\(echo run\)|\$\{\w+\}|\$\w+/g

const sortedHeaders = (headers: string[]): string[] =>
  headers.filter((line) => !ACCEPTS_BY_DEFAULT.test(line)).sort()

export function shownRequest(form: Form) {
  const { auth, body } = form
  const notes = notesOn(form).join('\n')
  const isTicked = (start: string): boolean =>
    choicesOf(form).some(({ label, isOn }) => isOn && label.startsWith(start))
  const read = (text: string): string =>
    text.replace(TOKEN, (token) => {
      if (!isTicked(`\`${token}\``)) return token
      return token.startsWith('$(') ? 'run' : ENVIRONMENT[token.replace(/[${}]/g, '')]
    })
  const sent = (noun: string, rows: readonly Row[]) =>
    rows
      .map(({ name, value }, index) => ({
        name: read(name),
        value: read(value),
        number: index + 1,
      }))
      .filter((row) => (row.name || row.value) && !notes.includes(`${noun} ${row.number} is left`))
  const pairs = (noun: string, rows: readonly Row[]) =>
    sent(noun, rows).map(({ name, value }) => [name, value])

  const headers = sent('Header', form.headers)
    .map(({ name, value }) => [name.trim().replace(/:$/, '').toLowerCase(), value.trim()])
    .filter(([name]) => !OWN_HEADERS.test(name))
  const secret = read(auth.secret)
  if (!notes.includes('Auth is left out')) {
    const login = Buffer.from(`${read(auth.user)}:${secret}`).toString('base64')
    if (auth.kind === 'basic') headers.push(['authorization', `Basic ${login}`])
    if (auth.kind === 'bearer') headers.push(['authorization', `Bearer ${secret}`.trim()])
    if (auth.kind === 'api-key') headers.push([auth.header.toLowerCase(), secret.trim()])
  }

  function part({ name, value, number }) {
    if (!isTicked(`In field ${number},`)) return { name, filename: undefined, bytes: value }
    const [, sign, rest] = /^([@<]?)(.*?)(?:;type=.*)?$/s.exec(value)
    return { name, filename: sign === '@' ? rest : undefined, bytes: sign ? contentOf(rest) : rest }
  }
  function content() {
    const isOffered = choicesOf(form).some(({ label }) => label.startsWith('The `@`'))
    const namesFile = isOffered ? isTicked('The `@`') : body.text.startsWith('@')
    if (body.kind === 'form') return pairs('Field', body.fields)
    if (body.kind === 'multipart') return sent('Field', body.fields).map(part)
    if (body.kind === 'upload') return body.file && contentOf(body.file)
    if (body.kind === 'graphql') {
      return { query: read(body.operation), variables: JSON.parse(body.variables || 'null') }
    }
    return namesFile ? contentOf(body.text.slice(1)) : read(body.text)
  }

  return {
    method: form.method,
    path: new URL(form.url).pathname,
    query: pairs('Parameter', form.query),
    headers: sortedHeaders(headers.map((header) => header.join(': '))),
    mediaType: mediaTypeOf(form) && read(mediaTypeOf(form)),
    content: content(),
  }
}

const utf8 = (bytes: string): string => Buffer.from(bytes, 'latin1').toString()

export function arrivedRequest({ method, target, headers, body }: WireRequest, form: Form) {
  const url = new URL(target, 'http://localhost')
  const [contentType] = headerValues(headers, 'content-type')
  function content() {
    if (form.body.kind === 'form') return [...new URLSearchParams(utf8(body))]
    if (form.body.kind === 'graphql') return { variables: null, ...JSON.parse(utf8(body)) }
    if (form.body.kind !== 'multipart') return utf8(body)
    const parts = body ? readParts(`multipart; boundary=${/^--(.*)/.exec(body)[1]}`, body) : []
    return parts.map(({ name, filename, bytes }) => ({
      name: utf8(name),
      filename,
      bytes: utf8(bytes),
    }))
  }
  const own = headers.filter(([name]) => !OWN_HEADERS.test(name))
  const isShown = mediaTypeOf(form) !== undefined || body !== ''
  return {
    method,
    path: url.pathname,
    query: [...url.searchParams],
    headers: sortedHeaders(own.map((header) => utf8(header.join(': ')))),
    mediaType:
      isShown && contentType !== undefined
        ? utf8(contentType).replace(/; boundary=.*/, '')
        : undefined,
    content: content(),
  }
}
