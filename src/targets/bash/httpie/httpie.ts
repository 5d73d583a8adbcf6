import { type Doc, type Maybe, present } from '../../../print/doc.js'
import { print } from '../../../print/print.js'
import { isChunked } from '../../../request/chunked.js'
import { withoutHeader } from '../../../request/headers.js'
import type { Header, Request } from '../../../request/model.js'
import { urlWithQuery } from '../../../request/pairs.js'
import { concat, outline, soleExpansion, urlencoded, type Value } from '../../../request/value.js'
import { quoteText } from '../../../shell/bash/quote.js'
import { COMMON_FEATURES } from '../../plan/abilities.js'
import { INSECURE_NOTE, statusCheck, timeLimit } from '../../plan/idioms.js'
import {
  binaryFileInForm,
  declines,
  firstObstacle,
  type Limit,
  reservedHeader,
  WITHOUT,
} from '../../plan/limits.js'
import { type BashWriter, continued, PAGE } from '../../shared/bash.js'
import { type Target, unsupported } from '../../target.js'
import { bashScript } from '../script.js'
import {
  headerItem,
  type Item,
  losesBackslash,
  type Payload,
  payload,
  queryItems,
} from './items.js'
import { partFile, withStatusCheck } from './status.js'

const BACKSLASH = 'it drops a backslash that stands before `:`, `=`, `@` or `;`'

const TIMEOUT_NOTE = "# HTTPie's --timeout limits each wait. timeout is part of GNU coreutils."

/** Apart from its name, a value that starts with a dash would be taken for an option. */
const option = (name: string, value: Value, bash: BashWriter): string =>
  `--${name}${outline(value).startsWith('-') ? '=' : ' '}${bash.word(value)}`

/** Only the value is quoted, if the name needs no quotes. */
function writeItem({ key, value, isPiped }: Item, bash: BashWriter): string {
  if (isPiped) return `${quoteText(key)}<(${print(bash.printer(value), PAGE)})`
  const isPlainKey = quoteText(key) === key && !key.endsWith(':')
  if (!isPlainKey) return bash.word(concat(key, value))
  return value.length > 0 ? key + bash.word(value) : key
}

/** `--user "$LOGIN"`, which the model has as a header since the colon may be in the variable. */
function loginOf({ name, value: [scheme, encoded] }: Header): Value | undefined {
  const isBasic = name === 'Authorization' && scheme === 'Basic ' && typeof encoded === 'object'
  const credentials = isBasic && encoded.kind === 'base64' ? encoded.of : []
  return soleExpansion(credentials)?.kind === 'with-colon' ? credentials : undefined
}

function authOptions({ auth, headers }: Request, bash: BashWriter): Maybe<string>[] {
  const credentials = auth
    ? concat(auth.user, ':', auth.password)
    : headers.map(loginOf).find(Boolean)
  if (!credentials) return []
  if (losesBackslash(credentials)) bash.draft.refuse(BACKSLASH)
  if (outline(auth?.user ?? []).includes(':'))
    bash.draft.refuse('it splits this user name at the colon')
  return [auth?.scheme === 'digest' && '--auth-type digest', option('auth', credentials, bash)]
}

function proxyOptions({ transfer, url }: Request, bash: BashWriter): string[] {
  const { proxy, followRedirects } = transfer
  if (!proxy) return []
  const [start, ...rest] = proxy.url
  let address = proxy.url
  if (proxy.auth && typeof start === 'string') {
    const { user, password } = proxy.auth
    const encode = (value: Value): Value =>
      urlencoded(value).map((part) => (typeof part === 'string' ? part : { ...part, inPath: true }))
    const login = concat(encode(user), ':', encode(password), '@')
    address = concat('http://', login, start.slice('http://'.length), rest)
  } else if (proxy.auth) bash.draft.refuse('it takes the credentials of a proxy only in its URL')
  const scheme = followRedirects ? undefined : /^https?(?=:)/.exec(outline(url))?.[0]
  return (scheme ? [scheme] : ['http', 'https']).map((name) =>
    option('proxy', concat(`${name}:`, address), bash),
  )
}

function transferOptions(request: Request, bash: BashWriter): Maybe<string>[] {
  const { followRedirects, maxRedirects, maxTime, insecure, caFile, clientCertificate } =
    request.transfer
  const seconds = maxTime === undefined ? timeLimit(request, bash.options) : undefined
  if (insecure) bash.scope.add(`# ${INSECURE_NOTE}`)
  return [
    // HTTPie counts the first response too.
    followRedirects && maxRedirects !== undefined && `--max-redirects ${maxRedirects + 1}`,
    seconds !== undefined && `--timeout ${seconds}`,
    insecure && '--verify no',
    caFile && option('verify', caFile, bash),
    clientCertificate && option('cert', clientCertificate.file, bash),
    clientCertificate?.key && option('cert-key', clientCertificate.key, bash),
    ...proxyOptions(request, bash),
  ]
}

function outputOptions(request: Request, bash: BashWriter): Maybe<string>[] {
  const { body, headers } = request.output
  if (typeof body === 'string') return [body === 'discard' ? '--headers' : headers && '--print hb']
  if (headers) bash.draft.refuse('it cannot print the headers and save only the body')
  if (body.makeFolders) bash.makeFolder(body.file)
  return [option('output', partFile(request, bash) ?? body.file, bash)]
}

function headerItems(request: Request, body: Payload, bash: BashWriter): Item[] {
  const stated = withoutHeader(body.headers, 'Transfer-Encoding').flatMap((header) => {
    if (loginOf(header)) return []
    const item = headerItem(header)
    if (!item) bash.draft.refuse(`it would misread this header: ${BACKSLASH}`, header.span)
    return item ?? []
  })
  const removed = request.removedHeaders.filter((name) => name !== 'Content-Type')
  const names = body.isUntyped ? [...removed, 'Content-Type'] : removed
  return [...stated, ...names.map((name) => ({ key: `${name}:`, value: [] }))]
}

function command(request: Request, bash: BashWriter): Doc {
  const { draft } = bash
  draft.span = request.spans.body
  const body = payload(request, bash)
  const { input } = body
  const raw = body.raw && option('raw', body.raw, bash)
  const fields = body.items?.map((item) => writeItem(item, bash)) ?? []
  draft.span = request.spans.command
  const query = request.query?.fields && queryItems(request.query.fields)
  const { maxTime } = request.transfer
  if (maxTime !== undefined) bash.scope.add(TIMEOUT_NOTE)
  const switches = present([
    maxTime !== undefined && `timeout --verbose ${maxTime}`,
    'http',
    // Without it, HTTPie takes whatever runs a script for the source of the body.
    !input && '--ignore-stdin',
    body.flag,
    isChunked(request) && '--chunked',
    request.transfer.followRedirects && '--follow',
    request.output.stream && '--stream',
    statusCheck(request, bash.options) && '--check-status',
  ])
  const options = present([
    ...transferOptions(request, bash),
    ...outputOptions(request, bash),
    ...authOptions(request, bash),
  ])
  const target = `${bash.word(request.method)} ${bash.word(query ? request.url : urlWithQuery(request))}`
  const items = [...(query ?? []), ...headerItems(request, body, bash)]
  const rest = present([
    ...items.map((item) => writeItem(item, bash)),
    ...fields,
    raw,
    typeof input === 'object' && 'file' in input && `< ${bash.word(input.file)}`,
  ])
  const pipe = typeof input === 'object' && 'command' in input ? [input.command, ' | '] : ''
  const fits = (words: readonly string[]): boolean => {
    const text = words.join(' ')
    const used = print(pipe, PAGE).split('\n').at(-1)?.length ?? 0
    return used + text.length <= PAGE.width && !text.includes('\n')
  }
  const head = [...switches, ...options, target]
  if (fits([...head, ...rest])) return [pipe, [...head, ...rest].join(' ')]
  if (fits([...head, '\\'])) return [pipe, continued(head.join(' '), rest)]
  return [pipe, continued(switches.join(' '), [...options, target, ...rest])]
}

const LIMITS: readonly Limit[] = [
  (request) => unsupported(httpie, request),
  declines('method', 'it takes only letters for a method', ({ method }) =>
    /[^A-Za-z\0]/.test(outline(method)),
  ),
  WITHOUT['exact-encoding'],
  WITHOUT['lower-case-method'],
  WITHOUT['encoded-dots'],
  (request) => reservedHeader(request, isChunked(request) ? [] : ['Transfer-Encoding']),
  binaryFileInForm,
]

export const httpie: Target = {
  id: 'httpie',
  label: 'HTTPie',
  lang: 'bash',
  supports: [...COMMON_FEATURES, 'cert', 'proxy', 'digest'],
  lacks: {
    'connect-timeout': 'its one timeout also limits the wait for the response',
    cookie: 'its session files have another format',
    'cookie-jar': 'its session files have another format',
  },
  render: bashScript({
    command(request, bash) {
      bash.draft.obstacle ??= firstObstacle(LIMITS, request)
      return withStatusCheck(command(request, bash), request, bash)
    },
    failsInPipe: (check) => check === 'body',
  }),
}
