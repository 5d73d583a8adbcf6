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
import { type Data, documentTarget, type JsonTemplate, Tree } from './document.js'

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

const byName = (fields: readonly Field[], template: JsonTemplate): Data =>
  Object.fromEntries(fields.map(({ name, value }) => [name, template.text(value)]))

function part({ name, content, filename, mediaType }: Part, template: JsonTemplate): Data {
  const source = soleExpansion(content)
  return {
    name,
    ...(source?.kind === 'file'
      ? { file: template.text(source.path) }
      : { value: template.text(content) }),
    filename: filename && template.text(filename),
    contentType: mediaType && template.text(mediaType),
  }
}

function payload(request: Plan, template: JsonTemplate): Readonly<Record<string, Data>> {
  const { body } = request
  if (!body) return {}
  if (body.kind === 'multipart') return { multipart: body.parts.map((it) => part(it, template)) }
  if (body.kind === 'json') return { data: new Tree(template.json(body.json)) }
  if (body.kind === 'form') return { data: byName(body.fields, template) }
  const path = bodyFile(request)
  if (path) return { file: template.text(path) }
  const whole = soleExpansion(body.content)
  const source = whole?.kind === 'unwrap' ? soleExpansion(whole.of) : undefined
  if (source?.kind === 'file') return { file: template.text(source.path), dropLineBreaks: true }
  // axios would encode a string that is declared as JSON.
  const isEncoded = outline(request.contentType ?? []).includes('application/json')
  return { [isEncoded ? 'text' : 'data']: template.text(body.content) }
}

function describe(request: Plan, template: JsonTemplate): Data {
  const { auth, headers, params, redirects, timeLimit, transfer } = request
  return {
    method: template.text(request.method),
    url: template.text(request.href),
    params: params && byName(params, template),
    auth: auth && { username: template.text(auth.user), password: template.text(auth.password) },
    headers: headers.length > 0 ? byName(headers, template) : undefined,
    ...payload(request, template),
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
  render: documentTarget(ABILITIES, (requests, template) => {
    const [first, ...rest] = requests.map((request) => describe(request, template))
    return first && rest.length === 0 ? first : [first ?? {}, ...rest]
  }),
}
