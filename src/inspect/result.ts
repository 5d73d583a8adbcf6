import type { Diagnostic } from '../text/diagnostic.js'

/** Plain JSON data. Secrets are masked; variables and placeholders show as they were typed. */
export interface InspectResult {
  /** In the order in which they are sent. Empty after an error. */
  readonly requests: InspectedRequest[]
  /** Without fixes, because a fix repeats the source with its secrets. */
  readonly diagnostics: Diagnostic[]
}

export interface InspectedRequest {
  readonly method: string
  /** With its query. */
  readonly url: string
  /** With its port, if the URL has one. */
  readonly host: string
  readonly path: string
  readonly headers: { readonly name: string; readonly value: string }[]
  readonly auth: InspectedAuth[]
  readonly body: InspectedBody | null
  readonly parameters: Parameter[]
}

export interface InspectedAuth {
  readonly kind: 'bearer' | 'basic' | 'digest' | 'api-key' | 'other'
  readonly in: 'header' | 'query'
  /** The header or query parameter that carries it. */
  readonly name: string
  readonly value: string
}

export interface InspectedBody {
  readonly kind: 'json' | 'form' | 'multipart' | 'xml' | 'file' | 'text'
  readonly mediaType: string | null
}

export interface Parameter {
  readonly in: 'path' | 'query' | 'body'
  /** In JSON, the way to the value, such as `owner.tags[0]`. */
  readonly name: string
  readonly type: ParameterType
  readonly value: string
}

/** `unknown` is a variable or placeholder; `object` and `array` are empty ones. */
export type ParameterType =
  | 'string'
  | 'integer'
  | 'number'
  | 'boolean'
  | 'null'
  | 'uuid'
  | 'date'
  | 'date-time'
  | 'email'
  | 'url'
  | 'file'
  | 'object'
  | 'array'
  | 'unknown'
