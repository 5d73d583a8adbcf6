// A plain description, in the shape of axios's request config. For the bodies that it has no key
// for, `text`, `file`, `dropLineBreaks` and `multipart` are ours.
import type { Field, Part } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { outline, soleExpansion } from '../../request/value.js'
import { type Abilities, COMMON_FEATURES } from '../plan/abilities.js'
import { everyNumber, hasPrototypeKey, isPrototypeKey, isShortNumber } from '../plan/json-shape.js'
import type { Plan } from '../plan/plan.js'
import type { Target } from '../target.js'
import { bodyFile } from '../write/json-text.js'
import { type Blanks, type Data, documentTarget, Tree } from './document.js'

/** A reader in JavaScript would move a key that is a number, and axios reads brackets and dots. */
const areKeys = ({ fields }: { readonly fields: readonly Field[] }): boolean =>
  hasUniqueNames(fields) &&
  fields.every(({ name }) => /^[A-Za-z][\w-]*$/.test(name) && !isPrototypeKey(name))

const ABILITIES: Abilities = {
  cannot: [
    'lower-case-method',
    'untyped-body',
    'encoded-dots',
    'non-ascii-header',
    'remove-accept',
    'remove-user-agent',
    'exact-encoding',
  ],
  json: ({ json }) => !hasPrototypeKey(json) && everyNumber(json, isShortNumber),
  form: areKeys,
  params: areKeys,
  multipart: ({ parts }) => parts.length > 0,
  basicAuth: true,
}

const byName = (fields: readonly Field[], blanks: Blanks): Data =>
  Object.fromEntries(fields.map(({ name, value }) => [name, blanks.text(value)]))

function part({ name, content, filename, mediaType }: Part, blanks: Blanks): Data {
  const source = soleExpansion(content)
  return {
    name,
    ...(source?.kind === 'file'
      ? { file: blanks.text(source.path) }
      : { value: blanks.text(content) }),
    filename: filename && blanks.text(filename),
    contentType: mediaType && blanks.text(mediaType),
  }
}

function payload(request: Plan, blanks: Blanks): Readonly<Record<string, Data>> {
  const { body } = request
  if (!body) return {}
  if (body.kind === 'multipart') return { multipart: body.parts.map((it) => part(it, blanks)) }
  if (body.kind === 'json') return { data: new Tree(blanks.json(body.json)) }
  if (body.kind === 'form') return { data: byName(body.fields, blanks) }
  const path = bodyFile(request)
  if (path) return { file: blanks.text(path) }
  const whole = soleExpansion(body.content)
  const source = whole?.kind === 'unwrap' ? soleExpansion(whole.of) : undefined
  if (source?.kind === 'file') return { file: blanks.text(source.path), dropLineBreaks: true }
  // axios would encode a string that is declared as JSON.
  const isEncoded = outline(request.contentType ?? []).includes('application/json')
  return { [isEncoded ? 'text' : 'data']: blanks.text(body.content) }
}

function describe(request: Plan, blanks: Blanks): Data {
  const { auth, headers, params, redirects, timeLimit, transfer } = request
  return {
    method: blanks.text(request.method),
    url: blanks.text(request.href),
    params: params && byName(params, blanks),
    auth: auth && { username: blanks.text(auth.user), password: blanks.text(auth.password) },
    headers: headers.length > 0 ? byName(headers, blanks) : undefined,
    ...payload(request, blanks),
    timeout: timeLimit && Math.ceil(timeLimit * 1000),
    maxRedirects: redirects === 'stay' ? 0 : transfer.maxRedirects,
  }
}

export const json: Target = {
  id: 'json',
  label: 'JSON',
  lang: 'json',
  // What it does not describe leaves the message as it is.
  supports: [...COMMON_FEATURES, 'connect-timeout', 'retry'],
  render: documentTarget(ABILITIES, (requests, blanks) => {
    const [first, ...rest] = requests.map((request) => describe(request, blanks))
    return first && rest.length === 0 ? first : [first ?? {}, ...rest]
  }),
}
