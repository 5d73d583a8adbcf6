// Finds the places where credentials go. It reads raw text, because broken commands hold them too.
import type { Span } from '../../text/diagnostic.js'

export interface Credential extends Span {
  readonly value: string
  /**
   * `issued`: has the form of one provider's keys. `basic`: base64 of a user and password. `named`:
   * its place says that it is secret. `possible`: its place holds harmless values just as often.
   */
  readonly kind: 'issued' | 'basic' | 'named' | 'possible'
}

const ISSUED = [
  /\b(?:[sr]k_(?:live|test)|whsec|gh[pousr]|github_pat|glsa|sb_secret|shp(?:at|ss)|dop_v1|lin_api)_\w{16,}/,
  /\b(?:npm|hf|gsk|sbp)_[A-Za-z\d]{30,}/,
  /\b(?:sk|glpat|xox[abeprs]|xapp|pypi|xai)-[\w-]{20,}/,
  /\b(?:AKIA|ASIA)[A-Z\d]{16}\b|\bAIza[\w-]{35}|\b(?:SG|ya29|hv[sb])\.[\w.-]{24,}/,
  /\beyJ[\w.-]{40,}/,
  /(?<=hooks\.slack\.com\/services\/|discord\.com\/api\/webhooks\/)[\w/-]{24,}/,
  /(?<=\/bot)\d{6,12}:[\w-]{30,}/,
  /(?<=PRIVATE KEY-----)[\w+/=\s\\]{40,}/,
]
const ANY_ISSUED = new RegExp(ISSUED.map(({ source }) => source).join('|'), 'g')

const SECRET_WORD =
  'authorization|auth|key|token|secret|passw(?:or)?d|passphrase|pass|pwd|credentials?|jwt|session(?:_?id)?|sess?id|sid|signature|sig'
const SCHEME = /(?:(?:bearer|basic|token|bot|ssws|oauth|[\w-]{0,20}key):?[ \u00a0]{1,9})?/.source
/** A quoted value runs to its quote, and a bare one to the next separator. */
const VALUE = /((?<=["“])[^"”\n]+|(?<=['‘])[^'’\n]+|[^\s"'“”‘’&;`]+)/.source
const ASSIGNED = new RegExp(
  String.raw`(${SECRET_WORD})\\?["'”’\]]?[ \t]{0,9}[:=：]\s{0,40}(?:\\?["'“‘])?${SCHEME}${VALUE}`,
  'gi',
)
const AFTER_SCHEME = /\b(Bearer|Basic|[Aa]uthorization(?=\s+\S*\d))[\s\\]{1,40}([^\s"'“”‘’\\]+)/g
const OPTION_VALUE = new RegExp(
  String.raw`(?<!\S)(-[A-Za-z]{0,4}?[uUEb]|[-–—]{1,2}(?:(?:proxy-)?(?:use?r|pass(?:word)?|cert|tlspassword)|oauth2-bearer|cookie|token|api-?key|secret)(?![\w-]))[=\s\\]{0,40}\$?["'“‘]?${VALUE}`,
  'g',
)
const USER_INFO = /:\/\/([^\s/"']+)@/g
/** `-u ann secret`, where a space stands for the colon. */
const AFTER_USER = /(?<!\S)(?:-u|--user) +[^\s:]{1,80} +([^\s\\/-][^\s/]*)(?!\S)/g
const COOKIE_HEADER = /\bcookie: ?([^"'\n]+)/gi

const SECRET_NAME =
  /(?:^|[^a-z])(?:authorization|auth|(?:api|access|secret|private|auth|admin|master|app|application|subscription|license|service|functions|rapidapi)[_-]?key|[a-z]*(?:secret|passw(?:or)?d)|passphrase|pwd|jwt)$/i
/** Most tokens in a body or query mark a place or name a thing, so these are the exceptions. */
const SECRET_TOKEN =
  /(?:^|access|refresh|auth|api|bearer|session|private|secret|security|personal|admin|bot|app|user|vault)[_-]?token$/i
/** In the name of a header or a variable, a token is a credential more often than not. */
const SECRET_HEADER = /-token$|^x-.*-key$/i
const SECRET_VARIABLE = /^[A-Z\d_]+_TOKEN$/
const HARMLESS_NAME =
  /(?:page|paging|pagination|next|prev|previous|continuation|cursor|sync|skip|delta|resume|scroll|[cx]srf|idempotency|client|request|device|push|registration|card|payment|source|public|publishable|verification|upload|lock)[_-]?token$|(?:public|publishable|anon|idempotency|idempotent|cache|partition|routing|shard|object|dedup\w*|request|site|project)[_-]?(?:api)?[_-]?key$/i
const SECRET_NAMES = [SECRET_NAME, SECRET_TOKEN, SECRET_HEADER, SECRET_VARIABLE]

/** Whether a header, parameter or variable of this name holds a credential. */
export function namesCredential(name: string): boolean {
  const ending = name.slice(-40)
  return SECRET_NAMES.some((pattern) => pattern.test(ending)) && !HARMLESS_NAME.test(ending)
}

const CREDENTIAL_OPTIONS = ['user', 'proxy-user', 'oauth2-bearer']
/** `X-Key: `, `"password": "` and `Authorization: Token `, with the start of the value. */
const NAME_BEFORE = /([\w-]{1,60})["\]]? ?[:=] ?"?(?:[\w-]{1,30} )?[^\s"&;]{0,80}$/

/** Whether a credential is due after `before`, the start of a value of this option. */
export function isCredentialPlace(option: string, before: string): boolean {
  if (CREDENTIAL_OPTIONS.includes(option)) return true
  const near = before.slice(-200)
  if (option === 'url' && !near.includes('?')) return /:\/\/[^/:@]*:(?!\d)[^/@]*$/.test(near)
  const inQuery = option === 'url' ? near.slice(near.indexOf('?')) : near
  const name = NAME_BEFORE.exec(inQuery)?.[1] ?? ''
  const isInBody = /^(?:data|json|form)/.test(option)
  // In a body, a `key` is seldom a secret.
  return namesCredential(name) || (!isInBody && /(?:^|[_-])(?:key|session(?:_?id)?)$/i.test(name))
}

function credential(value: string, end: number, kind: Credential['kind']): Credential {
  return { value, kind, start: end - value.length, end }
}

/** A key often takes the place of the user, with no password or a token one. */
function splitUser(text: string, end: number): Credential[] {
  const [user = ''] = text.split(':', 1)
  const password = text.slice(user.length + 1)
  const found = password ? [credential(password, end, 'named')] : []
  if (password.length > 1 || !/\d/.test(user)) return found
  return [credential(user, end - text.length + user.length, 'named'), ...found]
}

function splitCookies(text: string, end: number): Credential[] {
  return [...text.matchAll(/=([^;]+)/g)].map(({ index, 0: whole, 1: value = '' }) => {
    const isSession = /(?:session|sess(?:ion)?_?id)$/i.test(
      text.slice(Math.max(index - 12, 0), index),
    )
    const kind = isSession ? 'named' : 'possible'
    return credential(value, end - text.length + index + whole.length, kind)
  })
}

function readAssigned({ index, input, 0: whole, 1: word = '', 2: typed = '' }: Match): Credential {
  const before = input.slice(Math.max(index - 30, 0), index)
  const name = (/[\w-]*$/.exec(before)?.[0] ?? '') + word
  const isKeyParameter = name === 'key' && /[?&]$/.test(before)
  const isBasic = /basic\s+$/i.test(whole.slice(0, -typed.length))
  const kind = namesCredential(name) || isKeyParameter ? 'named' : 'possible'
  // The backslash belongs to an escaped quote, or continues the line.
  const value = typed.replace(/\\$/, '')
  const end = index + whole.length - typed.length + value.length
  return credential(value, end, isBasic ? 'basic' : kind)
}

function readOptionValue(option: string, value: string, end: number): Credential[] {
  if (/(?:cookie|b)$/.test(option)) return splitCookies(value, end)
  if (/(?:use?r|cert|[uUE])$/.test(option)) return splitUser(value, end)
  return [credential(value, end, 'named')]
}

type Match = RegExpExecArray
const endOf = (match: Match): number => match.index + match[0].length

const READERS: readonly (readonly [RegExp, (match: Match) => Credential | Credential[]])[] = [
  [ANY_ISSUED, (match) => credential(match[0], endOf(match), 'issued')],
  [ASSIGNED, readAssigned],
  [
    AFTER_SCHEME,
    (match) => credential(match[2] ?? '', endOf(match), match[1] === 'Basic' ? 'basic' : 'named'),
  ],
  [OPTION_VALUE, (match) => readOptionValue(match[1] ?? '', match[2] ?? '', endOf(match))],
  [AFTER_USER, (match) => credential(match[1] ?? '', endOf(match), 'possible')],
  [USER_INFO, (match) => splitUser(match[1] ?? '', endOf(match) - 1)],
  [COOKIE_HEADER, (match) => splitCookies(match[1] ?? '', endOf(match))],
]

/** The results may overlap, and many are placeholders. */
export function findCredentials(text: string): Credential[] {
  return READERS.flatMap(([pattern, read]) => [...text.matchAll(pattern)].flatMap(read))
}
