import type { Doc, Maybe, Paragraph } from '../../print/doc.js'
import { findHeader } from '../../request/headers.js'
import type { Json } from '../../request/model.js'
import { literal } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { declines } from '../plan/limits.js'
import type { Plan } from '../plan/plan.js'
import { ESCAPE_NOTE, strictUrl } from '../plan/strict-url.js'
import { bodyFile } from '../write/json-text.js'
import { upToEnd, wrap } from '../write/syntax.js'
import { LuaWriter } from './language.js'
import { call, string } from './syntax.js'

const ILLEGAL_IN_QUERY = /[^!$-;=?-Z_a-z~]/gu

/** dkjson takes `{}` and `{ n = 1 }` for arrays, and writes 14 digits of a number. */
function fitsTable(json: Json): boolean {
  if (json.type === 'number') return /^-?[\d.]{1,14}$/.test(json.text)
  if (json.type === 'array') return json.items.every(fitsTable)
  if (json.type !== 'object') return true
  const { members } = json
  return members.some(({ key }) => key !== 'n') && members.every(({ value }) => fitsTable(value))
}

function address({ url, query }: Plan, lua: LuaWriter): string {
  const strict = strictUrl(url, query?.content, ILLEGAL_IN_QUERY)
  if (strict.escapes.length === 0) return lua.text(strict.href)
  const illegal = strict.escapes.map(([character]) => character.replace(/[\]^]/, '%$&')).join('')
  const encode = `${lua.use('http_util')}.encodeURIComponent`
  const name = lua.variable('url', lua.text(strict.href))
  lua.scope.add(`-- ${ESCAPE_NOTE}`)
  lua.scope.add(`${name} = ${name}:gsub(${string(`[${illegal}]`)}, ${encode})`)
  return name
}

function setHeaders(name: string, request: Plan, lua: LuaWriter): Maybe<Doc>[] {
  const { method, headers, removedHeaders } = request
  const upsert = (key: string, value: string): Doc =>
    call(`${name}.headers:upsert`, [string(key === 'host' ? ':authority' : key), value])
  return [
    literal(method) !== 'GET' && upsert(':method', lua.text(method)),
    ...headers.map((header) => upsert(header.name.toLowerCase(), lua.text(header.value))),
    removedHeaders.includes('User-Agent') && `${name}.headers:delete("user-agent")`,
  ]
}

function payload(request: Plan, lua: LuaWriter): Maybe<Doc> {
  const { body } = request
  if (body?.kind === 'json') {
    return lua.variable('body', call(`${lua.use('json')}.encode`, [lua.json(body.json)]))
  }
  const path = bodyFile(request)
  if (path) return lua.text([{ kind: 'file', path }])
  return body?.kind === 'raw' && lua.content(body.content, 'body')
}

function transferSettings(name: string, request: Plan, lua: LuaWriter): Maybe<Doc>[] {
  const { insecure, caFile, maxRedirects, httpVersion } = request.transfer
  return [
    request.redirects === 'stay'
      ? `${name}.follow_redirects = false`
      : maxRedirects !== undefined && `${name}.max_redirects = ${maxRedirects}`,
    httpVersion === '1.1' && `${name}.version = 1.1`,
    (insecure || caFile) && `${name}.ctx = ${lua.use('http_tls')}.new_client_context()`,
    insecure && `-- ${INSECURE_NOTE}`,
    insecure && `${name}.ctx:setVerify(${lua.use('ssl_context')}.VERIFY_NONE)`,
    caFile && `${name}.ctx:setStore(${lua.use('x509_store')}.new():add(${lua.text(caFile)}))`,
  ]
}

function exchange(name: string, request: Plan, lua: LuaWriter): Paragraph {
  const { output, showsStatus, statusCheck, timeLimit } = request
  const timeout = timeLimit === undefined ? '' : lua.variable('timeout', String(timeLimit))
  const headers = showsStatus || statusCheck ? lua.scope.fresh('headers') : '_'
  const stream = lua.scope.fresh('stream')
  const hasSecrets = ['Authorization', 'Cookie'].some((it) => findHeader(request.headers, it))
  const go =
    request.redirects === 'follow' && hasSecrets
      ? call(lua.useHelper('follow'), [name, timeout || undefined])
      : `assert(${name}:go(${timeout}))`
  const status = `${headers}:get(":status")`
  const text = `assert(${stream}:get_body_as_string(${timeout}))`
  const failure = `error("HTTP " .. ${status}${statusCheck === 'body' ? ` .. ": " .. ${text}` : ''})`
  const sent = lua.declare(`${headers}, ${stream}`, go)
  const used = lua.respond(request, {
    status: output.headers ? undefined : `print(${status})`,
    headers: upToEnd(`for name, value in ${headers}:each() do`, ['print(name, value)']),
    text,
    json: () => {
      // Without `json.null`, a null would leave a hole in its array.
      const decoded = `${lua.use('json')}.decode(${lua.variable('reply', text)}, 1, json.null)`
      return lua.variable('data', `assert(${decoded})`)
    },
    print: (shown) => wrap('print', shown),
    stream: upToEnd(`for chunk in ${stream}:each_chunk() do`, ['io.stdout:write(chunk):flush()']),
    save: ({ file }) => [call(lua.useHelper('write_file'), [lua.text(file), text])],
  })
  return [sent, statusCheck && upToEnd(`if tonumber(${status}) >= 400 then`, [failure]), ...used]
}

function send(request: Plan, lua: LuaWriter): Paragraph[] {
  const url = address(request, lua)
  const name = lua.scope.fresh('request')
  const headers = setHeaders(name, request, lua)
  const body = payload(request, lua)
  const built = [
    lua.declare(name, call(`${lua.use('http_request')}.new_from_uri`, [url])),
    ...headers,
    body && call(`${name}:set_body`, [body]),
    ...transferSettings(name, request, lua),
  ]
  return [built, exchange(name, request, lua)]
}

export const lua = clientTarget({
  id: 'lua',
  label: 'Lua',
  lang: 'lua',
  language: LuaWriter,
  supports: COMMON_FEATURES,
  cannot: ['encoded-dots', 'exact-encoding', 'decompress'],
  json: ({ json }) => fitsTable(json),
  // It rewrites these for its own framing.
  reservedHeaders: ['Connection', 'TE'],
  limits: [
    declines('command', 'Lua cannot create a folder by itself', (it) => it.saved?.makeFolders),
    declines(
      'command',
      'it cannot limit the time of a response that it streams',
      ({ output, transfer }) => output.stream && transfer.maxTime !== undefined,
    ),
  ],
  send,
})
