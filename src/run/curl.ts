// Has real curl send one request. Every option that it gets is written in this file.
import { isUtf8 } from 'node:buffer'
import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { devNull, tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Answer, type Patience, ResponseReader, type Silence } from './response.js'
import { RunError } from './stop.js'

export type Environment = Readonly<Record<string, string | undefined>>

/** A request with all its values filled in. The method and the header names are HTTP tokens. */
export interface Outgoing {
  readonly method: string
  readonly url: string
  /** A header without a value is one of curl's defaults, to be left out. */
  readonly headers: readonly (readonly [name: string, value?: string])[]
  readonly body?: Buffer | undefined
  /** `user:password`. */
  readonly digest?: string | undefined
  readonly switches?: readonly ('compressed' | 'insecure' | 'http1.1' | 'http2')[]
  /** Files from `Curl.scratchFile`. */
  readonly cookieFile?: string | undefined
  readonly cookieJar?: string | undefined
}

/** What curl needs to start and to trust a certificate. No proxy and no home folder. */
const PASSED_ON =
  /^(?:PATH|PATHEXT|SystemRoot|(?:DY)?LD_LIBRARY_PATH|CURL_CA_BUNDLE|SSL_CERT_(?:FILE|DIR))$/i
/** Before 8.2, a line of curl's config holds 100 KB, and escapes may double the text. */
const LONGEST_INLINE_BODY = 32_768
/** curl takes longer to start than a local server takes to answer, so some are started ahead. */
const SPARES = 2
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

function option(name: string, value: string | number): string {
  const escaped = String(value).replace(/["\\\n\r\t]/g, (it) => ESCAPES[it] ?? `\\${it}`)
  return `${name} = "${escaped}"`
}

function headerLine([name, value]: Outgoing['headers'][number]): string {
  if (value === undefined) return `${name}:`
  return value.trim() === '' ? `${name};` : `${name}: ${value}`
}

type WaitingCurl = (config: string, reader: ResponseReader) => Promise<Answer | Silence>

export class Curl {
  private readonly spares: WaitingCurl[] = []
  private readonly env: Environment
  private readonly running = new Set<() => void>()
  private folder: string | undefined
  private files = 0
  private isClosed = false

  constructor(env: Environment) {
    this.env = Object.fromEntries(Object.entries(env).filter(([name]) => PASSED_ON.test(name)))
  }

  /** A file that only this user can read, and that lasts until `close`. */
  scratchFile(content: Uint8Array | string = ''): string {
    this.checkOpen()
    this.folder ??= mkdtempSync(join(tmpdir(), 'remark-curl-'))
    const path = join(this.folder, String(++this.files))
    writeFileSync(path, content)
    return path
  }

  close(): void {
    this.isClosed = true
    for (const kill of this.running) kill()
    if (this.folder) rmSync(this.folder, { recursive: true, force: true })
  }

  /** Throws unless curl can be started. */
  async check(): Promise<void> {
    await this.run('version', new ResponseReader('GET', { seconds: 10 }))
  }

  async send(request: Outgoing, patience: Patience): Promise<Answer | Silence> {
    const { method, url, headers, body, digest, switches = [], cookieFile, cookieJar } = request
    const isInline =
      body &&
      body.length <= LONGEST_INLINE_BODY &&
      isUtf8(body) &&
      !/[\0-\b\v\f\x0e-\x1f]/.test(`${body}`)
    const bodyFile = body && !isInline ? this.scratchFile(body) : undefined
    const lines = [
      ...['silent', 'show-error', 'globoff', 'no-buffer', ...switches],
      option('proto', '=http,https'),
      option('noproxy', '*'),
      option('max-time', patience.seconds),
      option('dump-header', '-'),
      option('url', url),
      ...(method === 'HEAD' ? ['head', option('output', devNull)] : [option('request', method)]),
      ...headers.map((header) => option('header', headerLine(header))),
      method !== 'HEAD' && isInline && option('data-raw', `${body}`),
      method !== 'HEAD' && bodyFile && option('data-binary', `@${bodyFile}`),
      digest && `digest\n${option('user', digest)}`,
      cookieFile && option('cookie', cookieFile),
      cookieJar && option('cookie-jar', cookieJar),
    ]
    try {
      return await this.run(lines.filter(Boolean).join('\n'), new ResponseReader(method, patience))
    } finally {
      if (bodyFile) rmSync(bodyFile, { force: true })
    }
  }

  /** After Ctrl-C, the pages that were under way must send nothing more. */
  private checkOpen(): void {
    if (this.isClosed) throw new RunError('The run was stopped.')
  }

  private run(config: string, reader: ResponseReader): Promise<Answer | Silence> {
    this.checkOpen()
    const answer = (this.spares.shift() ?? this.start())(config, reader)
    while (this.spares.length < SPARES) this.spares.push(this.start())
    return answer
  }

  /** curl waits for its options on standard input, which keeps secrets out of the process list. */
  private start(): WaitingCurl {
    // --disable has to come first, to keep .curlrc out.
    const child = spawn('curl', ['--disable', '--config', '-'], { env: this.env })
    // A process that did not start has no id, and there is nothing to signal.
    const kill = (): void => void (child.pid && child.kill('SIGKILL'))
    this.running.add(kill)
    let complaint = ''
    child.stderr.on('data', (chunk: Buffer) => {
      complaint = (complaint + chunk).slice(0, 1000)
    })
    // If curl ends before it has read its options, its exit code says why.
    child.stdin.on('error', () => {})
    const ended = new Promise<NodeJS.ErrnoException | number | null>((resolve) => {
      child.on('error', resolve).on('close', resolve)
    })
    return async (config, reader) => {
      let leaving: NodeJS.Timeout | undefined
      child.stdout.on('data', (chunk: Buffer) => {
        const wait = reader.add(chunk)
        if (wait === undefined || leaving) return
        leaving = setTimeout(() => {
          reader.leave()
          kill()
        }, wait)
      })
      child.stdin.end(`${config}\n`)
      const end = await ended
      clearTimeout(leaving)
      this.running.delete(kill)
      if (typeof end === 'number' || end === null) return reader.end(end, complaint)
      const missing = 'curl is not on the PATH. Install it: it sends the examples.'
      throw new RunError(end.code === 'ENOENT' ? missing : `Cannot start curl: ${end.message}`)
    }
  }
}
