import { quoteText } from '../shell/bash/quote.js'
import type { Piece, Word } from '../shell/bash/word.js'
import { type Finding, insert, type Rule, replace, spanAt } from './rule.js'
import { findQuotedJson } from './support/quoted-json.js'
import { inputOf } from './support/standard-input.js'

/** The keywords of MongoDB, JSON Schema and analytics APIs, which stand as keys. */
const OPERATOR =
  /^\$(?:eq|ne|gte?|lte?|n?in|and|n?or|not|exists|regex|all|size|elemMatch|set|set_once|unset|inc|push|pull|addToSet|match|group|project|sort|limit|skip|lookup|unwind|sum|avg|oid|date|contains|like|ref|schema|defs)$/
const ODATA_OPTION =
  /^\$(?:filter|select|expand|orderby|top|skip|skiptoken|count|search|format|apply)$/
/** The variables of nginx and Grafana that no shell script would have. */
const SERVER_VARIABLE =
  /^\$(?:remote_addr|request_uri|request_method|time_iso8601|http_x_\w+|http_user_agent|__\w+)$/
/** Paths of OData and FHIR. The second kind are good names for variables too, so the URL has to tell. */
const SERVER_PATH = /^\$(?:metadata|everything|crossjoin|lastn|validate)$/
const MAY_BE_SERVER_PATH =
  /^\$(?:batch|count|value|ref|links|entity|all|export|expand|lookup|match|meta)$/
const BEFORE_SERVER_PATH =
  /(?:odata|fhir|graph\.microsoft|\.svc)\S*\/$|(?:\)|\/v\d[\d.]*|\/[A-Z][a-z]\w*)\/$/
/** Before these characters, and at the end of the quotes, `!` is text. */
const HISTORY = /(?<![\\[])!(?=[^\s=(])/g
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
  if (before.endsWith('/')) {
    const path = source.slice(Math.max(start - 120, 0), start)
    if (
      SERVER_PATH.test(typed) ||
      (MAY_BE_SERVER_PATH.test(typed) && BEFORE_SERVER_PATH.test(path))
    ) {
      return true
    }
  }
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

function findHistory(word: Word, source: string): Finding | undefined {
  const marks = word.pieces.flatMap(({ start, end, quoting, expansion }) => {
    if (expansion || (quoting !== 'none' && quoting !== 'double')) return []
    const closes = quoting === 'double' ? source[end] === '"' : /[;&|)]/.test(source.charAt(end))
    const typed = source.slice(start, closes ? end : end + 1)
    return [...typed.matchAll(HISTORY)].map(({ index }) => ({ ...spanAt(start + index), quoting }))
  })
  const [span] = marks
  if (!span || word.oddity === 'inlined') return undefined
  const isPlain = word.isLiteral && !word.oddity && source[word.start] === '"'
  return {
    span,
    message:
      'In a terminal, the shell takes this `!` for an earlier command, and sends nothing. Put it in single quotes.',
    fix: isPlain
      ? [replace(word, quoteText(word.text))]
      : marks.map((mark) => replace(mark, mark.quoting === 'none' ? '\\!' : `"'!'"`)),
  }
}

export const unintendedExpansion: Rule = {
  id: 'unintended-expansion',
  severity: 'warning',
  fixable: true,
  isCause: true,
  triggers: [/\$\S|!/],
  *checkText(layout) {
    for (const { escapes, arePaired, isClosed } of layout.unclosed ? [] : findQuotedJson(layout)) {
      const [span] = escapes
      // `"'NAME'"` leaves the quotes on purpose, for a placeholder.
      if (!span || !arePaired || !isClosed || layout.source[span.start - 1] === '"') continue
      const message = "The shell removes these single quotes. Write each as `'\\''` to send it."
      yield { span, message, fix: escapes, severity: 'info' }
    }
  },
  *checkRequest(reading, context) {
    // A script has no history.
    if (context.source.includes('!') && !context.source.startsWith('#!')) {
      for (const word of reading.call.args) {
        const finding = word.text.includes('!') && findHistory(word, context.source)
        if (finding) yield finding
      }
    }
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
