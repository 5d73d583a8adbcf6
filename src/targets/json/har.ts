// HAR 1.2, with requests only.
import type { Part } from '../../request/model.js'
import { FORM_DATA, OCTET_STREAM } from '../../request/multipart.js'
import { hasUniqueNames, needsEncoding } from '../../request/pairs.js'
import { basename, outline, soleExpansion } from '../../request/value.js'
import { type Abilities, COMMON_FEATURES } from '../plan/abilities.js'
import type { Plan } from '../plan/plan.js'
import type { Target } from '../target.js'
import { jsonText } from '../write/json-text.js'
import { type Data, documentTarget, type JsonTemplate } from './document.js'

/** Readers drop an empty value, the type of a plain field, and its line breaks as they are. */
function isParameter({ content, filename, mediaType }: Part): boolean {
  const source = soleExpansion(content)
  if (source?.kind === 'file') {
    return filename !== undefined && outline(filename) === outline(basename(source.path))
  }
  return content.length > 0 && !filename && !mediaType && !/[\r\n]/.test(outline(content))
}

const ABILITIES: Abilities = {
  cannot: [
    'lower-case-method',
    'body-on-get',
    'untyped-body',
    'encoded-dots',
    'non-ascii-header',
    'remove-accept',
    'remove-user-agent',
    'exact-encoding',
  ],
  json: true,
  form: ({ content, fields }) =>
    needsEncoding(content) && hasUniqueNames(fields) && fields.every(({ value }) => value[0]),
  multipart: ({ parts }) => parts.length > 0 && parts.every(isParameter),
  repeatsHeaders: true,
  reservedHeaders: ['Host', 'Expect', 'Upgrade', 'Keep-Alive'],
}

function parameter({ name, content, filename, mediaType }: Part, template: JsonTemplate): Data {
  if (!filename) return { name, value: template.text(content) }
  return {
    name,
    fileName: template.text(filename),
    contentType: template.text(mediaType ?? [OCTET_STREAM]),
  }
}

function postData({ body, contentType }: Plan, template: JsonTemplate): Data | undefined {
  if (!body) return undefined
  if (body.kind === 'multipart') {
    return { mimeType: FORM_DATA, params: body.parts.map((part) => parameter(part, template)) }
  }
  const mimeType = template.text(contentType ?? [])
  if (body.kind === 'form') {
    const params = body.fields.map(({ name, value }) => ({ name, value: template.text(value) }))
    return { mimeType, params }
  }
  const content = body.kind === 'json' ? jsonText(body.json, 'one-line') : body.content
  if (
    content.some(
      (it) => typeof it === 'object' && soleExpansion('of' in it ? it.of : [it])?.kind === 'file',
    )
  ) {
    template.draft.refuse('an archive can name a file only as a part of a form')
  }
  return { mimeType, text: template.text(content) }
}

const entry = (request: Plan, template: JsonTemplate): Data => ({
  request: {
    method: template.text(request.method),
    url: template.text(request.href),
    httpVersion: request.transfer.httpVersion === '2' ? 'HTTP/2' : 'HTTP/1.1',
    cookies: [],
    headers: request.headers.map(({ name, value }) => ({ name, value: template.text(value) })),
    // The URL holds the query. Some readers would add this one to it.
    queryString: [],
    postData: postData(request, template),
    headersSize: -1,
    bodySize: -1,
  },
})

export const har: Target = {
  id: 'har',
  label: 'HAR',
  lang: 'json',
  // These leave the message as it is, and are the business of whatever sends it.
  supports: [...COMMON_FEATURES, 'connect-timeout', 'retry'],
  render: documentTarget(ABILITIES, (requests, template) => ({
    log: {
      version: '1.2',
      creator: { name: 'remark-curl', version: '' },
      entries: requests.map((request) => entry(request, template)),
    },
  })),
}
