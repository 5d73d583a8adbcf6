// From the request model to what is sent. A part of the model that is not named here has no effect.
import { randomUUID } from 'node:crypto'
import { TOKEN } from '../curl/headers.js'
import { findHeader, headersWithAuth } from '../request/headers.js'
import type { Feature, MultipartBody, Request } from '../request/model.js'
import { FORM_DATA } from '../request/multipart.js'
import { concat, type Value } from '../request/value.js'
import { type Address, findAddress } from './address.js'
import type { Curl, Outgoing } from './curl.js'
import { Filler, type Sources } from './fill.js'
import type { TestSettings } from './options.js'
import { bytesOf } from './pieces.js'
import { isRead } from './response.js'
import { type Destination, originOf, type Server } from './servers.js'
import { NotRun } from './stop.js'
import { BLANK } from './values.js'

export interface Prepared {
  readonly server: Server
  readonly outgoing: Outgoing
}

/** Timeouts and retries give way to those of the config, and the server's certificate to its own. */
const ALLOWED: readonly Feature[] = [
  'max-time',
  'connect-timeout',
  'retry',
  'max-redirs',
  'insecure',
  'cacert',
  'http1.1',
  'http2',
  'digest',
  'cookie',
  'cookie-jar',
  'variable',
]
/** With these, a proxy or a CDN in front of the server would pass the request on to another. */
const REROUTES = /^(?:host|x-forwarded-host|forwarded|x-original-url|x-rewrite-url)$/i
const OVERRIDES_METHOD = /^x-(?:http-)?method(?:-override)?$/i
const NO_RUN = 'Put no-run on the fence if it is not meant to be tested.'

function checkOptions({ features, obstacles }: Request): void {
  const refused = features.find(({ feature }) => !ALLOWED.includes(feature))
  if (refused) {
    throw new NotRun(
      `--${refused.feature} is not among the options that a test passes on. ${NO_RUN}`,
      refused,
    )
  }
  const [obstacle] = obstacles
  if (obstacle)
    throw new NotRun(`A test cannot send this as written: ${obstacle.reason}. ${NO_RUN}`, obstacle)
}

function fillMultipart(
  { mediaType, parts }: MultipartBody,
  filler: Filler,
  boundary: string,
): Buffer {
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`
  const disposition = mediaType.startsWith(FORM_DATA) ? 'form-data' : 'attachment'
  const plain = (value: Value): string => bytesOf(filler.expand(value, { kind: 'data' })).toString()
  const pieces = parts.flatMap(({ name, filename, mediaType, content }) => [
    `--${boundary}\r\nContent-Disposition: ${disposition}`,
    name === '' ? '' : `; name=${quoted(name)}`,
    filename ? `; filename=${quoted(plain(filename))}` : '',
    mediaType ? `\r\nContent-Type: ${plain(mediaType)}` : '',
    '\r\n\r\n',
    filler.bytes(content, { kind: 'field', name }),
    '\r\n',
  ])
  return bytesOf([...pieces, `--${boundary}--\r\n`])
}

function fillMessage(
  request: Request,
  filler: Filler,
): Pick<Outgoing, 'headers' | 'body' | 'digest'> {
  const { body, auth, removedHeaders } = request
  const headers: Outgoing['headers'][number][] = headersWithAuth(request).map(({ name, value }) => [
    name,
    filler.text(value, { kind: 'header', name }),
  ])
  for (const name of removedHeaders) headers.push([name])
  const digest =
    auth?.scheme === 'digest'
      ? filler.text(concat(auth.user, ':', auth.password), {
          kind: 'header',
          name: 'Authorization',
        })
      : undefined
  if (body?.kind === 'multipart') {
    const boundary = randomUUID()
    headers.push(['Content-Type', `${body.mediaType}; boundary=${boundary}`])
    return { headers, digest, body: fillMultipart(body, filler, boundary) }
  }
  // Otherwise curl would call the body a form, which `-T` does not.
  if (body && !findHeader(request.headers, 'Content-Type')) headers.push(['Content-Type'])
  return { headers, digest, body: body && filler.bytes(body.content, { kind: 'data' }) }
}

/** Cookies are kept in scratch files, whatever files the page names. */
function fillCookies({ transfer }: Request, filler: Filler, { scope }: Sources, curl: Curl) {
  const jarFor = (
    path: Value | undefined,
    content: (path: Value) => Buffer,
  ): string | undefined => {
    if (!path) return undefined
    const name = bytesOf(filler.expand(path, { kind: 'path' })).toString()
    const bytes = scope.jars.has(name) ? undefined : content(path)
    if (bytes && filler.missingFiles.size === 0) scope.jars.set(name, curl.scratchFile(bytes))
    return scope.jars.get(name)
  }
  const cookieJar = jarFor(transfer.cookieJar, () => Buffer.alloc(0))
  return {
    cookieJar,
    cookieFile: jarFor(transfer.cookieFile, (path) => bytesOf(filler.file(path))),
  }
}

function checkComplete(address: Address, filler: Filler, { folder }: Sources): Destination {
  const [values, files] = [[...filler.missingValues], [...filler.missingFiles]]
  const server = address.server ? undefined : address.origin
  const refuse = (message: string): NotRun =>
    new NotRun(message, { needs: { server, values, files } })
  if (!address.server) {
    const line = `${JSON.stringify(server)}: "http://127.0.0.1:8080"`
    throw refuse(`No server is set for ${server}. To send it to yours, add to "servers": ${line}`)
  }
  if (values.length > 0) {
    const lines = values.map((key) => `${JSON.stringify(key)}: "${BLANK}"`).join(', ')
    throw refuse(
      `It has no value for ${values.map((key) => `\`${key}\``).join(', ')}. Add to "values": ${lines}`,
    )
  }
  if (files.length > 0) {
    const where = folder ? 'the "files" folder' : 'a folder, and name that: "files": "test/files"'
    throw refuse(`It reads ${files.join(', ')}. Show that on the page, or put it in ${where}.`)
  }
  return address
}

function checkSendable({ method, headers, digest = '' }: Outgoing): void {
  const isBroken = (text: string = ''): boolean => /[\0\r\n]/.test(text)
  const broken = headers.find(([name, value]) => !TOKEN.test(name) || isBroken(value))
  if (!TOKEN.test(method)) throw new NotRun('Its method is no single word. Write it out.')
  if (broken || isBroken(digest)) {
    throw new NotRun(
      'A header has a placeholder for its name, or a value with a line break. Write it out.',
    )
  }
}

/** Throws for what may go only to a server on this machine. */
export function checkPermitted(
  { server, outgoing }: Prepared,
  { allowWrites }: TestSettings,
): void {
  if (server.isLoopback) return
  const { method, headers, url } = outgoing
  const origin = originOf(server.to)
  const [rerouting] = headers.find(([name]) => REROUTES.test(name)) ?? []
  if (rerouting) {
    throw new NotRun(
      `Off loopback, the ${rerouting} header could lead away from ${origin}. ${NO_RUN}`,
    )
  }
  const isOverridden =
    headers.some(([name]) => OVERRIDES_METHOD.test(name)) || /[?&]_method=/.test(url)
  if (!allowWrites && (isOverridden || !isRead(method))) {
    throw new NotRun(
      `It may change data, and ${origin} is not on this machine. To send it, set "allowWrites": true`,
    )
  }
}

/** Throws `NotRun` for a request that cannot or may not be sent. */
export function prepare(
  request: Request,
  path: string,
  sources: Sources,
  settings: TestSettings,
  curl: Curl,
): Prepared {
  const filler = new Filler(sources, path)
  const address = findAddress(request, settings.servers, filler)
  if (address.server) checkOptions(request)
  let message: Omit<Outgoing, 'url'> = { method: '', headers: [] }
  try {
    message = {
      method: filler.text(request.method, { kind: 'path' }),
      ...fillMessage(request, filler),
      ...fillCookies(request, filler, sources, curl),
    }
  } catch (error) {
    // The missing server is the first thing to mend.
    if (address.server || !(error instanceof NotRun)) throw error
  }
  const { server, url } = checkComplete(address, filler, sources)
  const { compressed, insecure, httpVersion } = request.transfer
  const switches = [
    compressed && 'compressed',
    insecure && server.isLoopback && 'insecure',
    httpVersion && (`http${httpVersion}` as const),
  ] as const
  const prepared = {
    server,
    outgoing: { ...message, url, switches: switches.flatMap((it) => it || []) },
  }
  checkSendable(prepared.outgoing)
  checkPermitted(prepared, settings)
  return prepared
}
