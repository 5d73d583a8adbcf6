// The statements that fill a URLRequest.
import { type Doc, list, type Paragraph } from '../../print/doc.js'
import type { Field, Json, MultipartBody } from '../../request/model.js'
import { known, literal, outline, type Value } from '../../request/value.js'
import { everyNumber } from '../plan/json-shape.js'
import type { Plan } from '../plan/plan.js'
import { ESCAPE_NOTE, encodeBrackets, strictUrl } from '../plan/strict-url.js'
import { bodyFile, jsonText } from '../write/json-text.js'
import { chain } from '../write/syntax.js'
import { call, type SwiftWriter } from './language.js'

const ILLEGAL_IN_QUERY = /[^!#-;=?-Z_a-z~]/gu

/** In seconds. */
const USUAL_TIMEOUT = 60

/** A string for `URL` or `URLComponents`. */
function urlText({ url, query, params }: Plan, swift: SwiftWriter): Doc {
  const pairs = params ? undefined : query?.content
  const bracketless = pairs && encodeBrackets(pairs)
  const strict = strictUrl(url, bracketless, ILLEGAL_IN_QUERY)
  const text = swift.text(strict.href)
  // Foundation escapes these by itself, but then escapes the `%` of every other escape too.
  if (strict.escapes.length === 0 || /^[^%]*$/.test(known(strict.href) ?? '%')) return text
  const calls = strict.escapes.map(
    ([from, to]) => `.replacingOccurrences(of: ${swift.string(from)}, with: "${to}")`,
  )
  swift.scope.add(`// ${ESCAPE_NOTE}`)
  return swift.variable('address', chain(text, calls))
}

/** Declares a `URLComponents` with these fields as its query. */
function components(wanted: string, start: Doc, fields: readonly Field[], swift: SwiftWriter) {
  const items = fields.map(({ name, value }) =>
    call('URLQueryItem', [`name: ${swift.string(name)}`, ['value: ', swift.text(value)]]),
  )
  const name = swift.scope.hoist(wanted, (it) => [`var ${it} = `, start])
  swift.scope.add([`${name}.queryItems = `, list('[', items, ']', { broken: items.length > 1 })])
  if (fields.some(({ name, value }) => /[+\0]/.test(name + outline(value)))) {
    const query = `${name}.percentEncodedQuery`
    swift.scope.add('// URLComponents leaves "+" as it is, and servers read that as a space.')
    swift.scope.add(chain(`${query} = ${query}?`, ['.replacingOccurrences(of: "+", with: "%2B")']))
  }
  return name
}

function address(request: Plan, swift: SwiftWriter): string {
  const text = urlText(request, swift)
  if (!request.params) return swift.variable('url', ['URL(string: ', text, ')!'])
  const start = ['URLComponents(string: ', text, ')!']
  return `${components('components', start, request.params, swift)}.url!`
}

/** On Apple's platforms, JSONSerialization writes 0.7 as 0.69999999999999996. */
const keepsNumbers = (json: Json): boolean =>
  everyNumber(json, (text) => /^-?(?:\d{1,15}|\d{1,9}\.(?:0|5|25|75)0*)$/.test(text))

function multipart({ parts }: MultipartBody, swift: SwiftWriter): string {
  const added = parts.map(({ name, content, filename, mediaType }) =>
    call('.add', [
      swift.string(name),
      swift.bytes(content, name),
      filename && ['filename: ', swift.text(filename)],
      mediaType && ['type: ', swift.text(mediaType)],
    ]),
  )
  const form = swift.scope.hoist(
    'form',
    (it) => `var ${it} = ${swift.useHelper('MultipartForm')}()`,
  )
  for (const it of added) swift.scope.add([form, it])
  return form
}

/** The body as `Data`, and its `Content-Type` if that is not among the headers. */
function payload(request: Plan, swift: SwiftWriter): { data?: Doc; type?: string } {
  const { body } = request
  const raw = (content: Value, wanted: string) => ({ data: swift.bytes(content, wanted) })
  switch (body?.kind) {
    case undefined:
      return {}
    case 'json': {
      if (!keepsNumbers(body.json)) return raw(jsonText(body.json, 'multi-line'), 'json')
      const type = body.json.type === 'array' ? '[Any]' : '[String: Any]'
      const value = swift.json(body.json, true)
      const name = swift.scope.hoist('body', (it) => [`let ${it}: ${type} = `, value])
      return { data: `try JSONSerialization.data(withJSONObject: ${name})` }
    }
    case 'form': {
      const form = components('form', 'URLComponents()', body.fields, swift)
      return { data: `${form}.percentEncodedQuery?.data(using: .utf8)` }
    }
    case 'multipart': {
      const form = multipart(body, swift)
      return { data: `${form}.body`, type: `${form}.contentType` }
    }
    case 'raw': {
      const path = bodyFile(request)
      if (path) return { data: call('try Data', [['contentsOf: ', swift.fileAt(path)]]) }
      return body.content.length > 0 ? raw(body.content, 'body') : {}
    }
  }
}

/** The variable of the request, and the paragraphs that make it. */
export function urlRequest(request: Plan, swift: SwiftWriter): [string, Paragraph[]] {
  const { method, timeLimit, transfer } = request
  const headers = request.headers.map(({ name, value }) => ({ name, value: swift.text(value) }))
  const { data, type } = payload(request, swift)
  if (type) headers.push({ name: 'Content-Type', value: type })
  // This limits each wait. A shorter --max-time is kept by cancelling the request.
  const isIdleLimit = timeLimit && (transfer.maxTime === undefined || timeLimit > USUAL_TIMEOUT)
  const settings = [
    literal(method) !== 'GET' && ['.httpMethod = ', swift.text(method)],
    isIdleLimit && `.timeoutInterval = ${timeLimit}`,
    ...headers.map(({ name, value }) =>
      call('.setValue', [value, `forHTTPHeaderField: ${swift.string(name)}`]),
    ),
    data && ['.httpBody = ', data],
  ].filter((it): it is Doc => Boolean(it))
  const values = swift.scope.take()
  const url = address(request, swift)
  const located = swift.scope.take()
  const name = swift.scope.fresh('request')
  const made = [
    `${settings.length > 0 ? 'var' : 'let'} ${name} = URLRequest(url: ${url})`,
    ...settings.map((it) => [name, it]),
  ]
  return [name, located.length > 1 ? [values, located, made] : [values, [...located, ...made]]]
}
