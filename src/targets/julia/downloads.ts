import {
  block,
  type Doc,
  group,
  ifBreak,
  indent,
  join,
  line,
  list,
  type Maybe,
  type Paragraph,
  present,
  softline,
} from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import { concat, literal } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { declines } from '../plan/limits.js'
import type { Plan } from '../plan/plan.js'
import { bodyFile, jsonText } from '../write/json-text.js'
import { call, upToEnd, wrap } from '../write/syntax.js'
import { JuliaWriter } from './language.js'

/** Downloads would send the body again after a 302, where curl turns a POST into a GET. */
const postsByHook = ({ redirects, method, body }: Plan): boolean =>
  redirects === 'follow' && literal(method) === 'POST' && body !== undefined

function bodyText({ body }: Plan, jl: JuliaWriter): string | undefined {
  if (!body || !('content' in body)) return undefined
  const json = body.kind === 'json' ? jsonText(body.json, 'multi-line') : undefined
  const isBroken = json?.some((part) => typeof part === 'string' && part.includes('\n'))
  const text = jl.content(json ? concat(json, isBroken ? '\n' : '') : body.content, 'body')
  return jl.asVariable('body', text)
}

function headers(request: Plan, jl: JuliaWriter): string | undefined {
  const isUntyped = postsByHook(request) && !findHeader(request.headers, 'Content-Type')
  const removed = request.removedHeaders.filter((name) => name !== 'Content-Type')
  const pairs = [
    ...request.headers.map(({ name, value }) => `${jl.string(name)} => ${jl.text(value)}`),
    ...present([...removed, isUntyped && 'Content-Type']).map((name) => `"${name}" => nothing`),
  ]
  if (pairs.length === 0) return undefined
  return jl.variable('headers', list('[', pairs, ']', { broken: pairs.length > 1 }))
}

/** What `request` has no keyword for is set on libcurl's handle. */
function downloader(request: Plan, posted: Maybe<string>, jl: JuliaWriter): string | undefined {
  const { transfer, output, redirects } = request
  const { insecure, caFile, clientCertificate: own, maxRedirects, connectTimeout } = transfer
  const set = (option: string, value: string | number | boolean): Doc =>
    call('Curl.setopt', ['easy', `Curl.CURLOPT_${option}`, String(value)])
  const settings = present([
    ...(insecure ? [`# ${INSECURE_NOTE}`, set('SSL_VERIFYPEER', 0), set('SSL_VERIFYHOST', 0)] : []),
    caFile && set('CAINFO', jl.text(caFile)),
    own && set('SSLCERT', jl.text(own.file)),
    own?.key && set('SSLKEY', jl.text(own.key)),
    connectTimeout !== undefined && set('CONNECTTIMEOUT_MS', Math.ceil(connectTimeout * 1000)),
    redirects === 'stay'
      ? set('FOLLOWLOCATION', false)
      : maxRedirects !== undefined && set('MAXREDIRS', maxRedirects),
    transfer.httpVersion === '1.1' && set('HTTP_VERSION', 'Curl.CURL_HTTP_VERSION_1_1'),
    transfer.unixSocket && set('UNIX_SOCKET_PATH', jl.text(transfer.unixSocket)),
    transfer.compressed && set('ACCEPT_ENCODING', '""'),
    output.stream && request.statusCheck === 'status' && set('FAILONERROR', true),
    ...(posted
      ? [
          '# After a redirect, go on with GET unless the status asks for the body again.',
          set('POSTREDIR', 0),
          set('POSTFIELDSIZE', `sizeof(${posted})`),
          set('COPYPOSTFIELDS', `pointer(${posted})`),
        ]
      : []),
  ])
  if (settings.length === 0) return undefined
  jl.scope.imports.add('Downloads: Curl')
  const name = jl.variable('downloader', 'Downloader()')
  jl.scope.add(block(`${name}.easy_hook = function (easy, _)`, settings, 'end'))
  return name
}

const keyword = (name: string, value: Maybe<string>): Maybe<string> =>
  value ? (value === name ? name : `${name} = ${value}`) : undefined

function invocation(url: string, keywords: readonly Maybe<string>[]): Doc {
  const inside = [softline, url, ';', line, join([',', line], keywords), ifBreak(',')]
  return group(['Downloads.request(', indent(inside), softline, ')'])
}

function useBuffer(response: string, buffer: string, request: Plan, jl: JuliaWriter): Paragraph {
  return jl.respond(request, {
    status: `println(${response}.message)`,
    headers: upToEnd(`for header in ${response}.headers`, ['println(join(header, ": "))']),
    text: `String(take!(${buffer}))`,
    print: (text) => wrap('println', text),
    save: ({ file, makeFolders }) => {
      const path = jl.text(file)
      return [makeFolders && `mkpath(dirname(${path}))`, `write(${path}, take!(${buffer}))`]
    },
  })
}

function send(request: Plan, jl: JuliaWriter): Paragraph[] {
  const { output, statusCheck, timeLimit } = request
  const url = jl.text(request.href)
  const headerList = headers(request, jl)
  const isHooked = postsByHook(request)
  const file = isHooked ? undefined : bodyFile(request)
  const body = file ? undefined : bodyText(request, jl)
  const input = file ? jl.text(file) : body && !isHooked && `IOBuffer(${body})`
  const isUsual = isHooked || (literal(request.method) === 'GET' && !input)
  const isKept = request.selection?.constant !== undefined
  const printsAtOnce =
    output.body === 'print' &&
    !isKept &&
    !output.headers &&
    (statusCheck !== 'status' || output.stream)
  const own = downloader(request, isHooked && body, jl)
  const sink = printsAtOnce ? 'stdout' : jl.variable('output', 'IOBuffer()')
  const sent = invocation(url, [
    keyword('method', !isUsual && jl.text(request.method)),
    keyword('headers', headerList),
    keyword('input', input),
    keyword('output', sink),
    keyword('timeout', timeLimit?.toString()),
    keyword('downloader', own),
  ])
  const response =
    statusCheck || !(printsAtOnce || isKept || (request.saved && !output.headers))
      ? jl.scope.fresh('response')
      : ''
  const detail = statusCheck === 'body' && !printsAtOnce ? `: $(String(take!(${sink})))` : ''
  const check = `${response}.status < 400 || error("HTTP $(${response}.status)${detail}")`
  const used = printsAtOnce ? [] : useBuffer(response, sink, request, jl)
  return [[response ? jl.declare(response, sent) : sent, statusCheck && check], used]
}

export const julia = clientTarget({
  id: 'julia',
  label: 'Julia',
  lang: 'julia',
  language: JuliaWriter,
  supports: [...COMMON_FEATURES, 'connect-timeout', 'cert', 'unix-socket'],
  cannot: ['binary-as-text', 'exact-encoding'],
  json: true,
  repeatsHeaders: true,
  limits: [
    declines(
      'command',
      'it has the headers only once a stream has ended',
      ({ output }) => output.stream && output.headers,
    ),
  ],
  prepare(jl) {
    jl.scope.imports.add('Downloads')
    jl.scope.fresh('easy')
    jl.scope.fresh('header')
  },
  send,
})
