import { parseHeaderLine, TOKEN } from '../curl/headers.js'
import { FORM_TYPE } from '../request/headers.js'
import { FORM_DATA } from '../request/multipart.js'
import { fillPlaceholders, hasPlaceholder } from '../request/placeholder.js'
import type { Word } from '../shell/bash/word.js'
import type { Edit } from '../text/diagnostic.js'
import { nearest } from '../text/suggest.js'
import type { Rule } from './rule.js'
import { allOrNone, rewrite, rewriteAll } from './support/rewrite.js'

/** Headers that curl adds by itself, and that `Name:` therefore has a reason to remove. */
const OWN_HEADER =
  /^(?:accept(?:-encoding)?|user-agent|host|expect|content-(?:type|length)|transfer-encoding|(?:proxy-)?connection|cookie|referer|te|upgrade|pragma)$/i

const JSON_TYPE = 'application/json'
const COMMON_TYPES = [JSON_TYPE, FORM_TYPE, FORM_DATA]

/** Most headers have one of these forms, and need no closer look. */
const PLAINLY_VALID =
  /^(?:content-type: application\/json|authorization: bearer [!-~\0]+|(?!conte|auth|proxy-a)[\w-]+: [!-9;-~\0][ -9;-~\0]*)$/i

const MISSPELLINGS: readonly (readonly [RegExp, string])[] = [
  [
    /^(?:content[_.]?type|conte[nx]?t-(?:typ|types|tpye)|conte(?:n|t|xt|tn)-type)$/i,
    'Content-Type',
  ],
  [/^auth(?:orisation|orizaton|oriztion|orizaiton|roization|rization)$/i, 'Authorization'],
]

/** What curl writes in front of an option's value. */
const OWN_WORDS = new Map([
  ['oauth2-bearer', /^(?:authorization: *)?bearer +/gi],
  ['cookie', /^cookie: +/gi],
  ['user-agent', /^user-agent: */gi],
  ['referer', /^referer: */gi],
])

type Problem = readonly [message: string, fix?: Edit[] | undefined]

const SCHEME_TWICE = /^(bearer|basic|token) +(?=\1 (?!token\b))/gi
/** `bearer_token_here` and `BasicAuthString` stand for the whole value. */
const GLUED_SCHEME =
  /^(?:[Bb]earer|Basic|Token(?=[\0<{]))(?=[\0<{$]|(?![_-]|(?:[A-Z][a-z]+)+$)[\w.=-]{6,}$)/
/** `Name value` and `Name=value`, for names that leave no doubt where they end. */
const INSTEAD_OF_COLON = /(?<=^(?:accept|authorization|\w+(?:-\w+)+))(?: *[=;] *| +)(?=\S)/gi

function checkName(word: Word): Problem | undefined {
  const name = word.text
  const meant = MISSPELLINGS.find(([pattern]) => pattern.test(name))?.[1]
  if (meant) {
    const message = `Servers do not know this header. Did you mean \`${meant}\`?`
    return [message, allOrNone([rewrite(word, meant)])]
  }
  if (TOKEN.test(name) || TOKEN.test(fillPlaceholders(name, 'x').replaceAll('\0', 'x'))) {
    return undefined
  }
  return [
    'A header name cannot hold spaces, quotes or other separators. Write `Name: value`.',
    TOKEN.test(name.trim()) ? rewriteAll(word, /\s+/g, '') : undefined,
  ]
}

function checkCredential(word: Word): Problem | undefined {
  const [glued] = GLUED_SCHEME.exec(word.text) ?? []
  if (glued || /^(?:Bearer|Basic)(?::|$|\s+(?:""|'')$)/i.test(word.text)) {
    return [
      'The scheme needs a space and then the credential, as in `Bearer $TOKEN`.',
      glued
        ? allOrNone([rewrite(word.slice(0, glued.length), `${glued} `)])
        : rewriteAll(word, /(?<=^\w+): *(?=\S)/g, ' '),
    ]
  }
  const written = word.withConstants()
  if (written.text.search(SCHEME_TWICE) < 0) return undefined
  return ['The scheme stands twice. Remove one.', rewriteAll(written, SCHEME_TWICE, '')]
}

function checkMediaType(word: Word): Problem | undefined {
  const { text } = word
  if (text === JSON_TYPE || /[\0$]|^$/.test(text) || hasPlaceholder(text)) return undefined
  const type = /^([\w.+*-]+\/[\w.+*-]+)\s*(?:;|,\s*\w|$)/.exec(text)?.[1]?.toLowerCase()
  if (!type) {
    return [
      'This is not a media type. Write one such as `application/json`.',
      rewriteAll(word, /^["']?(?:application\W{1,3})?json["',]?$/gi, JSON_TYPE),
    ]
  }
  // `jsonl`, `json5`, `ejson` and `bson` are types of their own.
  const meant = /^application\/(?:\w?json\w?|[bc]son|ion)$/.test(type)
    ? undefined
    : nearest(type, COMMON_TYPES, 1)
  if (!meant || meant === type) return undefined
  const message = `Servers do not know this media type. Did you mean \`${meant}\`?`
  return [message, allOrNone([rewrite(word.slice(0, type.length), meant)])]
}

function checkValue(name: string, word: Word): Problem | undefined {
  const { text } = word
  if (/[\r\n]/.test(text)) {
    return [
      'A line break ends a header. Keep the value on one line, and give each header its own `-H`.',
      /^[{[]/.test(text) ? rewriteAll(word, /\n\s*/g, ' ') : undefined,
    ]
  }
  if (text.slice(0, name.length + 1).toLowerCase() === `${name}:`) {
    return ['The name of this header stands twice. Remove one.', rewriteAll(word, /^[^:]+: */g, '')]
  }
  if (/^(?:proxy-)?authorization$/.test(name)) return checkCredential(word)
  return name === 'content-type' ? checkMediaType(word) : undefined
}

function checkHeader(word: Word, hasOwnAuthorization: boolean): Problem | undefined {
  const line = parseHeaderLine(word)
  if (line.kind === 'set') {
    return checkName(line.name) ?? checkValue(line.name.text.toLowerCase(), line.value)
  }
  if (line.kind === 'remove') {
    const { text } = line.name
    if (OWN_HEADER.test(text) || (hasOwnAuthorization && /^authorization$/i.test(text))) {
      return undefined
    }
    return [
      'curl leaves out a header without a value. Add the value, or write `Name;` to send it empty.',
    ]
  }
  const standsForHeader = /^(?:x*|\.\.\.|…|\$?[A-Z_]+|\$\w+)$/.test(
    fillPlaceholders(word.text, 'x'),
  )
  if (line.kind === 'unknown' || standsForHeader) return undefined
  return word.text.startsWith(':')
    ? [
        'curl leaves out a header that starts with a colon, and sets the HTTP/2 ones itself. Remove it.',
      ]
    : [
        'curl leaves out a header without a colon. Write `Name: value`.',
        rewriteAll(word, INSTEAD_OF_COLON, ': '),
      ]
}

export const malformedHeader: Rule = {
  id: 'malformed-header',
  severity: 'warning',
  fixable: true,
  triggers: ['header', ...OWN_WORDS.keys()],
  *checkRequest({ args }) {
    for (const { value, expands } of args.all('header')) {
      if (expands || PLAINLY_VALID.test(value.withConstants().text)) continue
      const [message, fix] = checkHeader(value, args.isOn('user')) ?? []
      if (message) yield { span: value, message, fix }
    }
    for (const [option, pattern] of OWN_WORDS) {
      const value = args.last(option)?.value
      const words = value?.text.match(pattern)?.[0]
      if (!value || !words) continue
      const message = `curl adds \`${words.trim()}\` itself, so it stands twice. Remove this one.`
      yield { span: value, message, fix: rewriteAll(value, pattern, '') }
    }
  },
}
