// The tables in which a language and its clients tell the writer how they spell things.
import type { Doc, Paragraph } from '../../print/doc.js'
import type { PageStyle } from '../../print/print.js'
import type { Json, JsonMember } from '../../request/model.js'
import type { JsonPath, Key } from '../../request/selection.js'
import {
  type CommandOutput,
  type Derived,
  type Expansion,
  type FileContent,
  isBinary,
  type StandardInput,
  type Value,
  type Variable,
} from '../../request/value.js'
import type { SavedFile } from '../plan/response.js'
import type { Naming } from './scope.js'

/** The facts of a language that need no code. */
export interface Grammar extends Naming {
  readonly page: PageStyle
  /** What starts a line comment. */
  readonly comment: string
  /** For a language that gives some text a meaning even in a comment. */
  readonly escapeComment?: (text: string) => string
  /** What has to come first in a file, such as `<?php`. */
  readonly opening?: string
  /** What stands before a variable's name, such as `$`. */
  readonly sigil?: string
  /** Whether a fallback reads a required variable where it needs it, without naming it. */
  readonly readsInPlace?: true
  /** Default: `true`, `false` and `null`. */
  readonly literals?: Readonly<Record<'true' | 'false' | 'null', string>>
}

/** Where bytes come from. */
export type Source = FileContent | StandardInput | CommandOutput

export type Fallback = NonNullable<Variable['fallback']>

export const isSource = (expansion: Expansion): expansion is Source => isBinary([expansion])

/**
 * How a language writes each kind of expansion. A request that needs a missing one is declined.
 *
 * `Code` is `string` for a language that never breaks an expression. `Mode` is whatever the language
 * has to know about the place where an expression stands; it is handed down unread.
 */
export interface Primitives<Code extends Doc = Doc, Mode = unknown> {
  env(name: string): Code
  /** Fails if the variable is unset or empty. For the production style. */
  requiredEnv?(name: string): Code

  // These three give bytes.
  file?(source: FileContent, mode?: Mode): Code
  stdin?(source: StandardInput, mode?: Mode): Code
  command?(source: CommandOutput, mode?: Mode): Code

  // These three are for a language whose strings cannot hold any bytes.
  readText?(source: Source, mode?: Mode): Code
  encode?(text: Value, wanted: string): Code
  joinBytes?(pieces: readonly Doc[]): Code

  /** Joins strings with CRLF, for text that is laid out like a multipart body. */
  joinCrlf?(rows: readonly Doc[]): Doc

  // These give strings. `Derived` says what each one does.
  base64?(expansion: Derived, mode?: Mode): Code
  urlencode?(expansion: Derived, mode?: Mode): Code
  trim?(expansion: Derived, mode?: Mode): Code
  strip?(expansion: Derived, mode?: Mode): Code
  unwrap?(expansion: Derived, mode?: Mode): Code
  basename?(expansion: Derived, mode?: Mode): Code
  'media-type'?(expansion: Derived, mode?: Mode): Code
  'with-colon'?(expansion: Derived, mode?: Mode): Code
}

/** Completes "it cannot …", for a language that has no method for the expansion. */
export const TASKS: Readonly<Record<Exclude<Expansion['kind'], 'constant'>, string>> = {
  variable: 'read this environment variable',
  file: 'read a file',
  stdin: 'read standard input',
  command: 'run another program',
  base64: 'encode a value as Base64',
  urlencode: 'percent-encode a value',
  trim: 'drop the line breaks at the end of a value',
  strip: 'trim a value',
  unwrap: 'drop the line breaks of a value',
  basename: "take a file's name from a variable",
  'media-type': "guess a file's media type from a variable",
  'with-colon': 'take a user name and a password from one variable',
}

/** JSON as the language's own literals. */
export interface JsonLiterals {
  /** Writes each member's value with the writer's `json`. */
  object(members: readonly JsonMember[], isRoot: boolean): Doc
  array(written: readonly Doc[], items: readonly Json[]): Doc
  number?(text: string): Doc
}

/** Gives the statement that prints a string and a line break. */
export type Print = (text: Doc) => Doc

/** How a language reads a simple jq path. `data` is what the client's `Reply.json` gives. */
export interface Jq {
  /** The string at `keys`, by plain access. It may fail if none is there. */
  string(data: Doc, keys: readonly Key[]): Doc
  /**
   * The string that jq prints for the value at `keys`: `null` if the last key is missing, JSON
   * indented by two spaces, or with `isRaw` a string as it is, but for line feeds at its end.
   */
  printed(data: Doc, keys: readonly Key[], isRaw: boolean): Doc
  /** A loop that prints the value at `inEach` of each item of the array at `keys`. */
  each(data: Doc, path: JsonPath, print: Print): Doc
}

/** Code, or a function that gives it. Code that hoists or imports has to be a function. */
export type Lazy = Doc | (() => Doc)

/** A client's code for each of a plan's `responseSteps`. A step that it leaves out needs none. */
export interface Reply {
  readonly status?: Lazy
  readonly headers?: Lazy
  /** Prints the body as it arrives. */
  readonly stream?: Lazy
  readonly discard?: Lazy
  save?(saved: SavedFile): Paragraph

  // The rest is for the step `print`, which prints the body or takes a value from it.
  /** The body as a string, decoded as UTF-8. */
  readonly text: Lazy
  /** The body in whatever form the language's `Jq` takes it. */
  json?(path: JsonPath): Doc
  readonly print: Print
  /** Prints the whole body, where `print` with `text` is not the usual way. */
  readonly printBody?: Lazy
  /** The statement that keeps a string for later requests, where a declaration would not do. */
  keep?(name: string, text: Doc): Doc
}
