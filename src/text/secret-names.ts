// Whether to hide a value from view, for which its name is enough.

const ALWAYS_SECRET = /passw(?:or)?d|passphrase|passcode|secret|apikey|credential/
const SECRET_ENDING =
  /(?:token|(?:^| )(?:pass|pwd?|pin|otp|totp|jwt|auth|authorization|authentication|sig|signature|session|session ?id|cookie|assertion|cvc|cvv))$/
const QUALIFIED_KEY =
  /(?:api|access|account|admin|app|application|auth|client|consumer|encryption|licen[sc]e|master|private|service|shared|signing|subscription|unseal|user|write) ?keys?$/
/** Names that end like a credential's, but page through a list or tell requests apart. */
const HARMLESS = /(?:page|next|continuation|sync|idempotency|cache|partition|sort) (?:token|key)$/

/** `X-Api-Key`, `api_key`, `apiKey` and `user[api_key]` all end in `api key`. */
function wordsOf(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim()
}

/** A bare `key` is a credential in a header or query, but ordinary data in a body. */
export function isSecretName(name: string, place: 'header' | 'query' | 'body' | 'path'): boolean {
  const words = wordsOf(name)
  if (HARMLESS.test(words)) return false
  if (place === 'header' && /key$|\bauth\b/.test(words)) return true
  if (place === 'query' && /^(?:key|app ?id)$/.test(words)) return true
  return [ALWAYS_SECRET, SECRET_ENDING, QUALIFIED_KEY].some((pattern) => pattern.test(words))
}

/** Whether a secret of this name says who is calling, unlike a cookie or a signature. */
export function isApiKeyName(name: string, place: 'header' | 'query'): boolean {
  const words = wordsOf(name)
  const isKey = /(?:key|token|auth|secret|app ?id)$/.test(words) && !/[cx]srf/.test(words)
  return isKey && isSecretName(name, place)
}
