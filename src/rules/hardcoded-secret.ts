import type { Span } from '../text/diagnostic.js'
import { byStart } from '../text/spans.js'
import type { Rule } from './rule.js'
import { type Credential, findCredentials } from './support/credentials.js'

const SHORTEST_KEY = 16
const SHORTEST_PASSWORD = 12

/** What every text that looks random has, and few other words do. */
const MAY_HOLD_KEY =
  /\d[A-Za-z]+\d|(?:[A-Z][a-z]{1,2}){3}[A-Z]|[a-z][A-Z]{2,9}[a-z]{1,2}[A-Z]|Basic |A[KS]IA/

const MADE_UP =
  /example|sample|your|dummy|fake|placeholder|redacted|change_?me|replace|insert|(?:^|[_-])(?:test|demo|sandbox)[_-]|xxxx|\*\*\*|\.\.|…|[<>{}[\]\s]|^[$@/~]|:\/\/|123456|abcdef|deadbeef|(.)\1{5}/i
const SAMPLE_PASSWORD =
  /p[a4@][s5$]{2}w[o0]?rd|[s5$][e3]cur[e3]|[s5$][e3]cr[e3]t(?!_)|[s5$]tr[o0]ng/i
/** Keys that are meant to be published, and ids that some APIs call tokens. */
const PUBLIC = /^(?:pk[_.]|phc_|sb_publishable_|tok_|pm_|0x|[au]rn:)/
/** Parts of the examples in RFC 6749, RFC 7515, jwt.io, Swagger, Wikipedia, APISIX and Vault. */
const WELL_KNOWN =
  /2YotnFZFEjr1|tGzv3JOkF0XG|7Fjfp0ZBr1Kt|gX1fBat3bV|dBjftJeZ4CVP|eyJzdWIiOiIxMjM0NTY3ODkw|edd1c9f03433|f3b09679-3001|123e4567-e89b|550e8400-e29b|3fa85f64-5717/

/** Generated text keeps changing between cases and digits, and words do so only at their seams. */
function looksRandom(text: string): boolean {
  const runs = text.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []
  const numbers = runs.filter((run) => /^\d/.test(run))
  const wordLength = runs.filter((run) => /^[A-Z]?[a-z]{3,}$|^[A-Z]{5,}$/.test(run)).join('').length
  const isHex = /^[\da-f-]{24,}$/i.test(text) && numbers.length > 3
  const isMixed = numbers.length > 1 || runs.length > (numbers.length === 1 ? 9 : 11)
  return (
    new Set(text).size > 9 &&
    (isHex || (isMixed && runs.length > 6 && wordLength < text.length / 2))
  )
}

function decodePassword(base64: string): string {
  try {
    const [user = '', password] = atob(base64).split(':')
    return password || user
  } catch {
    return ''
  }
}

function looksReal({ kind, value }: Credential): boolean {
  if (kind === 'possible') return false
  const text = kind === 'basic' ? decodePassword(value) : value.replace(/\\n|\n/g, '')
  if (MADE_UP.test(text) || PUBLIC.test(text) || WELL_KNOWN.test(text)) return false
  // A token without its signature has been cut short for display.
  if (text.startsWith('eyJ') && !/\.[\w-]{20}/.test(text.slice(text.lastIndexOf('.')))) return false
  if (kind === 'issued') return /^A[KS]IA/.test(text) || looksRandom(text.slice(-64))
  if (SAMPLE_PASSWORD.test(text)) return false
  const shortest = /[!#%*@^]/.test(text) ? SHORTEST_PASSWORD : SHORTEST_KEY
  return text.length >= shortest && !/\$[A-Z_]{2}/.test(text) && looksRandom(text)
}

/** The credentials in a text that look real, in order and without overlap. */
export function findRealSecrets(text: string): Span[] {
  const secrets = MAY_HOLD_KEY.test(text) ? findCredentials(text).filter(looksReal) : []
  const apart: Span[] = []
  for (const secret of secrets.sort(byStart)) {
    if (secret.start >= (apart.at(-1)?.end ?? 0)) apart.push(secret)
  }
  return apart
}

export const hardcodedSecret: Rule = {
  id: 'hardcoded-secret',
  severity: 'warning',
  fixable: false,
  *checkText({ source, commands }) {
    for (const command of commands) {
      for (const { start, end } of findRealSecrets(source.slice(command.start, command.end))) {
        yield {
          span: { start: command.start + start, end: command.start + end },
          message:
            'This looks like a real credential. Revoke it, and write a variable such as `$API_KEY` or a placeholder.',
        }
      }
    }
  },
}
