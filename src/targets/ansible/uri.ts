import type { Doc, Maybe, Paragraph } from '../../print/doc.js'
import { headersWithAuth } from '../../request/headers.js'
import type { JsonBody } from '../../request/model.js'
import { hasUniqueNames } from '../../request/pairs.js'
import { encodeUnsafe } from '../../request/url.js'
import { isBinary, literal, outline, type Value } from '../../request/value.js'
import { clientTarget } from '../client.js'
import { followsWithCredentials } from '../plan/credentials.js'
import { INSECURE_NOTE } from '../plan/idioms.js'
import { everyNode, isShortNumber } from '../plan/json-shape.js'
import { declines } from '../plan/limits.js'
import { outlivesErrors, type Plan } from '../plan/plan.js'
import { bodyFile, sendsJson } from '../write/json-text.js'
import { hasCrlfLines } from '../write/pieces.js'
import { AnsibleWriter, task, verbatim } from './language.js'
import { entry, mapping, scalar } from './yaml.js'

/** A key of YAML has a limited length, and Ansible gives some a meaning. */
const isPlainKey = (key: string): boolean => key.length < 200 && !/\{[{%#]|^__ansible/.test(key)

const fitsYaml = ({ json }: JsonBody): boolean =>
  everyNode(json, (node) => {
    if (node.type === 'number') return /^-?[1-9]\d*$/.test(node.text) || isShortNumber(node.text)
    return node.type !== 'object' || node.members.every(({ key }) => isPlainKey(key))
  })

/** The bytes of a body that no template can give, since a template holds only text. */
function assembledBody(request: Plan): Value | undefined {
  const { body } = request
  if (body?.kind !== 'raw' || bodyFile(request)) return undefined
  return isBinary(body.content) || hasCrlfLines(body.content) ? body.content : undefined
}

function bodyArguments(request: Plan, play: AnsibleWriter): Maybe<Doc>[] {
  const { body } = request
  if (body?.kind === 'json') return ['body_format: json', entry('body', play.json(body.json))]
  if (body?.kind === 'form') {
    const fields = body.fields.map(({ name, value }) => entry(name, play.field(value)))
    return ['body_format: form-urlencoded', entry('body', mapping(fields))]
  }
  if (body?.kind !== 'raw') return []
  const path = bodyFile(request)
  if (path) return [entry('src', play.field(path))]
  const mayBeData = sendsJson(request) && literal(body.content) === undefined
  return [mayBeData && 'body_format: json', entry('body', play.field(body.content, mayBeData))]
}

function headerArguments(request: Plan, play: AnsibleWriter): Maybe<Doc>[] {
  // The module takes an empty name for no login.
  const auth = request.auth?.user.length ? request.auth : undefined
  const stated = auth ? request.headers : headersWithAuth(request)
  const headers = stated.map(({ name, value }) => entry(name, play.field(value)))
  return [
    auth && entry('url_username', play.field(auth.user)),
    auth && entry('url_password', play.field(auth.password)),
    auth && 'force_basic_auth: true',
    headers.length > 0 && entry('headers', mapping(headers)),
  ]
}

function transferArguments(request: Plan, play: AnsibleWriter): Maybe<Doc>[] {
  const { redirects, timeLimit, transfer } = request
  const file = (name: string, path: Value | undefined) => path && entry(name, play.field(path))
  return [
    redirects !== 'default' && `follow_redirects: ${redirects === 'follow' ? 'all' : 'none'}`,
    followsWithCredentials(request) && 'unredirected_headers: [Authorization, Cookie]',
    timeLimit !== undefined && `timeout: ${Math.ceil(timeLimit)}`,
    transfer.insecure && `# ${INSECURE_NOTE}`,
    transfer.insecure && 'validate_certs: false',
    file('ca_path', transfer.caFile),
    file('client_cert', transfer.clientCertificate?.file),
    file('client_key', transfer.clientCertificate?.key),
  ]
}

/** Tasks that put the body into a file, the arguments that send it, and the task that removes it. */
function throughFile(content: Value, play: AnsibleWriter) {
  const file = play.scope.fresh('body file')
  const path = `"{{ ${file}.path }}"`
  const script = [entry('cmd', verbatim(play.script(content))), 'executable: /bin/bash']
  return {
    before: [
      task('Create a file for the body', 'tempfile', ['state: file'], `register: ${file}`),
      task(
        'Write the body',
        'shell',
        script,
        entry('environment', mapping([`BODY_FILE: ${path}`])),
      ),
    ],
    args: [`src: ${path}`, 'remote_src: true'],
    after: task('Remove the file', 'file', [`path: ${path}`, 'state: absent']),
  }
}

function send(request: Plan, play: AnsibleWriter, requests: readonly Plan[]): Paragraph[] {
  const { method, output, saved, statusCheck, transfer } = request
  const content = assembledBody(request)
  const assembled = content && throughFile(content, play)
  const response = play.scope.fresh('response')
  const goesOn = !statusCheck && outlivesErrors(request, requests)
  const note = goesOn && '# Goes on after an error status, as curl does.'
  // By default, the module fails on any status but 200.
  const accepted = `range(200, ${goesOn ? 600 : 400})`
  const args = [
    entry('url', play.field(encodeUnsafe(request.href))),
    literal(method) !== 'GET' && entry('method', play.field(method)),
    ...headerArguments(request, play),
    ...(assembled?.args ?? bodyArguments(request, play)),
    ...transferArguments(request, play),
    // It saves only a response whose status is listed.
    saved && entry('dest', play.field(saved.file)),
    saved && note,
    saved && `status_code: "{{ ${accepted} | list }}"`,
    (output.body === 'print' || statusCheck === 'body') && 'return_content: true',
  ]
  const shown = output.headers ? '' : output.body === 'print' ? '.content' : '.status'
  const isShown = !saved || output.headers
  const folder = saved?.makeFolders && `{{ ${play.text(saved.file)} | dirname or '.' }}`
  const tasks = [
    ...(assembled?.before ?? []),
    folder &&
      task('Create the folder', 'file', [entry('path', scalar(folder)), 'state: directory']),
    task(
      'Send the request',
      'uri',
      args,
      isShown && `register: ${response}`,
      !saved && note,
      !saved && `failed_when: ${response}.status not in ${accepted}`,
      // The module's own timeout limits each wait, and the task's limits their sum.
      transfer.maxTime !== undefined && `timeout: ${Math.ceil(transfer.maxTime)}`,
    ),
    assembled?.after,
    isShown && task('Print the response', 'debug', [`var: ${response}${shown}`]),
  ]
  return tasks.map((it) => [it])
}

export const ansible = clientTarget({
  id: 'ansible',
  label: 'Ansible',
  lang: 'yaml',
  language: AnsibleWriter,
  install: 'ansible-playbook playbook.yml',
  supports: ['max-time', 'insecure', 'cacert', 'cert', 'http1.1'],
  // Ansible 2.14 fails on a compressed response that comes in chunks.
  cannot: [
    'lower-case-method',
    'untyped-body',
    'non-ascii-header',
    'remove-user-agent',
    'binary-as-text',
    'exact-encoding',
    'cleartext-http2',
    'decompress',
    'stream',
  ],
  json: fitsYaml,
  form: ({ fields }) => hasUniqueNames(fields) && fields.every(({ name }) => isPlainKey(name)),
  // No `multipart`: the module's own sorts the parts, gives each a type and sends files as Base64.
  implies: ['json', 'form'],
  basicAuth: true,
  limits: [
    declines('method', 'it takes only letters for a method', ({ method }) =>
      /[^A-Z\0]/.test(outline(method)),
    ),
    declines('url', 'it takes no space or letter beyond ASCII in a URL', ({ href }) =>
      /[^\0!-~]/.test(outline(encodeUnsafe(href))),
    ),
  ],
  send,
})
