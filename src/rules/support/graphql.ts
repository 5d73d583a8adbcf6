// GraphQL looks enough like JSON that a repair of the one would wreck the other.
import { openCount } from './brackets.js'

/** An operation with its keyword, or a selection whose field has arguments or fields of its own. */
const OPERATION =
  /(?:query|mutation|subscription)\b[^{"]{0,2000}\{|\{\s*(?:\w+\s*:\s*)?\w+(?:\s+\w+){0,50}\s*(?:\{|\(\s*\w+\s*:)/
    .source
const BARE = new RegExp(String.raw`^\s*(?:${OPERATION})`)
const AS_MEMBER = new RegExp(String.raw`^\s*\{\s*"?query"?\s*:\s*(?:${OPERATION})`)
const IN_STRING = new RegExp(String.raw`^"(?:\s|\\n)*(?:${OPERATION})`)

const IN_MEMBER = new RegExp(String.raw`"query"\s*:\s*"(?:\s|\\n)*(?:${OPERATION})`)
/** `{ viewer }`, which only the URL tells from broken JSON. */
const ONLY_FIELDS = /^\s*\{\s*[A-Za-z_][\w\s,]*\}\s*$/

/** Where a body holds a query that is not in a JSON string. */
export function findUnquotedGraphql(body: string, url: string): 'body' | 'member' | undefined {
  if (AS_MEMBER.test(body)) return 'member'
  return BARE.test(body) || (/graphql/i.test(url) && ONLY_FIELDS.test(body)) ? 'body' : undefined
}

/** Whether a body has a query as the string of its member `query`. */
export const holdsGraphql = (body: string): boolean => IN_MEMBER.test(body)

/** Whether a JSON string is a query that the quote of one of its arguments cuts short. */
export const endsInGraphqlArguments = (string: string): boolean =>
  IN_STRING.test(string) && openCount(string, '(', ')') > 0
