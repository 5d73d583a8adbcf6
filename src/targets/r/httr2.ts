import {
  type Doc,
  hardline,
  indent,
  lines,
  type Maybe,
  type Paragraph,
  present,
} from '../../print/doc.js'
import { findHeader, isHeader } from '../../request/headers.js'
import type { Field, JsonBody, Part } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { isBinary, literal } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { bearerToken } from '../plan/credentials.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { everyNode, everyNumber, isShortNumber } from '../plan/json-shape.js'
import { connectionOptions, LIBCURL_FEATURES, upload } from '../plan/libcurl.js'
import { outlivesErrors, type Plan, whenEncoded } from '../plan/plan.js'
import { bodyFile } from '../write/json-text.js'
import { braces, wrap } from '../write/syntax.js'
import { call, RWriter } from './language.js'

/** R would match a name with a dot in front to a parameter, such as `.req`. */
const isArgumentName = (name: string): boolean => /^[^.]/.test(name)

const areArguments = (items: readonly { readonly name: string }[]): boolean =>
  items.length > 0 && hasUniqueNames(items) && items.every(({ name }) => isArgumentName(name))

const fitsLists = ({ json }: JsonBody): boolean =>
  everyNode(json, (node) => {
    if (node.type === 'number') return isShortNumber(node.text)
    if (node.type === 'string') return !node.value.some((it) => `${it}`.includes('\0'))
    return node.type !== 'object' || node.members.every(({ key }) => /^(?!\.\.)[^\0]+$/.test(key))
  })

const fields = (pairs: readonly Field[], r: RWriter): Doc[] =>
  pairs.map(({ name, value }) => r.argument(name, r.text(value)))

function formPart(part: Part, r: RWriter): Doc {
  const file = upload(part)
  const { content, filename, mediaType } = file ?? part
  const type = mediaType && r.argument('type', r.text(mediaType))
  if (file) {
    const name = filename && r.argument('name', r.text(filename))
    return call('curl::form_file', [r.text(file.path), type, name])
  }
  const data = r.data(content, part.name)
  return type || isBinary(content) ? call('curl::form_data', [data, type]) : data
}

function bodyStep(request: Plan, r: RWriter): Maybe<Doc> {
  const { body } = request
  const contentType = findHeader(request.headers, 'Content-Type')?.value
  switch (body?.kind) {
    case undefined:
      return undefined
    case 'json': {
      r.scope.imports.add('jsonlite')
      const data = r.json(body.json, true)
      // With the default of 22 digits, 0.1 is sent as 0.10000000000000001.
      const isWhole = everyNumber(body.json, (text) => !text.includes('.'))
      return isWhole ? wrap('req_body_json', data) : call('req_body_json', [data, 'digits = NA'])
    }
    case 'form':
      return call('req_body_form', fields(body.fields, r))
    case 'multipart':
      return call(
        'req_body_multipart',
        body.parts.map((part) => r.argument(part.name, formPart(part, r))),
      )
    case 'raw': {
      const path = bodyFile(request)
      const data = path ? r.text(path) : r.data(body.content, 'body')
      const type = contentType && r.argument('type', r.text(contentType))
      return call(path ? 'req_body_file' : 'req_body_raw', [data, type])
    }
  }
}

function headerSteps({ auth, body, headers, removedHeaders }: Plan, r: RWriter): Maybe<Doc>[] {
  const token = headers.map(bearerToken).find(Boolean)
  const stated = headers
    .filter((it) => !bearerToken(it) && !(body?.kind === 'raw' && isHeader(it, 'Content-Type')))
    .map(({ name, value }) => {
      if (!isArgumentName(name)) r.refuse('it takes no header whose name starts with a dot')
      // The curl package sends a blank value as an empty one, and no header for an empty one.
      return r.argument(name, value.length > 0 ? r.text(value) : '" "')
    })
  const removed = removedHeaders.filter((name) => name !== 'Content-Type')
  const all = [...stated, ...removed.map((name) => r.argument(name, '""'))]
  return [
    auth && call('req_auth_basic', [r.text(auth.user), r.text(auth.password)]),
    token && call('req_auth_bearer_token', [r.text(token)]),
    all.length > 0 && call('req_headers', all, all.length > 1),
  ]
}

function optionsStep(request: Plan, r: RWriter): Maybe<Doc> {
  const { httpVersion, insecure, proxy } = request.transfer
  const options = present([
    request.redirects === 'stay' && 'followlocation = FALSE',
    // CURLAUTH_BASIC, without which it waits to be asked for the credentials.
    proxy?.auth && 'proxyauth = 1',
    // The values of CURL_HTTP_VERSION_2_0 and CURL_HTTP_VERSION_1_1.
    httpVersion && `http_version = ${httpVersion === '2' ? 3 : 2}`,
    ...connectionOptions(request).map(([name, value]) =>
      r.argument(
        name.toLowerCase(),
        typeof value === 'object' ? r.text(value) : String(value).toUpperCase(),
      ),
    ),
  ])
  const note = insecure ? [`# ${INSECURE_NOTE}`, hardline] : ''
  return options.length > 0 && [note, call('req_options', options)]
}

/** Left alone, httr2 fails on an error status and does not show the body. */
function errorStep(request: Plan, requests: readonly Plan[]): Maybe<string> {
  const { statusCheck, output } = request
  if (!statusCheck)
    return outlivesErrors(request, requests) && 'req_error(is_error = \\(resp) FALSE)'
  const text = output.stream ? 'resp_body_string(resp)' : 'rawToChar(resp$body)'
  return statusCheck === 'body' && `req_error(body = \\(resp) ${text})`
}

function useResponse(request: Plan, r: RWriter): Paragraph {
  const printLines = ['writeLines(resp_stream_lines(response, lines = Inf))', 'Sys.sleep(0.05)']
  return r.respond(request, {
    status: 'print(resp_status(response))',
    headers: 'print(resp_headers(response))',
    // `resp_body_string` fails on an empty body.
    text: 'rawToChar(response$body)',
    json: () => {
      r.scope.imports.add('jsonlite')
      return r.variable('data', 'resp_body_json(response, check_type = FALSE)')
    },
    print: (text) => wrap('writeLines', text),
    stream: lines([
      braces('while (!resp_stream_is_complete(response))', printLines),
      'close(response)',
    ]),
    save: ({ file }) => [request.statusCheck && call('writeBin', ['response$body', r.text(file)])],
  })
}

function performStep({ output: { body, stream }, statusCheck }: Plan, r: RWriter): Doc {
  if (typeof body === 'string') {
    return stream ? 'req_perform_connection(blocking = FALSE)' : 'req_perform()'
  }
  const path = r.text(body.file)
  if (body.makeFolders) {
    const folder = call('dirname', [path])
    r.scope.add(call('dir.create', [folder, 'showWarnings = FALSE', 'recursive = TRUE']))
  }
  // With a path, httr2 would save the body of an error too.
  return call('req_perform', [!statusCheck && r.argument('path', path)])
}

function send(request: Plan, r: RWriter, requests: readonly Plan[]): Paragraph[] {
  const { body, method, params, timeLimit } = request
  const start = call('request', [r.text(request.href)])
  const steps = present([
    literal(method) !== (body ? 'POST' : 'GET') && call('req_method', [r.text(method)]),
    params && call('req_url_query', fields(params, r)),
    ...headerSteps(request, r),
    bodyStep(request, r),
    timeLimit !== undefined && `req_timeout(${timeLimit})`,
    optionsStep(request, r),
    errorStep(request, requests),
    performStep(request, r),
  ])
  const pipeline = [start, indent(steps.map((step) => [' |>', hardline, step]))]
  return [[r.declare('response', pipeline)], useResponse(request, r)]
}

export const r = clientTarget({
  id: 'r',
  label: 'R',
  lang: 'r',
  language: RWriter,
  install: ({ scope }) =>
    `install.packages(${scope.imports.has('jsonlite') ? 'c("httr2", "jsonlite")' : '"httr2"'})`,
  supports: LIBCURL_FEATURES,
  cannot: ['lower-case-method', 'binary-as-text', 'exact-encoding'],
  json: fitsLists,
  form: ({ fields }) => areArguments(fields),
  params: (query) => whenEncoded(query) && areArguments(query.fields),
  multipart: ({ parts }) =>
    parts.length > 0 &&
    parts.every((part) => isArgumentName(part.name) && (!part.filename || upload(part))),
  implies: ['json', 'form'],
  basicAuth: true,
  chunks: 'header',
  send,
})
