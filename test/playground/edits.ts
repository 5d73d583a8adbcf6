// What a person can do in the builder, as fast-check draws it.
import fc from 'fast-check'
import type { Form, Row } from '../../example-site/src/playground/builder/form.js'
import { choicesOf } from '../../example-site/src/playground/builder/notes.js'
import { settleUrl } from '../../example-site/src/playground/builder/sections/address.js'
import { switchBody } from '../../example-site/src/playground/builder/switch-body.js'

export const FILES = ['a.txt', 'a,b.txt', 'x;y z.txt']

const of = fc.constantFrom
const texts = of(
  ...['', 'plain', 'two words', ' padded ', "it's", 'say "hi"', '"quoted"', 'a\\b', 'é🐕', '-x'],
  ...['a&b=c', '1+1', '50%', '%41', 'a;b', 'a,b', 'a:b', '#1?', '(x)', '!!', '`id`', '~', 'a\nb'],
  ...['Pa$SW0RD', '$KEY', '${KEY}s', '$KEY-$other', '$5', '$', '$(echo run)', '<b>x</b>'],
  ...FILES.map((file) => `@${file}`),
)
const partValues = fc.oneof(texts, of('<a.txt', '@a,b.txt;type=text/csv', 'a;b;type=text/csv'))
const pairNames = of('a', 'b', '', 'a b', 'a[]', 'a=b', 'é', '$filter', '@a')
const headerNames = of('X-A', 'X-B', 'Accept:', ' X-C ', 'X D', '', 'X-E: 1', '@a.txt')
const index = fc.nat(3)

/** Sets a cell of a row, or of the blank row after the last, or removes the row. */
function rowEdits(names: fc.Arbitrary<string>, values: fc.Arbitrary<string>) {
  const change = fc.oneof(
    fc.record({ name: names, value: values }),
    fc.record({ name: names }),
    fc.record({ value: values }),
    fc.constant(undefined),
  )
  return fc.record({ at: index, change })
}

function editRows(rows: readonly Row[], { at, change }): Row[] {
  if (!change) return rows.toSpliced(at, 1)
  return rows.toSpliced(at, 1, { ...(rows[at] ?? { name: '', value: '' }), ...change })
}

const kinds = of('none', 'json', 'form', 'multipart', 'graphql', 'raw', 'upload')

const EDITS = {
  method: of('GET', 'POST', 'PUT', 'PATCH', 'DELETE'),
  path: of('/toys', '/toys?x=2', '/toys?', '/toys?q=%24KEY&flag#top', '/toys?k=$KEY'),
  query: rowEdits(pairNames, texts),
  header: rowEdits(headerNames, texts),
  contentType: of('application/vnd.api+json', 'text/csv'),
  auth: fc.record({ kind: of('none', 'bearer', 'basic', 'api-key') }),
  login: fc.record({ user: texts, secret: texts.filter((text) => !text.includes('\n')) }),
  kind: kinds,
  glance: kinds,
  field: rowEdits(pairNames, partValues),
  content: texts,
  file: of(...FILES),
  choice: index,
  follow: fc.boolean(),
}

export const edits = fc.oneof(
  ...Object.entries(EDITS).map(([name, value]) => fc.tuple(fc.constant(name), value)),
)

export function applyEdit(typed: Form, [name, value], origin: string): Form {
  const form = settleUrl(typed)
  const { auth, body } = form
  const withBody = (change, ...shownFor: string[]): Form =>
    shownFor.includes(body.kind) ? { ...form, body: { ...body, ...change } } : form
  switch (name) {
    case 'method':
      return { ...form, method: value, isMethodChosen: true }
    case 'path':
      return { ...form, url: origin + value }
    case 'query':
      return { ...form, query: editRows(form.query, value) }
    case 'header':
      return { ...form, headers: editRows(form.headers, value) }
    case 'contentType': {
      // The recorder could not take a multipart body apart under another type.
      if (body.kind === 'multipart') return form
      const others = form.headers.filter((row) => row.name !== 'Content-Type')
      return { ...form, headers: [{ name: 'Content-Type', value }, ...others] }
    }
    case 'auth':
    case 'login':
      return { ...form, auth: { ...auth, ...value } }
    case 'kind':
      return switchBody(form, value)
    case 'glance':
      return switchBody(switchBody(form, value), body.kind)
    case 'field':
      return withBody({ fields: editRows(body.fields, value) }, 'form', 'multipart')
    case 'content':
      return withBody(
        { [body.kind === 'graphql' ? 'operation' : 'text']: value },
        'json',
        'raw',
        'graphql',
      )
    case 'file':
      return withBody({ file: value }, 'upload')
    case 'choice':
      return choicesOf(form)[value]?.flip() ?? form
    default:
      return { ...form, switches: value ? ['location'] : [] }
  }
}
