import type { Argument } from '../curl/arguments.js'
import { DATA_OPTIONS } from '../curl/data.js'
import { FORM_OPTIONS } from '../curl/form.js'
import { findExcessiveNesting, isJson } from '../curl/json.js'
import type { Reading } from '../curl/request.js'
import { findHeader } from '../request/headers.js'
import type { Word } from '../shell/bash/word.js'
import { type Finding, insert, type Rule } from './rule.js'
import { findUnquotedGraphql, holdsGraphql } from './support/graphql.js'
import { findBodyMistake, isDeclaredJson, isJsonSentAsForm } from './support/json-body.js'
import type { JsonMistake } from './support/json-mistake.js'
import { allOrNone, type Repair, removeArguments, rewrite, safeIf } from './support/rewrite.js'
import { inputOf } from './support/standard-input.js'
import { quoteJsonLines, requoteJson } from './support/typed-json.js'

const MESSAGES: Record<Exclude<JsonMistake['kind'], 'typographic'>, string> = {
  'trailing-comma': 'JSON allows no comma before a closing bracket. Remove it.',
  'missing-comma': 'JSON needs a comma after this value. Add one.',
  'doubled-comma': 'JSON takes one comma here. Remove this one.',
  'missing-colon': 'JSON needs a colon between a key and its value. Write one here.',
  'missing-value': 'No value follows this colon. Add one, or write `null`.',
  'single-quotes': 'JSON strings take double quotes. Write `"` in place of `\'`.',
  'escaped-quotes': 'The shell keeps this backslash, and it breaks the JSON. Write a plain `"`.',
  unquoted: 'JSON needs double quotes around keys and text. Add them.',
  'foreign-literal': 'JSON does not know this word. Write `true`, `false` or `null`.',
  number: 'JSON does not allow this form of number. Write it like `0.5` or `7`, or as a string.',
  comment: 'JSON has no comments. Move this one above the command, after a `#`.',
  continuation: 'Inside quotes, this backslash becomes part of the JSON. Remove it.',
  'escaped-space':
    'The shell sends `\\n` and `\\t` as they are typed, and JSON allows them only in a string. Write a real line break or space.',
  'open-string':
    'This JSON string does not end on its line. Add the missing `"`, or write a line break as `\\n`.',
  'doubled-quote': 'The JSON string has ended before this quote. Remove it.',
  'inner-quote': 'This quote ends the JSON string. Escape it as `\\"` to keep it as text.',
  escape: 'JSON has no such escape. Write `\\\\` for a backslash.',
  control: 'A JSON string cannot hold a tab or control character. Write an escape such as `\\t`.',
  'open-bracket': 'This bracket is never closed. Add the missing one to the JSON.',
  'no-opener': 'The JSON starts with a key. Add the missing `{` before it.',
  'wrong-bracket': 'This bracket does not match the one that is open. Close that one first.',
  'after-end': 'The JSON value is complete before this. Remove it, or check the brackets above.',
  unexpected: 'JSON does not allow this here. Check the quotes and commas before it.',
}

const NOT_JSON = 'The body is declared as JSON, but is not. Write JSON, or change the content type.'
const WRAPPED = 'These quotes become part of the JSON. Remove them.'
const FILE_NAME = 'This sends the name of the file as the body. Put `@` before it.'
const NO_QUOTES = 'Without quotes, the body ends with this line. Put the JSON in single quotes.'
const GRAPHQL =
  'This is GraphQL, and the body is declared as JSON. Send it as a string: `{"query": "{ … }"}`.'
const GRAPHQL_STRING =
  'In JSON, a GraphQL query is one string on one line. Escape its quotes as `\\"`, and join its lines.'
const LOST_QUOTES =
  'The shell removes the quotes around this, so curl sends invalid JSON. Use double quotes inside the body and single quotes around it.'

/** An option that encodes the body as a form, against what its `Content-Type` says. */
function findEncoder(reading: Reading): Argument | undefined {
  const { request, args } = reading
  if (request.body?.kind === 'multipart') {
    const isJsonForm = /^application\/json\b/i.test(request.body.mediaType)
    return isJsonForm ? args.all(...FORM_OPTIONS)[0] : undefined
  }
  const [encoded] = args.all('data-urlencode')
  return encoded && isDeclaredJson(reading) ? encoded : undefined
}

/** A file cannot be uploaded as JSON, so there the header is what is wrong. */
function dropContentType({ args, call }: Reading, source: string): Repair {
  const files = args.all('form').filter(({ value }) => /^[^=]+=@/.test(value.text))
  const headers = args.all('header').filter(({ value }) => /^content-type:/i.test(value.text))
  const standAlone = headers.every(({ word }) => /^(?:-H|--header)$/.test(word.text))
  if (files.length === 0 || !standAlone) return {}
  // A JSON file may have been meant as the whole body.
  const mayBeBody = files.every(({ value }) => /\.json\b/i.test(value.text))
  return { fix: allOrNone(removeArguments(headers, call, source)), fixKind: safeIf(!mayBeBody) }
}

/** Only a suggestion, as some servers take the bare query under the type `application/graphql`. */
function wrapQuery(data: Word): Repair {
  const query = /#|"""/.test(data.text) ? data.text : data.text.replace(/\s+/g, joinLines)
  const json = `{"query": ${JSON.stringify(query.trim())}}`
  return {
    fix: json.includes("'") ? undefined : allOrNone([rewrite(data, json)]),
    fixKind: 'suggestion',
  }
}

const joinLines = (blanks: string): string => (blanks.includes('\n') ? ' ' : blanks)

function describeOtherBody(data: Word, part: Word, { args }: Reading): Finding {
  const { text } = data
  if (/^[\w./-]+\.json$/i.test(text)) {
    const fix = args.isOn('data-raw') ? undefined : [insert(part.start, '@')]
    return { span: part, message: FILE_NAME, fix }
  }
  if (!/^\s*'/.test(text)) return { span: part, message: NOT_JSON }
  const quotes = /^'.*'$/s.test(text) && isJson(text.slice(1, -1)) ? [0, text.length - 1] : []
  const fix = allOrNone(quotes.map((at) => rewrite(data.slice(at, at + 1), '')))
  return { span: part, message: WRAPPED, fix }
}

export const invalidJson: Rule = {
  id: 'invalid-json',
  severity: 'warning',
  fixable: true,
  triggers: [...DATA_OPTIONS, ...FORM_OPTIONS, 'upload-file'],
  *checkRequest(reading, { source, infersContentType }) {
    const { data, request } = reading
    if (!request.body || request.body.kind === 'json') return
    const encoder = findEncoder(reading)
    if (encoder) {
      const message = `The body is declared as JSON, but \`--${encoder.name}\` makes a form of it. Write \`--data\`, or change the content type.`
      yield { span: encoder.word, message, ...dropContentType(reading, source) }
    }
    if (encoder || !data) return
    if (!isDeclaredJson(reading) && !(infersContentType && isJsonSentAsForm(reading, source)))
      return
    if (findHeader(request.headers, 'Content-Encoding')) return
    if (findExcessiveNesting(data.withConstants().text) !== undefined) return
    let mistake = findBodyMistake(data, source)
    // `--data @-` drops the line breaks, which tell where a comment ends.
    const input = mistake?.kind === 'comment' && inputOf(reading)
    if (input) mistake = findBodyMistake(input, source, 'comment') ?? mistake
    if (!mistake || mistake.kind === 'typographic') return
    const { kind, part, repair } = mistake
    const { text } = data.withConstants()
    const graphql = findUnquotedGraphql(text, reading.url.text)
    const quoted = quoteJsonLines(source, data.start)
    if (graphql) yield { span: part, message: GRAPHQL, ...(graphql === 'body' && wrapQuery(data)) }
    else if (quoted) yield { span: part, message: NO_QUOTES, fix: quoted }
    else if (kind !== 'escaped-space' && !/^\s*[[{"]/.test(text)) {
      yield describeOtherBody(data, part, reading)
    } else if (kind === 'unquoted' && /["']/.test(source.charAt(part.start - 1))) {
      const isInline = part.start >= data.start && part.end <= data.end
      const requoted = isInline ? requoteJson(source, data) : undefined
      yield { span: part, message: LOST_QUOTES, fix: requoted }
    } else if (kind === 'open-string' && holdsGraphql(text)) {
      yield { span: part, message: GRAPHQL_STRING, ...repair }
    } else yield { span: part, message: MESSAGES[kind], ...repair }
  },
}
