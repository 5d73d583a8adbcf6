import { block, type Doc, type Maybe, type Paragraph, present } from '../../../print/doc.js'
import type { Auth } from '../../../request/model.js'
import { literal, outline, soleExpansion, type Value } from '../../../request/value.js'
import { clientTarget } from '../../client.js'
import { supportsAllBut } from '../../plan/abilities.js'
import { STANDARD_METHODS } from '../../plan/idioms.js'
import { binaryFileInForm, declines } from '../../plan/limits.js'
import type { Plan } from '../../plan/plan.js'
import { quoted } from '../../write/escape.js'
import { call } from '../../write/syntax.js'
import { address, bodyReply, multipartArguments, printChunks, timeKeeper } from '../common.js'
import { PythonWriter } from '../language.js'
import { array, assign, dict, entry, keyword, tuple } from '../syntax.js'
import { retrier } from './retry.js'
import { saveCookies, sessionSetup, TRANSFER_LIMITS, transferArguments } from './transfer.js'

/** A str if the text is surely ASCII, since requests does not send a str as UTF-8; else bytes. */
function rawBody(value: Value, py: PythonWriter): Doc {
  const isAscii = !/[^\x01-\x7f]/.test(outline(value)) || soleExpansion(value)?.kind === 'base64'
  return isAscii ? py.content(value, 'body') : py.bytes(value, 'body')
}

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
    case 'raw':
      if (body.isStreamed)
        return [keyword('data', call('iter', [array([py.bytes(body.content, 'body')])]))]
      return [keyword('data', rawBody(body.content, py))]
  }
}

function headers({ headers, removedHeaders }: Plan, py: PythonWriter): Maybe<Doc> {
  const entries = present([
    ...headers.map(({ name, value }) => entry(quoted(name), py.latin(value))),
    removedHeaders.includes('Accept') && '"Accept": None',
    // With None, urllib3 would put in a name of its own.
    removedHeaders.includes('User-Agent') &&
      `"User-Agent": ${py.use('urllib3.util', 'SKIP_HEADER')}`,
  ])
  return entries.length > 0 && keyword('headers', dict(entries, entries.length > 1))
}

function credentials({ scheme, user, password }: Auth, py: PythonWriter): Doc {
  // requests would encode a str as Latin-1.
  const utf8 = (value: Value): Doc =>
    /^[\x01-\x7f]*$/.test(outline(value)) ? py.text(value) : py.bytes(value, 'login')
  return scheme === 'digest'
    ? call(py.use('requests.auth', 'HTTPDigestAuth'), [py.text(user), py.text(password)])
    : tuple([utf8(user), utf8(password)])
}

function invoke(client: string, request: Plan, py: PythonWriter): Doc {
  const { params, auth } = request
  const method = literal(request.method) ?? ''
  const hasShortcut = STANDARD_METHODS.includes(method)
  const positional = [!hasShortcut && py.text(request.method), address(request, py)]
  const named = present([
    params && keyword('params', py.fields(params)),
    auth && keyword('auth', credentials(auth, py)),
    headers(request, py),
    ...bodyArguments(request, py),
    ...transferArguments(request, py),
  ])
  const repeat = retrier(request, py)
  const [callee = '', ...leading] = present([
    repeat,
    ...timeKeeper(request, 'requests.Timeout', py),
    `${client}.${hasShortcut ? method.toLowerCase() : 'request'}`,
  ])
  const retries = repeat && `retries=${request.transfer.retry?.count}`
  return call(callee, [...leading, ...positional, ...named, retries])
}

function checkStatus(request: Plan): Maybe<Doc> {
  const check = request.statusCheck
  if (check !== 'body') return check && 'response.raise_for_status()'
  return block('if not response.ok:', [
    'raise RuntimeError(f"HTTP {response.status_code}: {response.text}")',
  ])
}

function useResponse(request: Plan, py: PythonWriter): Paragraph {
  return py.respond(request, {
    ...bodyReply(py),
    status: 'print(response.status_code, response.reason)',
    headers: 'print(response.headers)',
    stream: () =>
      block('with response:', [
        '# A larger size would hold text back until that much has arrived.',
        printChunks('response.iter_content(chunk_size=1)', request, py),
      ]),
  })
}

function send(request: Plan, py: PythonWriter): Paragraph[] {
  const setup = sessionSetup(request, py)
  const saved = saveCookies(request, py)
  const hasSession = setup.length > 0 || Boolean(saved)
  const sent = assign('response', invoke(hasSession ? 'session' : 'requests', request, py))
  const check = checkStatus(request)
  const handled = useResponse(request, py)
  return hasSession
    ? [[block('with requests.Session() as session:', [...setup, sent, saved, check, ...handled])]]
    : [[sent, check], handled]
}

export const python = clientTarget({
  id: 'python',
  label: 'Python',
  lang: 'python',
  language: PythonWriter,
  ...supportsAllBut({
    'unix-socket': 'requests connects over TCP only',
    resolve: 'requests has no setting for how a name is resolved',
    http2: 'requests speaks HTTP/1.1 only',
  }),
  cannot: ['lower-case-method', 'encoded-dots'],
  json: true,
  form: true,
  multipart: ({ parts }) => parts.length > 0,
  params: true,
  implies: ['json', 'form'],
  basicAuth: true,
  chunks: 'stream',
  limits: [
    declines('url', 'some versions merge the slashes at the start of the path', ({ url }) =>
      /^https?:\/\/[^/]+\/\//.test(outline(url)),
    ),
    ...TRANSFER_LIMITS,
    binaryFileInForm,
  ],
  prepare(py) {
    py.use('requests')
  },
  send,
})
