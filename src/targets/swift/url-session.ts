import { block, type Doc, type Paragraph } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import { needsEncoding } from '../../request/pairs.js'
import { literal, outline } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { declines, declinesHeader } from '../plan/limits.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import type { SavedFile } from '../plan/response.js'
import { braces, wrap } from '../write/syntax.js'
import { parsed } from './jq.js'
import { SwiftWriter } from './language.js'
import { urlRequest } from './request.js'

/** A form of more characters than this reads better as a list of its fields. */
const SHORT_FORM = 60

function followsByHand({ redirects, headers, body, transfer }: Plan): boolean {
  const isPrivate = ['Authorization', 'Cookie'].some((name) => findHeader(headers, name))
  return redirects === 'follow' && (isPrivate || !!body || transfer.maxRedirects !== undefined)
}

function sessionWith(delegate: string, swift: SwiftWriter): string {
  const created = `URLSession(configuration: .default, delegate: ${delegate}, delegateQueue: nil)`
  return swift.scope.once(created, 'session', (name) => swift.declare(name, created))
}

const asText = (data: string): string => `String(decoding: ${data}, as: UTF8.self)`

function checkStatus(response: string, body: string | undefined, swift: SwiftWriter): Doc {
  const detail = body ? `, body: ${asText(body)}` : ''
  return braces(`if let response = ${response} as? HTTPURLResponse, response.statusCode >= 400`, [
    `throw ${swift.useHelper('HTTPError')}(status: response.statusCode${detail})`,
  ])
}

function streamed(name: string, { statusCheck }: Plan, swift: SwiftWriter): Paragraph {
  const receiver = swift.variable('receiver', `${swift.useHelper('Receiver')}()`)
  const session = sessionWith(receiver, swift)
  const task = swift.variable('task', `${session}.dataTask(with: ${name})`)
  return [
    ...swift.scope.take(),
    `${task}.resume()`,
    braces(`for try await chunk in ${receiver}.chunks.stream`, [
      'try FileHandle.standardOutput.write(contentsOf: chunk)',
    ]),
    statusCheck && checkStatus(`${task}.response`, undefined, swift),
  ]
}

function save({ file, makeFolders }: SavedFile, data: string, swift: SwiftWriter): Paragraph {
  if (!makeFolders) return [[`try ${data}.write(to: `, swift.fileAt(file), ')']]
  const url = swift.variable('file', swift.fileAt(file))
  const folder = swift.variable('folder', `${url}.deletingLastPathComponent()`)
  return [
    `try FileManager.default.createDirectory(at: ${folder}, withIntermediateDirectories: true)`,
    `try ${data}.write(to: ${url})`,
  ]
}

function loader(name: string, request: Plan, swift: SwiftWriter): string {
  const isByHand = followsByHand(request)
  if (!isByHand && request.redirects !== 'stay') return `URLSession.shared.data(for: ${name})`
  const limit = request.transfer.maxRedirects
  const follow = isByHand && swift.useHelper('follow')
  const delegate = `${swift.useHelper('NoRedirects')}()`
  if (follow) return `${follow}(${name}${limit === undefined ? '' : `, limit: ${limit}`})`
  return `${sessionWith(delegate, swift)}.data(for: ${name})`
}

function withTimeout(load: string, name: string, seconds: number, swift: SwiftWriter): Doc {
  const head = `try await ${swift.useHelper('withTimeout')}(.seconds(${seconds})) { [${name}] in`
  return block(head, [load], '}')
}

function received(name: string, request: Plan, swift: SwiftWriter): Paragraph {
  const { showsStatus, statusCheck, output, transfer } = request
  const data = output.body !== 'discard' || statusCheck === 'body' ? swift.scope.fresh('data') : '_'
  const response = statusCheck || showsStatus ? swift.scope.fresh('response') : '_'
  const used = swift.respond(request, {
    status: braces(`if let response = ${response} as? HTTPURLResponse`, [
      'print(response.statusCode)',
      output.headers &&
        braces('for (name, value) in response.allHeaderFields', ['print("\\(name): \\(value)")']),
    ]),
    text: asText(data),
    json: (path) => parsed(data, path, swift),
    print: (text) => wrap('print', text),
    save: (saved) => save(saved, data, swift),
  })
  const load = `try await ${loader(name, request, swift)}`
  const result = transfer.maxTime ? withTimeout(load, name, transfer.maxTime, swift) : load
  return [
    ...swift.scope.take(),
    [`let (${data}, ${response}) = `, result],
    statusCheck && checkStatus(response, statusCheck === 'body' ? data : undefined, swift),
    ...used,
  ]
}

function send(request: Plan, swift: SwiftWriter): Paragraph[] {
  const [name, made] = urlRequest(request, swift)
  return [...made, (request.output.stream ? streamed : received)(name, request, swift)]
}

function streamsWithOptions(request: Plan): boolean {
  const { output, redirects, statusCheck, transfer } = request
  const looksAtHead = output.headers || statusCheck === 'status' || redirects === 'stay'
  return output.stream && (looksAtHead || Boolean(transfer.maxTime) || followsByHand(request))
}

const NO_TRUST = 'URLSession on Linux cannot change which certificates it trusts'

export const swift = clientTarget({
  id: 'swift',
  label: 'Swift',
  lang: 'swift',
  language: SwiftWriter,
  supports: ['max-time', 'max-redirs'],
  lacks: { insecure: NO_TRUST, cacert: NO_TRUST },
  cannot: [
    'lower-case-method',
    'body-on-get',
    'untyped-body',
    'non-ascii-header',
    'remove-accept',
    'remove-user-agent',
    'binary-as-text',
    'exact-encoding',
  ],
  json: true,
  form: ({ content, fields }) =>
    needsEncoding(content) || (fields.length > 1 && outline(content).length > SHORT_FORM),
  multipart: true,
  params: whenEncoded,
  reservedHeaders: ['Host', 'Proxy-Authorization'],
  limits: [
    declines(
      'command',
      'it streams a response only without other transfer options',
      streamsWithOptions,
    ),
    declinesHeader(
      'Connection',
      'it does not let a program set the Connection header',
      (value) => literal(value) !== 'keep-alive',
    ),
  ],
  send,
})
