import type { Doc, Maybe } from '../../../print/doc.js'
import type { Json, Transfer } from '../../../request/model.js'
import type { Value } from '../../../request/value.js'
import type { Plan } from '../../plan/plan.js'
import type { Writer } from '../../write/writer.js'

export interface JvmWriter extends Writer {
  /** Imports a class and returns its name. */
  use(path: string): string
}

/** What Java and Kotlin write differently when they call OkHttp. */
export interface Dialect {
  readonly writer: JvmWriter
  /** What stands before a constructor. */
  readonly creates: 'new ' | ''
  /** Whether a body of text leaves its `Content-Type` among the headers. */
  readonly leavesTextUntyped: boolean
  call(callee: Doc, args: readonly Maybe<Doc>[]): Doc
  utf8(): string
  listOf(item: string): string
  jsonText(json: Json): Value
  /** An `HttpUrl`. */
  httpUrl(url: Value): Doc
  /** A `RequestBody`. OkHttp would add a charset to the type of a string, so that goes as bytes. */
  requestBody(content: Value, type: Value | undefined, wanted: string): Doc
  /** An `OkHttpClient.Builder` for a transfer that does not trust the usual authorities. */
  trusting(transfer: Transfer): Doc | undefined
  /** The statement that calls `execute` and uses its `response`. */
  respond(execute: string, request: Plan): Doc
}
