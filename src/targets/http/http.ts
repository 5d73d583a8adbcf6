import { lines, present } from '../../print/doc.js'
import { print } from '../../print/print.js'
import { findHeader, headersWithAuth, isHeader } from '../../request/headers.js'
import type { Header, Request } from '../../request/model.js'
import { withRawMultipart } from '../../request/multipart.js'
import { formEncode, urlWithQuery } from '../../request/pairs.js'
import { encodeAround } from '../../request/placeholder.js'
import { mapText, outline, soleExpansion, type Value } from '../../request/value.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { misplacedRequest } from '../plan/substitutions.js'
import { Template } from '../shared/http-template.js'
import type { Target } from '../target.js'
import { type Draft, drafted } from '../write/draft.js'
import { bodyFile, jsonText } from '../write/json-text.js'
import { splitLines } from '../write/pieces.js'
import { Scope } from '../write/scope.js'
import { writeSteps } from '../write/steps.js'

const SEPARATOR = '\n\n###\n\n'
/** Characters that a page would hide, or show as an ordinary line break. */
const INVISIBLE = /[\0-\b\v-\x1f\x7f]/
const HIDDEN = 'a page cannot show the control characters in this body'
/** In a `.http` file, these start the next request and take in a file. */
const DIRECTIVE = /^(?:###|<@? )/m

const toAscii = (url: string): string =>
  encodeAround(url, (text) => text.replace(/[^\0-~]+/gu, formEncode))

interface Payload {
  readonly shown: string
  /** In bytes, unless something is still to be filled in. */
  readonly length: number | undefined
}

class RequestWriter {
  private readonly template: Template

  constructor(private readonly draft: Draft) {
    this.template = new Template(draft)
  }

  write(typed: Request): string {
    const { draft, template } = this
    const request = withRawMultipart(typed)
    draft.span = request.spans.body
    const parts = typed.body?.kind === 'multipart' ? typed.body.parts : []
    if (parts.some(({ content }) => outline(content).includes('\r'))) draft.refuse(HIDDEN)
    const payload = this.payload(request, typed.body?.kind === 'multipart')
    draft.span = request.spans.url
    const { origin, target } = this.address(request)
    const ownHost = findHeader(request.headers, 'Host')
    const head = present([
      // The header no longer says where to connect.
      ownHost && origin !== undefined && `# Sent to ${origin}`,
      `${template.text(request.method)} ${target} HTTP/1.1`,
      ownHost ? this.header(ownHost) : origin?.replace(/^.*?\/\//, 'Host: '),
      ...headersWithAuth(request)
        .filter((header) => header !== ownHost)
        .map((header) => this.header(header)),
      request.transfer.compressed &&
        !findHeader(request.headers, 'Accept-Encoding') &&
        'Accept-Encoding: gzip, deflate',
      payload?.length !== undefined && `Content-Length: ${payload.length}`,
    ])
    const paragraphs = [template.takeDeclarations().join('\n'), head.join('\n'), payload?.shown]
    return paragraphs.filter(Boolean).join('\n\n')
  }

  /** Where a variable or placeholder stands for the origin, the whole URL is the target. */
  private address(request: Request): { origin: string | undefined; target: string } {
    const url = this.template.text(mapText(this.draft.inline(urlWithQuery(request)), toAscii))
    const [, origin, path = ''] = /^([^/]+:\/\/[^/?]*)(.*)/s.exec(url) ?? []
    if (origin === undefined) return { origin, target: url }
    if (/%[89A-F]/.test(origin)) this.draft.refuse('this host name has to be written in Punycode')
    return {
      origin: origin.replace(/(?<=^http:.*):80$|(?<=^https:.*):443$/, ''),
      target: path.startsWith('/') ? path : `/${path}`,
    }
  }

  private header(header: Header): string {
    const { name, value, span } = header
    const { draft, template } = this
    draft.span = span
    if (isHeader(header, 'Transfer-Encoding')) draft.refuse('a raw request is not shown in chunks')
    const [scheme, encoded] = value
    const isBasic = isHeader(header, 'Authorization') && scheme === 'Basic ' && value.length === 2
    if (isBasic && typeof encoded === 'object' && encoded.kind === 'base64') {
      const whole = soleExpansion(encoded.of)
      const credentials = whole?.kind === 'with-colon' ? whole.of : encoded.of
      return `${name}: Basic ${template.credentials(credentials)}`
    }
    return `${name}: ${template.text(value)}`.replace(/ $/, '')
  }

  private payload(request: Request, isMultipart: boolean): Payload | undefined {
    const { body } = request
    if (!body || body.kind === 'multipart') return undefined
    const { template } = this
    const file = bodyFile(request)
    if (file) return { shown: template.file(file), length: undefined }
    template.hasUnknowns = false
    const content = body.kind === 'json' ? jsonText(body.json, 'multi-line') : body.content
    const rows = isMultipart
      ? splitLines(content, '\r\n').map((row) => this.partLine(row))
      : [this.bodyText(content)]
    const length = new TextEncoder().encode(rows.join('\r\n')).length
    return {
      shown: (isMultipart ? rows.slice(0, -1) : rows).join('\n'),
      length: template.hasUnknowns ? undefined : length,
    }
  }

  private partLine(row: Value): string {
    const sole = soleExpansion(row)
    return sole?.kind === 'file' ? this.template.file(sole.path) : this.bodyText(row)
  }

  private bodyText(content: Value): string {
    const text = this.template.text(content)
    if (INVISIBLE.test(text)) this.draft.refuse(HIDDEN)
    if (DIRECTIVE.test(text)) this.draft.refuse('a line of this body would be read as a directive')
    return text
  }
}

export const http: Target = {
  id: 'http',
  label: 'HTTP',
  lang: 'http',
  // These leave the message as it is, and are the business of whatever sends it.
  supports: [...COMMON_FEATURES, 'connect-timeout', 'retry'],
  render: drafted((block, _, draft) => {
    const { steps, requests } = block
    draft.obstacle = misplacedRequest(block, block)
    const writer = new RequestWriter(draft)
    const sections = writeSteps(
      { steps: steps.filter(({ kind }) => kind !== 'constant'), requests },
      {
        scope: new Scope({ reserved: '', style: 'snake' }),
        commentMark: '#',
        declareConstant: () => '',
        request: (request) => [[writer.write(request)]],
      },
    )
    return sections
      .filter((section) => section.length > 0)
      .map((section) => print(lines(section), { width: Infinity, indent: '' }))
      .join(SEPARATOR)
  }),
}
