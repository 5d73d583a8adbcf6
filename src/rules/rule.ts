import type { CurlCommand } from '../curl/command.js'
import type { Reading } from '../curl/request.js'
import type { RequestOperation } from '../request/model.js'
import type { Layout } from '../shell/bash/layout.js'
import type { Script } from '../shell/bash/script.js'
import type { Edit, FixKind, Severity, Span } from '../text/diagnostic.js'
import type { ShownValue } from '../text/shown-value.js'

export interface Finding {
  readonly span: Span
  /** What is wrong, and what to write instead. */
  readonly message: string
  readonly fix?: Edit[] | undefined
  /** Default: `'safe'`. */
  readonly fixKind?: FixKind
  /** For a rule whose findings differ in how sure they are. A severity in `rules` still wins. */
  readonly severity?: Severity
}

/** An OpenAPI document, ready to check requests. `remark-curl/openapi` makes one. */
export interface Api {
  /** Undefined for a request to another API. */
  check(
    reading: Reading,
    context: RuleContext,
  ): readonly (Finding & { readonly rule: string })[] | undefined
  /** Undefined unless the spec lists the request's server, path and method. */
  operationOf?(reading: Reading, baseUrls: readonly string[]): RequestOperation | undefined
  /** Undefined unless the spec lists the request. */
  checkResponse?(
    reading: Reading,
    response: ExampleResponse,
    baseUrls: readonly string[],
  ): readonly Finding[] | undefined
}

/** A response that a page shows. */
export interface ExampleResponse {
  /** The text that all its spans count in. */
  readonly source: string
  readonly span: Span
  readonly status: number | undefined
  readonly isError: boolean
  /** Whether its fence says that it is the response. Otherwise that is inferred from the page. */
  readonly isDeclared: boolean
  readonly values: readonly ShownValue[]
}

export interface RuleContext {
  readonly source: string
  /** The names that the block assigns to. Empty while its text is checked. */
  readonly constants: ReadonlySet<string>
  readonly infersContentType: boolean
  readonly baseUrls: readonly string[]
  readonly apis: readonly Api[]
  /** Source text for a message: in backticks, cut short, on one line and without secrets. */
  quote(span: Span): string
  /** Whether the block or its page sets this name, or has the shell fill it in somewhere. */
  isShellVariable(name: string): boolean
  /** The code after the `=` of each assignment to this name on the page. */
  valuesOf(name: string): readonly string[]
}

export type Check<Subject> = (subject: Subject, context: RuleContext) => Iterable<Finding>

/**
 * A rule looks at one or more stages of reading. When a rule whose default is `error` finds
 * something, the later stages do not run, because they would only see the wreckage.
 */
export interface Rule {
  readonly id: string
  readonly severity: Severity
  /** Whether some of its findings have a fix. */
  readonly fixable: boolean
  /** Whether what later rules find in the same place is only an effect of what this one found. */
  readonly isCause?: boolean
  /**
   * Names of options, and patterns for the block's text. Unless one of them is found,
   * `checkCommand` and `checkRequest` do not run.
   */
  readonly triggers?: readonly (string | RegExp)[]
  readonly checkText?: Check<Layout>
  readonly checkScript?: Check<Script>
  readonly checkCommand?: Check<CurlCommand>
  readonly checkRequest?: Check<Reading>
}

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text })
export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text })
export const spanAt = (start: number, length: number = 1): Span => ({ start, end: start + length })
