// Reads what curl prints, and decides when a response that does not end has been heard enough.
import { isJsonType } from '../request/headers.js'

export interface Answer {
  readonly status: number
  /** By name in lower case. */
  readonly headers: ReadonlyMap<string, string>
  readonly body: Buffer
  /** Why the body is not to be compared. */
  readonly partial: 'stream' | 'too large' | undefined
}

/** No answer, or one that broke off. */
export interface Silence {
  readonly status?: undefined
  readonly cause: 'timeout' | 'unreachable' | 'reset' | 'other'
  /** In curl's words. */
  readonly message: string
}

export interface Patience {
  readonly seconds: number
  /** Whether the page says that the response is a stream. */
  readonly expectsStream?: boolean
  /** Whether the body will be read, so that it is worth the whole wait. */
  readonly needsBody?: boolean
}

export const isRead = (method: string): boolean => /^(?:GET|HEAD|OPTIONS)$/.test(method)

const MOST_BYTES = 16 * 1024 * 1024
const LONGEST_HEAD = 512 * 1024
const STREAM_TYPE = /event-stream|ndjson|jsonl|json-seq|stream\+json|x-mixed-replace/
const TIMED_OUT = 28
/** By curl's exit code. */
const CAUSES: Record<number, Silence['cause']> = {
  6: 'unreachable',
  7: 'unreachable',
  [TIMED_OUT]: 'timeout',
  55: 'reset',
  56: 'reset',
}
/** Milliseconds to listen to a stream, and to a body that may be one. */
const LISTEN = { stream: 100, unknown: 1000 }

type Head = Pick<Answer, 'status' | 'headers'> & { readonly end: number }

/** The last of the heads that have arrived. One comes first for `100 Continue` and for digest. */
function readHead(text: string): Head | undefined {
  let head: Head | undefined
  for (const match of text.matchAll(/HTTP\/[\d.]+ (\d{3}).*\r?\n((?:.+\r?\n)*)\r?\n/gy)) {
    const [whole, code, lines = ''] = match
    const pairs = [...lines.matchAll(/^([^:\n]+):(.*)/gm)]
    const headers = new Map(
      pairs.map(([, name = '', value = '']) => [name.toLowerCase(), value.trim()]),
    )
    const status = Number(code)
    if (status < 200 && status !== 101) continue
    head = { status, headers, end: match.index + whole.length }
    if (status !== 401) break
  }
  return head
}

export class ResponseReader {
  private readonly chunks: Buffer[] = []
  private size = 0
  private head: Head | undefined
  private hasLeft = false

  constructor(
    private readonly method: string,
    private readonly patience: Patience,
  ) {}

  /** Returns the milliseconds after which to leave, if the end is not worth waiting for. */
  add(chunk: Buffer): number | undefined {
    if (this.size > MOST_BYTES) return 0
    this.chunks.push(chunk)
    const mayHoldHead = this.size < LONGEST_HEAD && (this.head?.status ?? 401) === 401
    this.size += chunk.length
    if (mayHoldHead) this.head = readHead(Buffer.concat(this.chunks).toString('latin1'))
    // To leave a write early could undo it.
    if (!this.head || this.head.status === 401 || !isRead(this.method)) return undefined
    if (this.isStream) return LISTEN.stream
    return this.mayBeStream && !this.patience.needsBody ? LISTEN.unknown : undefined
  }

  leave(): void {
    this.hasLeft = true
  }

  private get mediaType(): string {
    return (
      this.head?.headers
        .get('content-type')
        ?.replace(/\s*;.*/, '')
        .toLowerCase() ?? ''
    )
  }

  private get isStream(): boolean {
    return this.head?.status === 101 || STREAM_TYPE.test(this.mediaType)
  }

  /** JSON that stops halfway is a server that hangs, unless the page expects a stream. */
  private get mayBeStream(): boolean {
    if (this.head?.headers.has('content-length')) return false
    return this.patience.expectsStream === true || !isJsonType(this.mediaType)
  }

  end(exitCode: number | null, complaint: string): Answer | Silence {
    const { head } = this
    const isTooLarge = this.size > MOST_BYTES
    const isEndless =
      this.hasLeft || (exitCode === TIMED_OUT && (this.isStream || this.mayBeStream))
    if (head && (exitCode === 0 || isTooLarge || isEndless)) {
      const { status, headers, end } = head
      const partial = isTooLarge ? 'too large' : isEndless || this.isStream ? 'stream' : undefined
      return { status, headers, body: Buffer.concat(this.chunks).subarray(end), partial }
    }
    return {
      cause: CAUSES[exitCode ?? 0] ?? 'other',
      message: /^(?:curl: (?:\(\d+\) )?)?(.+)/.exec(complaint)?.[1] ?? 'curl was stopped',
    }
  }
}
