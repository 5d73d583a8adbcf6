/** An object of a spec. Real specs break their own format, so no member is taken on trust. */
export type Node = Readonly<Record<string, unknown>>

export const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const nodeOf = (value: unknown): Node => (isNode(value) ? value : {})

/** YAML reads an unquoted name such as `8080` as a number. */
export const isPlain = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number'

export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : [])

export const textsOf = (value: unknown): string[] =>
  listOf(value).filter((item) => typeof item === 'string')
