import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { gzipSync } from 'node:zlib'
import { headerValues, readBody, readHead, type WireRequest } from './http.js'

export interface Recording {
  readonly requests: readonly WireRequest[]
  /** Bytes that were no complete request, such as those after too short a Content-Length. */
  readonly stray: string
}

/** Words that survive parsing and reprinting, numbered from 0 by request. */
export const bodyMark = (index: number): string => `body-mark-${index}-end`
export const headerMark = (index: number): string => `header-mark-${index}-end`
export const responseBody = (index: number): string => `{"reply": "${bodyMark(index)}"}\n`

/** The mark at the place where a jq path such as `.data[].id` looks for it. */
function bodyFor(path: string, index: number): string {
  const steps = path.match(/\[\d*\]|\w+/g) ?? []
  const document = steps.reduceRight<unknown>(
    (inner, step) =>
      step.startsWith('[') ? Array(Number(step.slice(1, -1)) + 1).fill(inner) : { [step]: inner },
    bodyMark(index),
  )
  return steps.length > 0 ? `${JSON.stringify(document)}\n` : responseBody(index)
}

/** Reads raw sockets, because Node's HTTP server rejects methods such as LIST. */
export class Recorder {
  /** Whether to gzip the response for a client that accepts it. */
  compresses = false
  /** What the command takes from the response with jq. */
  jqPath = ''
  #requests: WireRequest[] = []
  #stray = ''
  readonly #unread = new Map<Socket, string>()
  readonly #server = createServer({ noDelay: true }, (socket) => this.#accept(socket))

  static async start(): Promise<Recorder> {
    const recorder = new Recorder()
    await once(recorder.#server.listen(0, '127.0.0.1'), 'listening')
    return recorder
  }

  get origin(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`
  }

  /** What arrived since the last call. */
  take(): Recording {
    for (const [socket, unread] of this.#unread) if (unread !== '') this.#drop(socket)
    const recording = { requests: this.#requests, stray: this.#stray }
    this.#requests = []
    this.#stray = ''
    return recording
  }

  close(): void {
    for (const socket of this.#unread.keys()) socket.destroy()
    this.#server.close()
  }

  #drop(socket: Socket): void {
    this.#stray += this.#unread.get(socket) ?? ''
    this.#unread.delete(socket)
    socket.destroy()
  }

  #accept(socket: Socket): void {
    let continued = false
    const receive = (chunk: string): void => {
      const bytes = (this.#unread.get(socket) ?? '') + chunk
      this.#unread.set(socket, bytes)
      const head = readHead(bytes)
      if (!head) return
      const { headers } = head.value
      const body = readBody(bytes, head.end, headers)
      if (body) {
        continued = false
        this.#unread.set(socket, bytes.slice(body.end))
        this.#answer(socket, { ...head.value, body: body.value })
        receive('')
      } else if (!continued && /100-continue/i.test(headerValues(headers, 'expect').join())) {
        continued = true
        socket.write('HTTP/1.1 100 Continue\r\n\r\n')
      }
    }
    this.#unread.set(socket, '')
    socket.on('error', () => this.#drop(socket))
    socket.on('close', () => this.#drop(socket))
    socket.on('data', (chunk) => {
      try {
        receive(chunk.toString('latin1'))
      } catch {
        this.#drop(socket)
      }
    })
  }

  #answer(socket: Socket, request: WireRequest): void {
    const index = this.#requests.push(request) - 1
    const head = [
      'HTTP/1.1 200 OK',
      'Content-Type: application/json',
      `X-Reply: ${headerMark(index)}`,
    ]
    let body = Buffer.from(request.method === 'HEAD' ? '' : bodyFor(this.jqPath, index))
    const acceptsGzip = headerValues(request.headers, 'accept-encoding').join().includes('gzip')
    if (this.compresses && acceptsGzip && body.length > 0) {
      head.push('Content-Encoding: gzip')
      body = gzipSync(body)
    }
    head.push(`Content-Length: ${body.length}`, '', '')
    socket.write(Buffer.concat([Buffer.from(head.join('\r\n')), body]))
  }
}
