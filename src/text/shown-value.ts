// JSON that a page shows, with the place of each part.
import type { Span } from './diagnostic.js'

/** `any` is a value that the author left open, such as `...` or `<id>`. */
export type ShownValue =
  | ShownObject
  | (Span & { readonly type: 'array'; readonly items: readonly ShownValue[] })
  | (Span & { readonly type: 'string' | 'number' | 'boolean'; readonly text: string })
  | (Span & { readonly type: 'null' | 'any' })

export interface ShownObject extends Span {
  readonly type: 'object'
  readonly members: readonly ShownMember[]
  /** Whether `...` stands for more members. */
  readonly isAbridged: boolean
}

/** Its span is that of the key, with the quotes. */
export interface ShownMember extends Span {
  readonly key: string
  readonly value: ShownValue
}
