// Tells a shell variable in single quotes from the many other uses of a dollar sign.

import type { Piece } from '../../shell/bash/word.js'
import type { Span } from '../../text/diagnostic.js'
import type { RuleContext } from '../rule.js'

/** What the text is to curl. A dollar sign is rare in a header, and common in a body. */
export type Place = 'header' | 'url' | 'body'

/** `${api-key}` is a placeholder: the shell would read it as `$api` with a default. */
const REFERENCE =
  /(?<![$\\])\$(?:([A-Za-z_]\w*)|\{(?![a-z]+(?:-[a-z]+)+\})([A-Za-z_]\w*)(?::?-[\w.:/-]{0,80})?\}|\((?:cat|date|echo|printf|base64|uuidgen|openssl|jq|gcloud|az|aws|gh|whoami|hostname)\b[^()'\n]{0,200}\))/g

/** Short names that are variables. Others, such as `$AAPL` and `$USD`, are tickers and currencies. */
const SHORT_NAME =
  /^(?:ID|KEY|TOKEN|JWT|PASS|PWD|USER|NAME|EMAIL|PHONE|URL|URI|HOST|PORT|IP|ORG|REPO|OWNER|MODEL|QUERY|TEXT|TITLE|BODY|DATA|JSON|FILE|CODE|DATE|UUID|SHA|TAG|ROLE|ZONE|PAGE|LIMIT|VALUE|IMAGE|CERT)$/
const CREDENTIAL_NAME = /^(?:api|access|admin|auth|client)_?(?:key|token|secret)$/i
/** Variables of Grafana and CI servers, which the receiver fills in. */
const RECEIVER_NAME = /^(?:DS_|VAR_|CI_|__)/
/** What CGI, proxies, brokers, Lambda, Directus and MongoDB fill in or take as it is, in a URL too. */
const SERVER_NAME =
  /^(?:REMOTE_(?:ADDR|HOST|PORT|USER)|REQUEST_(?:URI|METHOD|TIME|SCHEME|FILENAME)|QUERY_STRING|PATH_INFO|DOCUMENT_(?:ROOT|URI)|SCRIPT_(?:FILE)?NAME|SERVER_PROTOCOL|HTTP_(?:HOST|USER_AGENT|REFERER|COOKIE|X_\w+)|SYS|SHARE|JS|KV|SRV|LATEST|DEFAULT|NOW|CURRENT_(?:USER|ROLES?|POLICIES)|FOLLOW|CLUSTER_TIME)$/
const GRAPHQL_DECLARATION = /\$(\w+)\s?:\s?\[?[A-Za-z]/g
/** Bodies and values that are themselves dashboards, templates or shell scripts. */
const DASHBOARD = /"(?:panels|templating|datasource)"\s?:|^#!/m
/** In a MongoDB pipeline, `"$NAME"` is a field. */
const PIPELINE = /"\$(?:group|project|addFields|unwind|expr|lookup)"\s?:/
const SCRIPT_BEFORE =
  /(?:"\w*(?:command|cmd|script|args|run|entrypoint|template|expr|user_?data)"\s?:\s*(?:\[[^\]]*|"(?:[^"\\]|\\.)*)|\b(?:echo|export|exec|bash|sh) (?:[^"\\\n]|\\.)*)$/i

/** A string that holds a program may be far longer than what `SCRIPT_BEFORE` is shown. */
const CODE_MEMBER = /"(?:code|script|source|function)"\s?:\s?"(?:[^"\\]|\\.)*/g

/** A variable or a `$(…)` that is sent as it is typed. */
export interface LiteralVariable extends Span {
  /** Undefined for a `$(…)`. */
  readonly name: string | undefined
}

interface Reference {
  readonly name: string
  readonly hasBraces: boolean
  readonly before: string
  readonly after: string
}

/** As in `city=$CITY` and `"city": "$CITY"`. */
function repeatsKey({ name, before }: Reference, key: RegExp): boolean {
  return key.exec(before.slice(-60))?.[1]?.toLowerCase().endsWith(name.toLowerCase()) ?? false
}

function isMeantInLowerCase(reference: Reference, place: Place): boolean {
  const { name, hasBraces, before, after } = reference
  if (CREDENTIAL_NAME.test(name) || repeatsKey(reference, /(?:^|[?&])(\w+)=$/)) return true
  // Some providers' keys start with a dollar sign.
  if (/\d[A-Za-z]+\d/.test(name)) return false
  if (place === 'header')
    return /(?:^|: ?|Bearer |Basic |[Tt]oken )$/.test(before) && /^(?::|$)/.test(after)
  if (place === 'body') return false
  if (before.includes('?')) return hasBraces && before.endsWith('=')
  // OData and FHIR have paths such as `/$metadata` and `/$everything`.
  return (
    hasBraces ||
    /(?:^|_)id$|[a-z]I[dD]$|_(?:name|key|token|slug|uuid|url|host)$/.test(name) ||
    /^(?:\w+:\/\/[^/]*)?$/.test(before)
  )
}

function isMeantInUpperCase(reference: Reference, place: Place): boolean {
  const { name, hasBraces, before } = reference
  if (place === 'body' && SCRIPT_BEFORE.test(before)) return false
  // `$A_1` is LaTeX, and `pa$SWORD_1` is a password.
  if (!hasBraces && (/^[A-Z]_\w{0,2}$/.test(name) || /[a-z]$/.test(before.replace(/\\[nt]$/, ''))))
    return false
  if (hasBraces || name.includes('_') || SHORT_NAME.test(name)) return true
  if (/\w$/.test(before) || name.length === 1) return false
  if (/(?:^|=)@$|": ?$/.test(before) || repeatsKey(reference, /(\w+)(?:=|": ?"?)$/)) return true
  const mayBeProse = place === 'body' || before.includes('?') || /\w \w+ $/.test(before)
  return !mayBeProse || /^[A-Z]{6,}\d?$/.test(name)
}

/** The names that the request itself gives a value, for a query that the server runs. */
function serverVariables(text: string): Set<string | undefined> {
  const isGraphql = /\b(?:query|mutation|subscription)\b/.test(text)
  const parameters = text.slice(text.search(/"(?:parameters|params)"\s?:|$/))
  const declarations = [
    ...(isGraphql ? text.matchAll(GRAPHQL_DECLARATION) : []),
    ...text.matchAll(/[?&"]\$(\w+)(?:=|"\s?:)/g),
    ...parameters.matchAll(/"(\w+)"\s?:(?!\s?"?\$)/g),
  ]
  return new Set(declarations.map((match) => match[1]))
}

/** The variables in a piece of literal text that the author must have wanted the shell to fill in. */
export function findLiteralVariables(
  { text, start }: Piece,
  place: Place,
  { constants, isShellVariable }: RuleContext,
): LiteralVariable[] {
  const declared = serverVariables(text)
  const isDashboard = DASHBOARD.test(text)
  const isPipeline = PIPELINE.test(text)
  const programs = [...text.matchAll(CODE_MEMBER)]
    .filter(([code]) => /[;`]|\\n/.test(code))
    .slice(0, 100)
  const isMeant = (reference: Reference): boolean => {
    const { name, after } = reference
    // `"$ref": …` is a key, and `$ENV://` is how APISIX names a secret.
    if (declared.has(name) || (place === 'body' && /^(?:"\s?:|:\/\/)/.test(after))) return false
    if (constants.has(name)) return true
    if (isDashboard || (place === 'body' && RECEIVER_NAME.test(name))) return false
    if (SERVER_NAME.test(name) && place !== 'header' && !isShellVariable(name)) return false
    if (isPipeline && !reference.hasBraces) return false
    return (/[a-z]/.test(name) ? isMeantInLowerCase : isMeantInUpperCase)(reference, place)
  }
  return [...text.matchAll(REFERENCE)].flatMap(({ index, 0: typed, 1: bare, 2: braced }) => {
    const end = index + typed.length
    const before = text.slice(Math.max(index - 120, 0), index)
    const name = bare ?? braced
    const isInProgram = programs.some((it) => it.index < index && index < it.index + it[0].length)
    if (isInProgram && !constants.has(name ?? '')) return []
    const isFound = name
      ? isMeant({ name, hasBraces: !bare, before, after: text.slice(end, end + 3) })
      : !isDashboard && !SCRIPT_BEFORE.test(before)
    return isFound ? { name, start: start + index, end: start + end } : []
  })
}
