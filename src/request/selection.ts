import type { Request } from './model.js'
import type { Constant } from './value.js'

/** A member's name, or an index into an array. */
export type Key = string | number

/** A jq filter that is only a path, such as `.items[].id`. */
export interface JsonPath {
  /** The keys up to `[]`, or all of them. */
  readonly keys: readonly Key[]
  /** The keys after `[]`. Undefined if there is no `[]`. */
  readonly inEach: readonly Key[] | undefined
  /** With `-r`, a string is printed as it is. Anything else is JSON, indented by two spaces. */
  readonly isRaw: boolean
  /** The jq command, as it is written in the block. */
  readonly typed: string
}

/** What the block takes from a response. */
export interface Selection {
  /** Undefined for the whole text. */
  readonly path: JsonPath | undefined
  /** What holds it for later steps. Without one, it is printed. */
  readonly constant: Constant | undefined
}

export interface ChainedRequest extends Request {
  readonly selection?: Selection | undefined
}
