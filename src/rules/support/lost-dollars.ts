// Tells a dollar sign that is text from a variable, where the shell would expand either.
import type { Piece, Word } from '../../shell/bash/word.js'
import type { RuleContext } from '../rule.js'
import { isCredentialPlace } from './credentials.js'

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
const NAME_LIKE = /_|token|key|secret|pass|pwd|user|name|id$|env|suffix|hash|code|num|count|index/i
/** In `-u`, in a URL before its `@`, and under a name that says so. */
const IN_PASSWORD =
  /(?:pass(?:word|wd)?|pwd)"?(?:=|: ?"?)[^\s"&]+$|^(?:\w+:\/\/)?[^\s/:]+:[^\s/]+$/i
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

/** Digits among the letters, and no word, as in `tWq9Lm`. */
const looksRandom = (name: string): boolean =>
  name.length > 24
    ? /(?:\d[A-Za-z]+){3}/.test(name)
    : /\d[A-Za-z]/.test(name) && !/[a-z]{4}|[A-Z]{5}/.test(name) && !NAME_LIKE.test(name)

/** `k3Xa$tWq9Lm` and `pa$sword`, where the shell takes the rest of a secret for a name. */
function isPartOfSecret(name: string, before: string, option: string): boolean {
  const isCredential = isCredentialPlace(option, before)
  const isJoined = /[A-Za-z\d!#%*@]$/.test(before)
  if (looksRandom(name)) {
    return (
      (isJoined || name.length > 24) && (isCredential || (option === 'header' && name.length > 4))
    )
  }
  const isWord = /[a-z]{2}/.test(name) && name.length > 2 && !NAME_LIKE.test(name)
  return (
    isJoined && isWord && isCredential && (/\d/.test(name) || IN_PASSWORD.test(before.slice(-200)))
  )
}

/** Typesense names a joined collection as `$Customers(…)`. */
function isJoin(name: string, before: string, after: string): boolean {
  const isInFilter = /(?:_by|_fields)=(?:[^&]|&&)*$/.test(before.slice(-200))
  return after === '(' && /[a-z]/.test(name) && (isInFilter || /^[A-Z]/.test(name))
}

/** The expansions in a value of `option` that were meant as text. */
export function findLostDollars(
  word: Word,
  option: string,
  usesArguments: boolean,
  { source, valuesOf }: RuleContext,
): Piece[] {
  const lost = new Set<string | undefined>()
  for (const [piece, offset] of word.withOffsets()) {
    const { typed = '', expansion } = piece
    const name = expansion?.kind === 'variable' ? /^\$(\w+)$/.exec(typed)?.[1] : undefined
    const before = word.text.slice(0, offset)
    const isText =
      name !== undefined &&
      (isPartOfSecret(name, before, option) ||
        isJoin(name, before, word.text.charAt(offset + 1))) &&
      valuesOf(name).length === 0
    if (isText || isMeantAsText(piece, source, usesArguments)) lost.add(typed)
  }
  // A GraphQL variable is known by its declaration, and its uses are lost with it.
  return lost.size > 0 ? word.pieces.filter(({ typed }) => lost.has(typed)) : []
}
