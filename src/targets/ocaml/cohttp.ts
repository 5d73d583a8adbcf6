import {
  block,
  type Doc,
  group,
  indent,
  line,
  type Maybe,
  type Paragraph,
  present,
} from '../../print/doc.js'
import type { Field } from '../../request/model.js'
import { literal } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { INSECURE_NOTE, STANDARD_METHODS, withoutImpliedType } from '../plan/idioms.js'
import { declines } from '../plan/limits.js'
import { type Plan, whenEncoded } from '../plan/plan.js'
import { bodyContent } from '../write/json-text.js'
import { OCamlWriter } from './language.js'
import { apply, argument, define, list, pair, string } from './syntax.js'

const label = (name: string, value: Maybe<string>): Maybe<string> =>
  value ? (value === name ? `~${name}` : `~${name}:${value}`) : undefined

function pairs(fields: readonly Field[], ml: OCamlWriter): string {
  const items = fields.map(({ name, value }) => pair(string(name), list([ml.text(value)])))
  return ml.variable('params', list(items))
}

function address({ href, params }: Plan, ml: OCamlWriter): string {
  const uri = apply('Uri.of_string', [ml.argument(href)])
  if (!params) return ml.variable('uri', uri)
  return ml.variable('uri', apply('Uri.with_query', [['(', uri, ')'], pairs(params, ml)]))
}

function payload(request: Plan, ml: OCamlWriter): string | undefined {
  const { body } = request
  if (!body || body.kind === 'multipart') return undefined
  if (body.kind === 'form') return `Uri.encoded_of_query ${pairs(body.fields, ml)}`
  if (body.kind === 'raw') return ml.content(bodyContent(request), 'payload')
  ml.scope.imports.add('yojson')
  return `Yojson.Safe.to_string ${ml.variable('json', ml.json(body.json))}`
}

function invocation(request: Plan, ml: OCamlWriter): Doc {
  const { body, redirects, transfer } = request
  const method = literal(request.method) ?? ''
  const follows = redirects === 'follow'
  const fields = body?.kind === 'form' && method === 'POST' && !follows && body.fields
  const uri = address(request, ml)
  const stated = fields ? withoutImpliedType(request.headers, 'form') : request.headers
  const entries = stated.map(({ name, value }) => pair(string(name), ml.text(value)))
  let text = fields ? undefined : payload(request, ml)
  // With some methods, Cohttp sends the body but not its length.
  if (text && !['POST', 'PUT', 'PATCH', 'DELETE'].includes(method)) {
    text = ml.asVariable('payload', text)
    entries.push(pair('"Content-Length"', `string_of_int (String.length ${text})`))
  }
  const ofList = apply('Cohttp.Header.of_list', [list(entries, entries.length > 1)])
  const headers = label('headers', entries.length > 0 && ml.variable('headers', ofList))
  if (fields) return apply('Client.post_form', [headers, label('params', pairs(fields, ml)), uri])

  const content = text && apply('Cohttp_lwt.Body.of_string', [argument(text)])
  const data = label('body', content && ml.variable('body', content))
  if (!follows && !data && ['GET', 'DELETE'].includes(method)) {
    return apply(`Client.${method.toLowerCase()}`, [headers, uri])
  }
  // Many servers take no chunks, which are Cohttp's default.
  if (!follows && ['POST', 'PUT', 'PATCH'].includes(method)) {
    return apply(`Client.${method.toLowerCase()}`, ['~chunked:false', headers, data, uri])
  }
  const verb = STANDARD_METHODS.includes(method)
    ? `\`${method}`
    : `(\`Other ${ml.argument(request.method)})`
  const first = follows ? label('limit', transfer.maxRedirects?.toString()) : '~chunked:false'
  return apply(follows ? ml.useHelper('follow') : 'Client.call', [first, headers, data, verb, uri])
}

const STATUS = 'let status = Cohttp.Code.code_of_status (Response.status response) in'
const READ = 'Cohttp_lwt.Body.to_string body'
const SHOW_HEADERS = 'print_string (Cohttp.Header.to_string (Response.headers response));'

function useStream({ statusCheck, output }: Plan): Maybe<Doc>[] {
  const fail = 'if status >= 400 then Printf.ksprintf failwith "HTTP %d" status'
  const print = 'Cohttp_lwt.Body.to_stream body |> Lwt_stream.iter (Printf.printf "%s%!")'
  return [
    statusCheck === 'status' && `${fail};`,
    output.headers && 'Printf.printf "%d\\n" status;',
    output.headers && SHOW_HEADERS,
    ...(statusCheck === 'body' ? [block('let+ () =', [print]), 'in', fail] : [print]),
  ]
}

function useResponse(request: Plan, ml: OCamlWriter): Maybe<Doc>[] {
  const { statusCheck, output } = request
  const { body, headers } = output
  const failure = statusCheck === 'body' ? '"HTTP %d: %s" status text' : '"HTTP %d" status'
  const statements = present([
    statusCheck && `if status >= 400 then Printf.ksprintf failwith ${failure};`,
    request.showsStatus && 'Printf.printf "%d\\n" status;',
    headers && SHOW_HEADERS,
    body === 'print' && (request.selection ? 'text;' : 'print_endline text;'),
    typeof body === 'object' && `${ml.useHelper('write_file')} ${ml.argument(body.file)} text;`,
  ])
  const isRead = body !== 'discard' || statusCheck === 'body'
  const last = statements.pop()?.slice(0, -1)
  if (last === 'text' && statements.length === 0) return [READ]
  return [`let+ ${isRead ? 'text' : '_'} = ${READ} in`, ...statements, last]
}

/** Runs the request. What the block takes from its text is defined at the top, for later steps. */
function complete(run: string, request: Plan, ml: OCamlWriter): Doc {
  const result = `Lwt_main.run (${run})`
  const json = (): string => {
    ml.scope.imports.add('yojson')
    return ml.variable('data', apply('Yojson.Safe.from_string', [`(${result})`]))
  }
  const print = (text: Doc): Doc => ml.declare('()', apply('print_endline', [['(', text, ')']]))
  if (!request.selection) return `let () = ${result}`
  return ml.select(request, { text: result, json, print }) ?? print(result)
}

const verify = (modes: string): string =>
  `let () = Ssl.set_verify Conduit_lwt_unix_ssl.Client.default_ctx ${modes} None`

function send(request: Plan, ml: OCamlWriter, requests: readonly Plan[]): Paragraph[] {
  const { output, statusCheck, timeLimit, transfer } = request
  const sent = invocation(request, ml)
  const used = output.stream ? useStream(request) : useResponse(request, ml)
  const needsStatus = statusCheck || request.showsStatus
  const name = ml.scope.fresh('send')
  const bound = [`let* ${needsStatus ? 'response' : '_'}, body =`, indent([line, sent]), line, 'in']
  const seconds = Number.isInteger(timeLimit) ? `${timeLimit}.` : timeLimit
  const run = timeLimit === undefined ? `${name} ()` : `Lwt_unix.with_timeout ${seconds} ${name}`
  return [
    ...ml.scope.take().map((definition) => [definition]),
    transfer.insecure ? [`(* ${INSECURE_NOTE} *)`, verify('[]')] : [],
    [define(`${name} ()`, [group(bound), needsStatus && STATUS, ...used])],
    [
      complete(run, request, ml),
      transfer.insecure && request !== requests.at(-1) && verify('[ Ssl.Verify_peer ]'),
    ],
  ]
}

export const ocaml = clientTarget({
  id: 'ocaml',
  label: 'OCaml',
  lang: 'ocaml',
  language: OCamlWriter,
  supports: ['max-time', 'max-redirs', 'insecure', 'http1.1'],
  cannot: ['encoded-dots', 'remove-user-agent', 'exact-encoding', 'decompress'],
  json: true,
  form: true,
  params: whenEncoded,
  limits: [declines('command', 'it cannot honour --create-dirs', (it) => it.saved?.makeFolders)],
  send,
})
