import { parseHeaderLine, TOKEN } from '../curl/headers.js'
import { FORM_TYPE } from '../request/headers.js'
import { FORM_DATA } from '../request/multipart.js'
import { fillPlaceholders, hasPlaceholder } from '../request/placeholder.js'
import type { Word } from '../shell/bash/word.js'
import { nearest } from '../text/suggest.js'
import type { Rule } from './rule.js'

/** Headers that curl adds by itself, and that `Name:` therefore has a reason to remove. */
const OWN_HEADER =
  /^(?:accept(?:-encoding)?|user-agent|host|expect|content-(?:type|length)|transfer-encoding|(?:proxy-)?connection|cookie|referer|te|upgrade|pragma)$/i

const JSON_TYPE = 'application/json'
const COMMON_TYPES = [JSON_TYPE, FORM_TYPE, FORM_DATA]

/** Most headers have one of these forms, and need no closer look. */
const PLAINLY_VALID =
  /^(?:content-type: application\/json|authorization: bearer [!-~\0]+|(?!conte|auth)[\w-]+: [!-9;-~\0][ -9;-~\0]*)$/i

const MISSPELLINGS: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:content[_.]?type|conte[nx]?t-(?:typ|types|tpye)|conte(?:n|t|xt|tn)-type)$/i,
    'Content-Type',
  ],
  [/^auth(?:orisation|orizaton|oriztion|orizaiton|roization|rization)$/i, 'Authorization'],
]

function checkName(name: string): string | undefined {
  const meant = MISSPELLINGS.find(([pattern]) => pattern.test(name))?.[1]
  if (meant) return `Servers do not know this header. Did you mean \`${meant}\`?`
  if (TOKEN.test(name) || TOKEN.test(fillPlaceholders(name, 'x').replaceAll('\0', 'x'))) {
    return undefined
  }
  return 'A header name cannot hold spaces, quotes or other separators. Write `Name: value`.'
}

function checkValue(name: string, value: string): string | undefined {
  if (/[\r\n]/.test(value)) {
    return 'A line break ends a header. Keep the value on one line, and give each header its own `-H`.'
  }
  if (value.slice(0, name.length + 1).toLowerCase() === `${name}:`) {
    return 'The name of this header stands twice. Remove one.'
  }
  if (name === 'authorization' && /^(?:Bearer|Basic)(?::|$)/i.test(value)) {
    return 'The scheme needs a space and then the credential, as in `Bearer $TOKEN`.'
  }
  if (name !== 'content-type' || hasPlaceholder(value)) return undefined
  if (value === JSON_TYPE || /[\0$]|^$/.test(value)) return undefined
  const type = /^([\w.+*-]+\/[\w.+*-]+)\s*(?:;|,\s*\w|$)/.exec(value)?.[1]?.toLowerCase()
  if (!type) return 'This is not a media type. Write one such as `application/json`.'
  // `jsonl`, `json5`, `ejson` and `bson` are types of their own.
  const meant = /^application\/(?:\w?json\w?|[bc]son|ion)$/.test(type)
    ? undefined
    : nearest(type, COMMON_TYPES, 1)
  return meant && meant !== type
    ? `Servers do not know this media type. Did you mean \`${meant}\`?`
    : undefined
}

function checkHeader(word: Word, hasOwnAuthorization: boolean): string | undefined {
  if (PLAINLY_VALID.test(word.text)) return undefined
  const line = parseHeaderLine(word)
  if (line.kind === 'set') {
    return checkName(line.name.text) ?? checkValue(line.name.text.toLowerCase(), line.value.text)
  }
  if (line.kind === 'remove') {
    const { text } = line.name
    if (OWN_HEADER.test(text) || (hasOwnAuthorization && /^authorization$/i.test(text))) {
      return undefined
    }
    return 'curl leaves out a header without a value. Add the value, or write `Name;` to send it empty.'
  }
  const standsForHeader = /^(?:x*|\.\.\.|…|\$?[A-Z_]+|\$\w+)$/.test(
    fillPlaceholders(word.text, 'x'),
  )
  if (line.kind === 'unknown' || standsForHeader) return undefined
  return word.text.startsWith(':')
    ? 'curl leaves out a header that starts with a colon, and sets the HTTP/2 ones itself. Remove it.'
    : 'curl leaves out a header without a colon. Write `Name: value`.'
}

export const malformedHeader: Rule = {
  id: 'malformed-header',
  severity: 'warning',
  summary: 'A header that curl leaves out, or that servers cannot read.',
  why: 'curl says nothing when it drops a header without a colon or a value, and it sends any other text unchecked.',
  fixable: false,
  wrong: [
    'curl https://api.example.com/me -H "Authorization Bearer $TOKEN"',
    "curl https://api.example.com/me -H 'X-Request-Id:'",
    "curl https://api.example.com/me -H 'Accept : text/csv'",
  ],
  right: [
    'curl https://api.example.com/me -H "Authorization: Bearer $TOKEN"',
    "curl https://api.example.com/me -H 'X-Request-Id;'",
  ],
  *checkRequest({ args }) {
    for (const { value, expands } of args.all('header')) {
      const message = expands ? undefined : checkHeader(value, args.isOn('user'))
      if (message) yield { span: value, message }
    }
  },
}
