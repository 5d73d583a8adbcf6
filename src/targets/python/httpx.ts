import { block, type Doc, hardline, type Maybe, type Paragraph, present } from '../../print/doc.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { isBinary, literal } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { COMMON_FEATURES } from '../plan/abilities.js'
import { INSECURE_NOTE, STANDARD_METHODS } from '../plan/idioms.js'
import { binaryFileInForm } from '../plan/limits.js'
import type { Plan } from '../plan/plan.js'
import { quoted } from '../write/escape.js'
import { call } from '../write/syntax.js'
import { address, bodyReply, multipartArguments, printChunks, timeKeeper } from './common.js'
import { PythonWriter } from './language.js'
import { array, assign, dict, entry, keyword, tuple } from './syntax.js'

function bodyArguments({ body }: Plan, py: PythonWriter): Maybe<Doc>[] {
  switch (body?.kind) {
    case undefined:
      return []
    case 'json':
      return [keyword('json', py.json(body.json))]
    case 'form':
      return [keyword('data', py.fields(body.fields))]
    case 'multipart':
      return multipartArguments(body, py)
    case 'raw': {
      const { content, isStreamed } = body
      if (isStreamed) return [keyword('content', array([py.bytes(content, 'body')]))]
      const data = isBinary(content) ? py.bytes(content, 'body') : py.content(content, 'body')
      return [keyword('content', data)]
    }
  }
}

function requestArguments(request: Plan, py: PythonWriter): Maybe<Doc>[] {
  const { params, auth, timeLimit = 'None', transfer } = request
  const login = auth && [py.text(auth.user), py.text(auth.password)]
  const headers = request.headers.map(({ name, value }) => entry(quoted(name), py.latin(value)))
  const { connectTimeout } = transfer
  return [
    params && keyword('params', py.fields(params)),
    login &&
      keyword('auth', auth.scheme === 'digest' ? call('httpx.DigestAuth', login) : tuple(login)),
    headers.length > 0 && keyword('headers', dict(headers, headers.length > 1)),
    ...bodyArguments(request, py),
    request.redirects === 'follow' && 'follow_redirects=True',
    // Unless it is told otherwise, httpx gives up after five seconds.
    connectTimeout === undefined
      ? `timeout=${timeLimit}`
      : `timeout=httpx.Timeout(${timeLimit}, connect=${connectTimeout})`,
  ]
}

function verify({ transfer: { insecure, caFile } }: Plan, py: PythonWriter): Maybe<Doc> {
  if (insecure) return [`# ${INSECURE_NOTE}`, hardline, 'verify=False']
  if (!caFile) return undefined
  const create = `${py.use('ssl')}.create_default_context`
  return keyword(
    'verify',
    py.variable('context', call(create, [keyword('cafile', py.text(caFile))])),
  )
}

/** `raise_for_status` would fail on a redirect too. */
function checkStatus({ statusCheck, output }: Plan): Maybe<Doc> {
  if (!statusCheck) return undefined
  const detail = statusCheck === 'body' ? ': {response.text}' : ''
  return block('if response.is_error:', [
    output.stream && detail !== '' && 'response.read()',
    `raise RuntimeError(f"HTTP {response.status_code}${detail}")`,
  ])
}

function useResponse(request: Plan, py: PythonWriter): Paragraph {
  return py.respond(request, {
    ...bodyReply(py),
    status: 'print(response.status_code, response.reason_phrase)',
    headers: 'print(dict(response.headers))',
    stream: () => printChunks('response.iter_bytes()', request, py),
  })
}

function send(request: Plan, py: PythonWriter): Paragraph[] {
  const { body, output, transfer } = request
  const method = literal(request.method) ?? ''
  const hasShortcut = (body ? ['POST', 'PUT', 'PATCH'] : STANDARD_METHODS).includes(method)
  const verb = output.stream ? 'stream' : hasShortcut ? method.toLowerCase() : 'request'
  // Only a client takes a limit on redirects.
  const hasClient = request.redirects === 'follow' && transfer.maxRedirects !== undefined
  const tls = verify(request, py)
  const [callee = '', ...leading] = [
    ...timeKeeper(request, 'httpx.TimeoutException', py),
    `${hasClient ? 'client' : 'httpx'}.${verb}`,
  ]
  const invocation = call(callee, [
    ...leading,
    (output.stream || !hasShortcut) && py.text(request.method),
    address(request, py),
    ...requestArguments(request, py),
    !hasClient && tls,
  ])
  const check = checkStatus(request)
  const used = useResponse(request, py)
  const sent = output.stream
    ? [[block(['with ', invocation, ' as response:'], [check, ...used])]]
    : [[assign('response', invocation), check], used]
  if (!hasClient) return sent
  const client = call('httpx.Client', [`max_redirects=${transfer.maxRedirects}`, tls])
  return [[block(['with ', client, ' as client:'], present(sent.flat()))]]
}

export const httpx = clientTarget({
  id: 'httpx',
  label: 'HTTPX',
  lang: 'python',
  language: PythonWriter,
  install: 'pip install httpx',
  supports: [...COMMON_FEATURES, 'variable', 'connect-timeout', 'digest'],
  cannot: ['lower-case-method', 'remove-accept', 'remove-user-agent'],
  json: true,
  // It sends the pairs of one name together, and guesses a media type for every file.
  form: ({ fields }) => hasUniqueNames(fields),
  params: ({ fields }) => hasUniqueNames(fields),
  multipart: ({ parts }) =>
    parts.length > 0 &&
    hasUniqueNames(parts.filter(({ mediaType }) => !mediaType)) &&
    parts.every(({ filename, mediaType }) => mediaType || !filename),
  implies: ['json', 'form'],
  basicAuth: true,
  chunks: 'stream',
  limits: [binaryFileInForm],
  prepare(py) {
    py.use('httpx')
    py.scope.fresh('client')
  },
  send,
})
