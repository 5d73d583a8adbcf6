import type { Doc, Maybe, Paragraph } from '../../print/doc.js'
import { findHeader, isHeader, joinRepeated } from '../../request/headers.js'
import type { Header, Obstacle } from '../../request/model.js'
import { needsEncoding } from '../../request/pairs.js'
import { encodeUnsafe } from '../../request/url.js'
import { concat, literal, outline, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { supportsAllBut } from '../plan/abilities.js'
import { capitalized, STANDARD_METHODS, streamsBody } from '../plan/idioms.js'
import { everyNumber } from '../plan/json-shape.js'
import type { Plan } from '../plan/plan.js'
import { braces } from '../write/syntax.js'
import { encodePairs, writeBody } from './body.js'
import { writeClient } from './client.js'
import { GoWriter } from './language.js'
import { sendWith } from './retry.js'
import { call, string } from './syntax.js'

/** With a longer one, the call that makes the request would run past 120 columns. */
const LONGEST_INLINE_URL = 60
const VARIABLE_SIZED = 'os.Getenv("NAME")'

function method(value: Value, go: GoWriter): string {
  const name = literal(value) ?? ''
  return STANDARD_METHODS.includes(name)
    ? `http.Method${capitalized(name)}`
    : go.text(value, 'tight')
}

function address({ url, query }: Plan, go: GoWriter): Value {
  // If any character of the path needs encoding, Go encodes it afresh and loses `%2F`.
  const path = /%2f/i.test(outline(url)) ? encodeUnsafe(url) : url
  if (!query) return path
  const isTrivial = query.fields?.length === 1 && !needsEncoding(query.content)
  return concat(path, '?', isTrivial ? query.content : encodePairs(query, 'query', go))
}

function setHeaders(
  req: string,
  { headers, removedHeaders, auth }: Plan,
  go: GoWriter,
): Maybe<Doc>[] {
  const seen = new Set<string>()
  const set = (header: Header): Doc => {
    if (isHeader(header, 'Host')) return `${req}.Host = ${go.text(header.value)}`
    const key = header.name.toLowerCase()
    const verb = seen.has(key) ? 'Add' : 'Set'
    seen.add(key)
    return call(`${req}.Header.${verb}`, [string(header.name), go.text(header.value, 'tight')])
  }
  // Of this header, Go sends only the first value.
  const repeatsAgent = headers.filter((header) => isHeader(header, 'User-Agent')).length > 1
  return [
    auth &&
      call(`${req}.SetBasicAuth`, [go.text(auth.user, 'tight'), go.text(auth.password, 'tight')]),
    ...(repeatsAgent ? joinRepeated(headers) : headers).map(set),
    removedHeaders.includes('User-Agent') && `${req}.Header.Set("User-Agent", "")`,
  ]
}

/** net/http decompresses only when it has added Accept-Encoding itself. */
function decompress(response: string, { headers, transfer }: Plan, go: GoWriter): Maybe<Doc> {
  if (!transfer.compressed || !findHeader(headers, 'Accept-Encoding')) return undefined
  return braces(`if ${response}.Header.Get("Content-Encoding") == "gzip"`, [
    braces(
      `if ${response}.Body, err = ${go.use('compress/gzip')}.NewReader(${response}.Body); err != nil`,
      [go.fail],
    ),
  ])
}

function checkStatus(response: string, request: Plan, go: GoWriter): Maybe<Doc> {
  const check = request.statusCheck
  if (!check) return undefined
  const failure =
    check === 'body'
      ? [
          go.checked('detail', `${go.use('io')}.ReadAll(${response}.Body)`),
          go.failWith('HTTP %s: %s', [`${response}.Status`, 'detail']),
        ]
      : [go.failWith('HTTP %s', [`${response}.Status`])]
  return braces(`if ${response}.StatusCode >= 400`, failure)
}

function useResponse(response: string, request: Plan, go: GoWriter): Paragraph {
  const body = `${response}.Body`
  const copyTo = (writer: string): Doc =>
    go.attempt(`${go.use('io')}.Copy(${writer}, ${body})`, '_, err')
  const used = go.respond(request, {
    status: () => `${go.use('fmt')}.Println(${response}.Status)`,
    headers: () => go.attempt(`${response}.Header.Write(${go.use('os')}.Stdout)`),
    text: () => `string(${go.checkedVariable('reply', `${go.use('io')}.ReadAll(${body})`)})`,
    json: () => body,
    print: (text) => call(`${go.use('fmt')}.Println`, [text]),
    printBody: () => copyTo(`${go.use('os')}.Stdout`),
    stream: () => copyTo(`${go.use('os')}.Stdout`),
    save: ({ file, makeFolders }) => {
      const out = go.scope.fresh('out')
      const folder = makeFolders && `${go.use('path/filepath')}.Dir(${go.text(file, 'tight')})`
      return [
        folder && go.attempt(`os.MkdirAll(${folder}, 0o755)`),
        go.checked(out, `${go.use('os')}.Create(${go.text(file)})`),
        copyTo(out),
        go.attempt(`${out}.Close()`),
      ]
    },
  })
  return [decompress(response, request, go), checkStatus(response, request, go), ...used]
}

function send(request: Plan, go: GoWriter): Paragraph[] {
  const isPlainGet =
    literal(request.method) === 'GET' &&
    !request.body &&
    !request.auth &&
    !request.transfer.retry &&
    request.headers.length + request.removedHeaders.length === 0
  const href = address(request, go)
  const isNamed = !isPlainGet && outline(href, VARIABLE_SIZED).length > LONGEST_INLINE_URL
  const url = isNamed
    ? go.variable('endpoint', go.text(href))
    : go.text(href, isPlainGet ? 'spaced' : 'tight')
  const body = writeBody(request, go)
  const req = isPlainGet ? undefined : go.scope.fresh('req')
  const prepared = req && [
    go.checked(req, call('http.NewRequest', [method(request.method, go), url, body.reader])),
    body.contentType !== undefined && `${req}.Header.Set("Content-Type", ${body.contentType})`,
    ...setHeaders(req, request, go),
    streamsBody(request) && `${req}.TransferEncoding = []string{"chunked"}`,
  ]
  const inputs = go.scope.take()
  const client = writeClient(request, go)
  const resp = go.scope.fresh('resp')
  const handled = useResponse(resp, request, go)
  const sent = req
    ? sendWith(client ?? 'http.DefaultClient', req, request, go)
    : `${client ?? 'http'}.Get(${url})`
  return [
    inputs,
    prepared || [],
    [...go.scope.take(), go.checked(resp, sent), `defer ${resp}.Body.Close()`],
    handled,
  ]
}

function emptyAgent({ headers }: Plan): Obstacle | undefined {
  const header = headers.find((it) => isHeader(it, 'User-Agent') && it.value.length === 0)
  return header && { span: header.span, reason: 'it leaves an empty User-Agent out' }
}

export const go = clientTarget({
  id: 'go',
  label: 'Go',
  lang: 'go',
  language: GoWriter,
  ...supportsAllBut({
    digest: 'net/http has no digest authentication',
    cookie: 'net/http reads no cookie file',
    'cookie-jar': 'net/http writes no cookie file',
  }),
  cannot: ['cleartext-http2'],
  // An integer constant in an `any` is an int, and must fit one.
  json: ({ json }) => everyNumber(json, (text) => !/^-?\d{19,}$/.test(text)),
  form: true,
  multipart: ({ parts }) => parts.every(({ filename, mediaType }) => mediaType || !filename),
  basicAuth: true,
  repeatsHeaders: true,
  chunks: 'stream',
  reservedHeaders: ['Trailer'],
  limits: [emptyAgent],
  prepare(writer) {
    writer.use('net/http')
  },
  send,
})
