import type { Piece, Word } from '../shell/bash/word.js'
import { insert, type Rule } from './rule.js'
import { inputOf } from './support/standard-input.js'

/** The keywords of MongoDB, JSON Schema and analytics APIs, which stand as keys. */
const OPERATOR =
  /^\$(?:eq|ne|gte?|lte?|n?in|and|n?or|not|exists|regex|all|size|elemMatch|set|set_once|unset|inc|push|pull|addToSet|match|group|project|sort|limit|skip|lookup|unwind|sum|avg|oid|date|contains|like|ref|schema|defs)$/
const ODATA_OPTION =
  /^\$(?:filter|select|expand|orderby|top|skip|skiptoken|count|search|format|apply)$/
/** The variables of nginx and Grafana that no shell script would have. */
const SERVER_VARIABLE =
  /^\$(?:remote_addr|request_uri|request_method|time_iso8601|http_x_\w+|http_user_agent|__\w+)$/
const SCRIPT_ARGUMENT = /\$\{?[12](?![.,]?\d)/
const GRAPHQL_DECLARATION = /^: ?\[?[A-Z]\w*[!\]]* ?[,)=]/

function isMeantAsText(piece: Piece, source: string, usesArguments: boolean): boolean {
  const { typed = '', expansion, start, end } = piece
  if (expansion?.kind === 'constant' || !/^\$[\w$]/.test(typed)) return false
  const before = source.slice(Math.max(start - 2, 0), start)
  const after = source.slice(end, end + 40)
  // `$3` on its own is a price, unless the block is part of a script that has arguments.
  if (/^\$\d/.test(typed)) {
    return /^[.,]?\d/.test(after) || (/[3-9]/.test(typed) && !usesArguments)
  }
  if (typed === '$$') return /[A-Za-z]$/.test(before) && /^\w/.test(after)
  if (OPERATOR.test(typed) && /^(?:\\?"\s?:|\]=)/.test(after)) return true
  if (ODATA_OPTION.test(typed)) return after.startsWith('=')
  return SERVER_VARIABLE.test(typed) || (/[(,] ?$/.test(before) && GRAPHQL_DECLARATION.test(after))
}

/** A GraphQL variable is known by its declaration, and its uses are lost with it. */
function findLost({ pieces }: Word, source: string, usesArguments: boolean): Piece[] {
  const lost = new Set(
    pieces.filter((piece) => isMeantAsText(piece, source, usesArguments)).map(({ typed }) => typed),
  )
  return lost.size > 0 ? pieces.filter(({ typed }) => lost.has(typed)) : []
}

export const unintendedExpansion: Rule = {
  id: 'unintended-expansion',
  severity: 'warning',
  summary: 'A dollar sign that is meant for the server, but that the shell takes for a variable.',
  why: 'In double quotes and in heredocs, the shell replaces `$5`, `$gt` and `$filter` with nothing, and the request goes out without them.',
  fixable: true,
  isCause: true,
  wrong: [
    'curl https://api.example.com/notes -d "text=Lunch was $15"',
    'curl "https://api.example.com/pets?$top=5"',
    'curl https://api.example.com/find --json @- <<EOF\n{"age": {"$gt": 3}}\nEOF',
  ],
  right: [
    "curl https://api.example.com/notes -d 'text=Lunch was $15'",
    'curl "https://api.example.com/pets?\\$top=5"',
    `curl https://api.example.com/find --json @- <<'EOF'\n{"age": {"$gt": 3}}\nEOF`,
  ],
  *checkRequest(reading, context) {
    if (!reading.call.input && reading.args.list.every(({ value }) => value?.isLiteral ?? true))
      return
    const words = [...reading.args.list.map(({ value }) => value), inputOf(reading)].filter(
      (word): word is Word => word?.isLiteral === false,
    )
    const usesArguments = words.some(({ start, end }) =>
      SCRIPT_ARGUMENT.test(context.source.slice(start, end)),
    )
    for (const word of words) {
      const lost = findLost(word, context.source, usesArguments)
      const [first] = lost
      if (!first) continue
      // A password hash such as `$2a$10$…` loses more than what is found here.
      const isHash = /\$\d[a-z]?\$/.test(context.source.slice(word.start, word.end))
      const escapes = lost.flatMap(({ start, typed }) =>
        typed === '$$' ? [insert(start, '\\'), insert(start + 1, '\\')] : insert(start, '\\'),
      )
      yield {
        span: first,
        message: `The shell takes ${first.typed === '$$' ? '`$$`' : context.quote(first)} for a variable, and the text is lost. Write \`\\$\`, or use single quotes.`,
        fix: isHash ? undefined : escapes,
      }
    }
  },
}
