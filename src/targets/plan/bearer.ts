import { isHeader } from '../../request/headers.js'
import type { Header } from '../../request/model.js'
import { concat, type Value } from '../../request/value.js'

/** The token of an `Authorization: Bearer` header, for a client that has a call for it. */
export function bearerToken(header: Header): Value | undefined {
  const [first, ...rest] = header.value
  if (!isHeader(header, 'Authorization') || typeof first !== 'string') return undefined
  return first.startsWith('Bearer ') ? concat(first.slice('Bearer '.length), rest) : undefined
}
