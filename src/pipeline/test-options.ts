/** The `test` option. Only `remark-curl test` reads it. */
export interface TestOptions extends Omit<PageTestOptions, 'match' | 'before' | 'after'> {
  /** A URL prefix or variable in the docs, and the URL where it goes. */
  readonly servers?: Readonly<Record<string, string>>
  /** Off loopback, only GET, HEAD and OPTIONS are sent until this is true. */
  readonly allowWrites?: boolean
  /** The command that runs the server. */
  readonly start?: string
  /** A URL that answers when the server is up, or a command that then succeeds. */
  readonly ready?: string
  /** A command to run before each page, or `'restart'`. */
  readonly reset?: string
  /** Seconds for the server to get ready, and for `reset`. Default: 60. */
  readonly startTimeout?: number
  /** The folder of the files that examples upload. */
  readonly files?: string
  readonly pages?: readonly PageTestOptions[]
  /** Seconds for a request. Default: 10. */
  readonly timeout?: number
  /** Seconds to keep trying a read that fails. Default: 0. */
  readonly retry?: number
  /** Pages at a time. Default: 1. */
  readonly jobs?: number
}

export interface PageTestOptions {
  /** Globs of pages, relative to the config file. */
  readonly match: string | readonly string[]
  /** Pages of requests to send before each of those pages. */
  readonly before?: string | readonly string[]
  readonly after?: string | readonly string[]
  /** What stands for a variable, a placeholder or a sample value. */
  readonly values?: Readonly<Record<string, string | number | { readonly env: string }>>
  /** Default: `'page'`. */
  readonly order?: 'page' | 'reference' | 'isolated'
  /** Requests not to send, such as `'POST /stop'`. */
  readonly skip?: readonly string[]
  /** Members that a real response may lack. */
  readonly optional?: readonly string[]
}
