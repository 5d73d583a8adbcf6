import { type Doc, type Maybe, type Paragraph, present } from '../../print/doc.js'
import { isHeader } from '../../request/headers.js'
import type { Header, MultipartBody } from '../../request/model.js'
import { concat, literal, soleExpansion, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { INSECURE_NOTE, withoutImpliedType } from '../plan/idioms.js'
import {
  connectionOptions,
  LIBCURL_FEATURES,
  type LibcurlOption,
  timeoutOption,
  upload,
} from '../plan/libcurl.js'
import type { Plan } from '../plan/plan.js'
import { bodyContent } from '../write/json-text.js'
import { braces } from '../write/syntax.js'
import { CWriter, call, statement } from './language.js'

const setOption = (name: string, value: Doc): Doc =>
  statement('curl_easy_setopt', 'curl', `CURLOPT_${name}`, value)

/** Writes one request in order: whatever a statement hoists comes right before it. */
function set(c: CWriter, ...options: readonly Maybe<LibcurlOption>[]): void {
  for (const [name, value] of present(options)) {
    if (name === 'SSL_VERIFYPEER') c.scope.add(`// ${INSECURE_NOTE}`)
    const code = typeof value === 'object' ? c.stored(value, name) : `${Number(value)}L`
    c.scope.add(setOption(name, code))
  }
}

/** `--user "$LOGIN"`, to which libcurl adds a missing colon by itself. */
function loginOf({ value: [, encoded] }: Header): Value | undefined {
  const isEncoded = typeof encoded === 'object' && encoded.kind === 'base64'
  const login = isEncoded ? soleExpansion(encoded.of) : undefined
  return login?.kind === 'with-colon' ? login.of : undefined
}

function setHeaders({ body, headers, removedHeaders }: Plan, c: CWriter): void {
  const stated = (body ? withoutImpliedType(headers, 'form') : headers).filter((it) => !loginOf(it))
  const isUntyped = body?.kind === 'raw' && !headers.some((it) => isHeader(it, 'Content-Type'))
  const removed = new Set([...removedHeaders, ...(isUntyped ? ['Content-Type'] : [])])
  // libcurl sends no User-Agent anyway.
  removed.delete('User-Agent')
  const rows = [
    ...stated.map(({ name, value }) => c.stored(concat(name, value[0] ? ': ' : ';', value), name)),
    ...[...removed].map((name) => `"${name}:"`),
  ]
  if (rows.length === 0) return
  const list = c.own('struct curl_slist *', 'headers', 'NULL', 'curl_slist_free_all')
  for (const row of rows) c.scope.add([list, ' = ', statement('curl_slist_append', list, row)])
  c.scope.add(setOption('HTTPHEADER', list))
}

function setForm({ parts }: MultipartBody, c: CWriter): void {
  const form = c.own('curl_mime *', 'form', 'curl_mime_init(curl)', 'curl_mime_free')
  const addPart = `curl_mime_addpart(${form})`
  let name: string | undefined
  for (const part of parts) {
    if (name) c.scope.add(`${name} = ${addPart};`)
    const own = name ?? c.scope.hoist('part', (it) => `curl_mimepart *${it} = ${addPart};`)
    const add = (facet: string, ...args: Doc[]) =>
      c.scope.add(statement(`curl_mime_${facet}`, own, ...args))
    const file = upload(part)
    const { filename, mediaType } = file ?? part
    add('name', c.string(part.name))
    if (file) add('filedata', c.stored(file.path, 'path'))
    else {
      const { data, size = 'CURL_ZERO_TERMINATED' } = c.sized(part.content, part.name)
      add('data', data, size)
    }
    if (filename) add('filename', c.stored(filename, 'filename'))
    if (mediaType) add('type', c.stored(mediaType, 'type'))
    name = own
  }
  c.scope.add(setOption('MIMEPOST', form))
}

function setBody(request: Plan, c: CWriter): void {
  const { body } = request
  if (body?.kind === 'multipart') setForm(body, c)
  if (!body || body.kind === 'multipart') return
  const { data, size } = c.sized(bodyContent(request, 'multi-line'), 'body')
  c.scope.add(setOption('POSTFIELDS', data))
  if (size) c.scope.add(setOption('POSTFIELDSIZE_LARGE', `(curl_off_t)${size}`))
}

function setTransfer(request: Plan, c: CWriter): void {
  const { auth, body, headers, method, timeLimit, transfer } = request
  const name = literal(method)
  const login = auth ? concat(auth.user, ':', auth.password) : headers.map(loginOf).find(Boolean)
  const isHead = name === 'HEAD' && !body
  set(
    c,
    ['URL', request.href],
    isHead ? ['NOBODY', true] : name !== (body ? 'POST' : 'GET') && ['CUSTOMREQUEST', method],
    login && ['USERPWD', login],
    request.redirects === 'follow' && ['FOLLOWLOCATION', true],
    transfer.compressed && ['ACCEPT_ENCODING', []],
    timeLimit !== undefined && timeoutOption('TIMEOUT', timeLimit),
    ...connectionOptions(request),
    request.statusCheck === 'status' && ['FAILONERROR', true],
  )
  if (auth?.scheme === 'digest') c.scope.add(setOption('HTTPAUTH', 'CURLAUTH_DIGEST'))
  if (transfer.httpVersion) {
    const version = transfer.httpVersion === '2' ? '2_0' : '1_1'
    c.scope.add(setOption('HTTP_VERSION', `(long)CURL_HTTP_VERSION_${version}`))
  }
}

const failIf = (condition: string, ...message: string[]): Doc =>
  braces(`if (${condition})`, [statement('fprintf', 'stderr', ...message), 'return EXIT_FAILURE;'])

function openFile(path: Value, makeFolders: boolean, c: CWriter): string {
  const text = literal(path)
  if (makeFolders && text === undefined) c.refuse('it cannot create the folders of this path')
  for (const { index } of makeFolders ? (text ?? '').matchAll(/(?<=[^/])\//g) : []) {
    c.scope.imports.add('sys/stat.h')
    c.scope.add(statement('mkdir', c.string(text?.slice(0, index) ?? ''), '0750'))
  }
  const opened = call(c.useHelper('open_file'), [c.stored(path, 'path'), '"wb"'])
  return c.scope.hoist('file', (name) => ['FILE *', name, ' = ', opened, ';'])
}

function checkStatus(body: Maybe<string>, { scope }: CWriter): void {
  const status = scope.hoist('code', (name) => `long ${name};`)
  scope.add(`curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &${status});`)
  const message = body ? ['"HTTP %ld: %s\\n"', status, body] : ['"HTTP %ld\\n"', status]
  scope.add(failIf(`${status} >= 400`, ...message))
}

/** Performs the request. A response goes to memory if it is used later, or saved only if it is fine. */
function perform(request: Plan, isFirst: boolean, c: CWriter): void {
  const { output, selection, statusCheck } = request
  const { scope } = c
  const saved =
    output.body === 'discard' ? { file: ['/dev/null'], makeFolders: false } : output.body
  const waits = selection?.constant || (request.saved && statusCheck)
  const kept = waits && scope.fresh('response')
  const size = kept && scope.fresh(`${kept} size`)
  if (kept) scope.add(`char *${kept};`)
  if (kept) scope.add(`size_t ${size};`)
  const sink = kept
    ? scope.hoist('buffer', (name) => `FILE *${name} = open_memstream(&${kept}, &${size});`)
    : saved !== 'print' && openFile(saved.file, saved.makeFolders, c)
  if (sink) scope.add(setOption('WRITEDATA', sink))
  if (output.headers) scope.add(setOption('HEADERDATA', 'stdout'))
  scope.add(`${isFirst ? 'CURLcode ' : ''}result = curl_easy_perform(curl);`)
  if (sink) scope.add(`fclose(${sink});`)
  const failed = statusCheck === 'status' ? ' && result != CURLE_HTTP_RETURNED_ERROR' : ''
  scope.add(failIf(`result != CURLE_OK${failed}`, '"%s\\n"', 'curl_easy_strerror(result)'))
  if (statusCheck) checkStatus(kept, c)
  if (!kept) return
  if (saved === 'print') {
    const print = (text: Doc): Doc => statement('puts', text)
    scope.add(c.select(request, { text: () => c.adopt(kept), print }) ?? print(kept))
    return
  }
  const file = openFile(saved.file, saved.makeFolders, c)
  scope.add(`fwrite(${kept}, 1, ${size}, ${file});`)
  scope.add(`fclose(${file});`)
  scope.add(`free(${kept});`)
}

function send(request: Plan, c: CWriter, requests: readonly Plan[]): Paragraph[] {
  const isFirst = request === requests[0]
  if (!isFirst) c.scope.add('curl_easy_reset(curl);')
  const steps = [setTransfer, setHeaders, setBody, () => perform(request, isFirst, c)]
  return steps.map((step) => {
    step(request, c)
    return c.scope.take()
  })
}

export const c = clientTarget({
  id: 'c',
  label: 'C',
  lang: 'c',
  language: CWriter,
  install: 'cc main.c -lcurl',
  supports: [...LIBCURL_FEATURES, 'digest'],
  cannot: ['binary-as-text', 'exact-encoding'],
  // The tree lays out the text.
  json: true,
  multipart: ({ parts }) => parts.length > 0,
  basicAuth: true,
  repeatsHeaders: true,
  preEncodes: true,
  chunks: 'any-header',
  prepare(c, requests) {
    c.scope.imports.add('curl/curl.h')
    if (requests.some(({ output }) => output.stream))
      c.scope.add('setvbuf(stdout, NULL, _IONBF, 0);')
    c.openHandle()
  },
  send,
})
