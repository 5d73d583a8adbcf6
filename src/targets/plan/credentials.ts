import { isHeader } from '../../request/headers.js'
import type { Header } from '../../request/model.js'
import { concat, type Value } from '../../request/value.js'
import { declines, type Limit } from './limits.js'
import type { Plan } from './plan.js'

/** Whether `-L` is to be followed with something that curl shows only to the first host. */
export const followsWithCredentials = ({ auth, headers, redirects }: Plan): boolean =>
  redirects === 'follow' &&
  (auth !== undefined ||
    headers.some((header) => isHeader(header, 'Authorization') || isHeader(header, 'Cookie')))

/** For a client that repeats every header, wherever a redirect leads. */
export const leakedCredentials: Limit<Plan> = declines(
  'command',
  'it would take the credentials to whichever host a redirect names',
  followsWithCredentials,
)

/** The token of an `Authorization: Bearer` header, for a client that has a call for it. */
export function bearerToken(header: Pick<Header, 'name' | 'value'>): Value | undefined {
  const [first, ...rest] = header.value
  if (!isHeader(header, 'Authorization') || typeof first !== 'string') return undefined
  return first.startsWith('Bearer ') ? concat(first.slice('Bearer '.length), rest) : undefined
}
