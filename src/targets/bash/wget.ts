import { type Doc, type Maybe, present } from '../../print/doc.js'
import { concat, literal, type Value } from '../../request/value.js'
import { type Abilities, COMMON_FEATURES } from '../plan/abilities.js'
import { leakedCredentials } from '../plan/credentials.js'
import { INSECURE_NOTE, withoutImpliedType } from '../plan/idioms.js'
import { otherEncodings } from '../plan/limits.js'
import { type Plan, plan } from '../plan/plan.js'
import { type BashWriter, comesFromOutside, continued, PAGE } from '../shared/bash.js'
import { type Target, unsupported } from '../target.js'
import { bodyFile, jsonText } from '../write/json-text.js'
import { hasCrlfLines } from '../write/pieces.js'
import { bashScript } from './script.js'

const ABILITIES: Abilities = {
  cannot: [
    'lower-case-method',
    'untyped-body',
    'remove-accept',
    'exact-encoding',
    'cleartext-http2',
  ],
  // The tree lays out the text.
  json: true,
  basicAuth: true,
}

/** Wget's exit status for a response that is an error, or a redirect that it may not follow. */
const SERVER_ERROR = 8

const option = (name: string, value: Value | undefined, bash: BashWriter): Maybe<string> =>
  value && `--${name}=${bash.word(value)}`

function bodyOption(request: Plan, prefix: string, bash: BashWriter): Maybe<string> {
  const { body } = request
  if (!body || body.kind === 'multipart') return undefined
  const path = bodyFile(request)
  if (path) return option(`${prefix}-file`, path, bash)
  const content = body.kind === 'json' ? jsonText(body.json, 'nested') : body.content
  if (!comesFromOutside(content) && !hasCrlfLines(content)) {
    return option(`${prefix}-data`, content, bash)
  }
  // Wget has to know the size of a body, and so cannot read it from a pipe.
  bash.scope.once('body file', 'body file', () => 'body_file=$(mktemp)')
  bash.scope.once('trap', 'trap', () => `trap 'rm -f "$body_file"' EXIT`)
  bash.scope.add([bash.printer(content), ' > "$body_file"'])
  return `--${prefix}-file="$body_file"`
}

function requestOptions(request: Plan, bash: BashWriter): Maybe<string>[] {
  const { auth, body, method } = request
  const isImplied = literal(method) === (body ? 'POST' : 'GET')
  const headers = body ? withoutImpliedType(request.headers, 'form') : request.headers
  return [
    !isImplied && option('method', method, bash),
    auth?.scheme === 'basic' && '--auth-no-challenge',
    option('user', auth?.user, bash),
    option('password', auth?.password, bash),
    request.removedHeaders.includes('User-Agent') && "--user-agent=''",
    ...headers.map(({ name, value }) => option('header', concat(name, ': ', value), bash)),
    bodyOption(request, isImplied ? 'post' : 'body', bash),
  ]
}

function transferOptions(request: Plan, bash: BashWriter): Maybe<string>[] {
  const { redirects, timeLimit, transfer } = request
  const { connectTimeout, clientCertificate, maxRedirects } = transfer
  const limit = redirects === 'stay' ? 0 : redirects === 'follow' ? maxRedirects : undefined
  if (transfer.insecure) bash.scope.add(`# ${INSECURE_NOTE}`)
  return [
    // Otherwise it tries twenty times.
    (timeLimit ?? connectTimeout) !== undefined && '--tries=1',
    transfer.maxTime === undefined && timeLimit !== undefined && `--timeout=${timeLimit}`,
    limit !== undefined && `--max-redirect=${limit}`,
    transfer.compressed && '--compression=gzip',
    transfer.insecure && '--no-check-certificate',
    option('ca-certificate', transfer.caFile, bash),
    option('certificate', clientCertificate?.file, bash),
    option('private-key', clientCertificate?.key, bash),
  ]
}

/** What follows the command, so that it fails only where curl does, and then leaves no file. */
function ending({ output, redirects, statusCheck }: Plan, bash: BashWriter): Maybe<string> {
  if (redirects === 'stay') {
    if (statusCheck) bash.draft.refuse('it takes a redirect that it may not follow for an error')
    return `|| [ $? -eq ${SERVER_ERROR} ]`
  }
  if (!statusCheck || typeof output.body === 'string') return undefined
  const file = bash.word(output.body.file)
  return `|| { ${statusCheck === 'body' ? `cat ${file} >&2; ` : ''}rm ${file}; false; }`
}

function command(request: Plan, bash: BashWriter): Doc {
  const { output, statusCheck, transfer } = request
  const { body } = output
  if (typeof body === 'object' && body.makeFolders) bash.makeFolder(body.file)
  const sink =
    typeof body === 'object' ? bash.word(body.file) : body === 'print' ? '-' : '/dev/null'
  const head = present([
    // Its own --timeout limits each wait, not their sum.
    transfer.maxTime !== undefined && `timeout --verbose ${transfer.maxTime}`,
    `wget --no-verbose -O ${sink}`,
    statusCheck !== 'status' && '--content-on-error',
  ]).join(' ')
  const jq = request.selection?.path?.typed
  const rest = present([
    output.headers && '--server-response',
    ...transferOptions(request, bash),
    ...requestOptions(request, bash),
    present([bash.word(request.href), output.headers && '2>&1', jq && `| ${jq}`]).join(' '),
    ending(request, bash),
  ])
  const oneLine = [head, ...rest].join(' ')
  return oneLine.length <= PAGE.width && !oneLine.includes('\n') ? oneLine : continued(head, rest)
}

export const wget: Target = {
  id: 'wget',
  label: 'Wget',
  lang: 'bash',
  supports: [...COMMON_FEATURES, 'cert', 'digest'],
  render: bashScript({
    command(request, bash) {
      const { draft, options } = bash
      draft.span = request.spans.command
      const planned = unsupported(wget, request) ?? plan(request, ABILITIES, options)
      draft.obstacle ??=
        'reason' in planned ? planned : (leakedCredentials(planned) ?? otherEncodings(planned))
      return 'reason' in planned ? '' : command(planned, bash)
    },
    failsInPipe: Boolean,
  }),
}
