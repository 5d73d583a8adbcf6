import { block, type Doc, type Maybe, present } from '../../../print/doc.js'
import { forStreaming } from '../../../request/chunked.js'
import { joinRepeated } from '../../../request/headers.js'
import type { Auth, MultipartBody, Obstacle, Part, Request } from '../../../request/model.js'
import { isOrdinaryForm, withRawMultipart } from '../../../request/multipart.js'
import { urlWithQuery } from '../../../request/pairs.js'
import { isBinary, literal, outline } from '../../../request/value.js'
import { statusCheck, withoutImpliedType } from '../../plan/idioms.js'
import {
  binaryFileAsText,
  encodedDotSegment,
  recasedMethod,
  reservedHeader,
} from '../../plan/limits.js'
import { COMMON_FEATURES, type Target } from '../../target.js'
import { quoted } from '../../write/escape.js'
import type { Paragraph } from '../../write/steps.js'
import { PythonWriter } from '../language.js'
import { array, assign, call, dict, entry, keyword, tuple } from '../syntax.js'
import { saveCookies } from './cookies.js'
import { retrier } from './retry.js'
import { sessionSetup, transferArguments, transferObstacle } from './transfer.js'

const SHORTCUTS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS']

function multipart({ parts }: MultipartBody, py: PythonWriter): Maybe<Doc>[] {
  const content = (part: Part): Doc =>
    isBinary(part.content) ? py.bytes(part.content, part.name) : py.named(part.content, part.name)
  const file = (part: Part): Doc =>
    tuple([
      part.filename ? py.text(part.filename) : 'None',
      content(part),
      part.mediaType && py.text(part.mediaType),
    ])
  // requests sends `data` before `files`, and only `files` makes the body multipart.
  const plainCount = Math.max(
    parts.findIndex(({ filename, mediaType }) => filename ?? mediaType),
    0,
  )
  return [
    plainCount > 0 && keyword('data', py.pairs(parts.slice(0, plainCount), content)),
    keyword('files', py.pairs(parts.slice(plainCount), file)),
  ]
}

function bodyArguments({ body }: Request, py: PythonWriter): Maybe<Doc>[] {
  switch (body?.kind) {
    case undefined:
      return []
    case 'json':
      return [keyword('json', py.json(body.json))]
    case 'form':
      return [keyword('data', py.fields(body.fields))]
    case 'multipart':
      return multipart(body, py)
    case 'raw':
      if (body.isStreamed)
        return [keyword('data', call('iter', [array([py.bytes(body.content, 'body')])]))]
      return [keyword('data', py.content(body.content, 'body'))]
  }
}

function headers({ headers, removedHeaders, body }: Request, py: PythonWriter): Maybe<Doc> {
  const stated =
    body?.kind === 'json' || body?.kind === 'form'
      ? withoutImpliedType(headers, body.kind)
      : headers
  const entries = present([
    ...joinRepeated(stated).map(({ name, value }) => entry(quoted(name), py.latin(value))),
    removedHeaders.includes('Accept') && '"Accept": None',
    // With None, urllib3 would put in a name of its own.
    removedHeaders.includes('User-Agent') &&
      `"User-Agent": ${py.use('urllib3.util', 'SKIP_HEADER')}`,
  ])
  return entries.length > 0 && keyword('headers', dict(entries, entries.length > 1))
}

function credentials({ scheme, user, password }: Auth, py: PythonWriter): Doc {
  return scheme === 'digest'
    ? call(py.use('requests.auth', 'HTTPDigestAuth'), [py.text(user), py.text(password)])
    : tuple([py.latin(user), py.latin(password)])
}

function invoke(client: string, request: Request, py: PythonWriter): Doc {
  const { query, auth } = request
  const method = literal(request.method) ?? ''
  const hasShortcut = SHORTCUTS.includes(method)
  const positional = [
    !hasShortcut && py.text(request.method),
    py.text(query?.fields ? request.url : urlWithQuery(request)),
  ]
  const named = present([
    query?.fields && keyword('params', py.fields(query.fields)),
    auth && keyword('auth', credentials(auth, py)),
    headers(request, py),
    ...bodyArguments(request, py),
    ...transferArguments(request, py),
  ])
  const callee = `${client}.${hasShortcut ? method.toLowerCase() : 'request'}`
  const repeat = retrier(request, py)
  return repeat
    ? call(repeat, [callee, ...positional, ...named, `retries=${request.transfer.retry?.count}`])
    : call(callee, [...positional, ...named])
}

function checkStatus(request: Request, py: PythonWriter): Maybe<Doc> {
  const check = statusCheck(request, py.options)
  if (check !== 'body') return check && 'response.raise_for_status()'
  return block('if not response.ok:', [
    'raise RuntimeError(f"HTTP {response.status_code}: {response.text}")',
  ])
}

function handleResponse({ output }: Request, py: PythonWriter): Paragraph {
  const { body } = output
  const statements: Maybe<Doc>[] = [
    (output.headers || body === 'discard') && 'print(response.status_code, response.reason)',
    output.headers && 'print(response.headers)',
  ]
  if (typeof body === 'object') {
    const path = py.path(body.file)
    statements.push(
      body.makeFolders && [path, '.parent.mkdir(parents=True, exist_ok=True)'],
      call([path, '.write_bytes'], ['response.content']),
    )
  } else if (output.stream) {
    const stdout = `${py.use('sys')}.stdout`
    const loop = block('for chunk in response.iter_content(chunk_size=1):', [
      `${stdout}.buffer.write(chunk)`,
      `${stdout}.flush()`,
    ])
    statements.push(
      block('with response:', [
        '# A larger size would hold text back until that much has arrived.',
        loop,
      ]),
    )
  } else if (body === 'print') statements.push('print(response.text)')
  return statements
}

function send(typed: Request, py: PythonWriter): Paragraph[] {
  const { body } = typed
  const isNative = body?.kind !== 'multipart' || (isOrdinaryForm(body) && body.parts.length > 0)
  const request = forStreaming(isNative ? typed : withRawMultipart(typed))
  const setup = sessionSetup(request, py)
  const saved = saveCookies(request, py)
  const hasSession = setup.length > 0 || Boolean(saved)
  const sent = assign('response', invoke(hasSession ? 'session' : 'requests', request, py))
  const check = checkStatus(request, py)
  const handled = handleResponse(request, py)
  return hasSession
    ? [[block('with requests.Session() as session:', [...setup, sent, saved, check, ...handled])]]
    : [[sent, check], handled]
}

function decline(request: Request): Obstacle | undefined {
  if (/^https?:\/\/[^/]+\/\//.test(outline(request.url))) {
    return {
      span: request.spans.url,
      reason: 'some versions merge the slashes at the start of the path',
    }
  }
  return (
    recasedMethod(request) ??
    reservedHeader(forStreaming(request), ['Transfer-Encoding']) ??
    encodedDotSegment(request) ??
    transferObstacle(request) ??
    (request.body?.kind === 'form' ? binaryFileAsText(request) : undefined)
  )
}

export const python: Target = {
  id: 'python',
  label: 'Python',
  lang: 'python',
  supports: [
    ...COMMON_FEATURES,
    'connect-timeout',
    'cert',
    'proxy',
    'digest',
    'retry',
    'cookie',
    'cookie-jar',
  ],
  lacks: {
    'unix-socket': 'requests connects over TCP only',
    resolve: 'requests has no setting for how a name is resolved',
    http2: 'requests speaks HTTP/1.1 only',
  },
  decline,
  generate(program, options) {
    const py = new PythonWriter(options)
    py.use('requests')
    return py.write(program, (request) => send(request, py))
  },
}
