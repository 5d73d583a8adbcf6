// What the rules about JSON bodies share.

import { isJson, parseJson } from '../../curl/json.js'
import type { Reading } from '../../curl/request.js'
import { FORM_TYPE, isJsonType, mediaTypeOf } from '../../request/headers.js'
import { outline, soleExpansion, type Value } from '../../request/value.js'
import { HOLE, type Word } from '../../shell/bash/word.js'
import { mayCloseEarly } from './json-brackets.js'
import { moveComments } from './json-comments.js'
import { findJsonMistakes, type JsonMistake } from './json-mistake.js'
import { allOrNone, type Repair, rewrite, safeIf } from './rewrite.js'

const STARTS_WITH_KEY = /^\s*(?:\[\s*)?\{(?:\\[nrt]|\s)*(?:(?:#|\/\/)[^\n]*\n\s*){0,9}(?:\\?"|['“])/

/** Elasticsearch and OpenSearch take lines of JSON under the plain JSON type too. */
export const BULK_API = /\/_(?:bulk|msearch)\b(?![_-])/

/** The path of the file that makes up the whole value, or `''`. */
export function fileNameOf(value: Value): string {
  const expansion = soleExpansion(value)
  if (expansion?.kind === 'file') return outline(expansion.path)
  return expansion && 'of' in expansion && expansion.kind !== 'urlencode'
    ? fileNameOf(expansion.of)
    : ''
}

/** Whether curl labels the body as a form, although it is written as JSON. */
export function isJsonSentAsForm({ request, data }: Reading, source: string): boolean {
  if (!data || mediaTypeOf(request.headers) !== FORM_TYPE) return false
  const { text } = data.withConstants()
  // In `"{"a": 1}"`, the shell has taken the quotes that would give it away.
  const lostQuotes =
    text.startsWith('{') && /^["']?\{\s*["']/.test(source.slice(data.start, data.end))
  if (lostQuotes || STARTS_WITH_KEY.test(text)) return true
  return /^\s*[{[]/.test(text) && isJson(text.replaceAll(HOLE, '0'))
}

/** Whether `text` is the start of JSON, up to a place inside one of its strings. */
export const endsInJsonString = (text: string): boolean =>
  /^["']?\s*[{[]/.test(text) && text.replace(/\\./gs, '').split('"').length % 2 === 0

export const isDeclaredJson = ({ request }: Reading): boolean =>
  isJsonType(mediaTypeOf(request.headers))

export interface BodyMistake {
  readonly kind: JsonMistake['kind']
  readonly part: Word
  /** Repairs this mistake and the later ones of its kind. */
  readonly repair: Repair
}

/** Whether the same text could be repaired in another way that means something else. */
function hasSecondRepair({ kind, start, end, repairs }: JsonMistake, json: string): boolean {
  const typed = json.slice(start, end)
  // It is as likely to be the text "none".
  if (kind === 'foreign-literal') return typed === 'none'
  if (kind === 'after-end') {
    // Before a last `]`, the `[` at the start may be what is missing.
    return typed === ']' || (typed === '}' && mayCloseEarly(json.slice(0, start)))
  }
  // Before an indented line, the break may only wrap the text.
  return repairs.some((edit) => edit.text === '\\n' && /[ \t]/.test(json.charAt(edit.end)))
}

/** The first mistake in a body that is meant as JSON, or the first of the `wanted` kind. */
export function findBodyMistake(
  data: Word,
  source: string,
  wanted?: JsonMistake['kind'],
): BodyMistake | undefined {
  const body = data.withDefinitions()
  if (parseJson(body)) return undefined
  const mistakes = findJsonMistakes(body.text)
  const found = mistakes.find(({ kind }) => kind === (wanted ?? kind))
  if (!found) return undefined
  const { kind } = found
  const part = body.slice(found.start, found.end)
  if (found.repairs.length === 0) return { kind, part, repair: {} }
  const alike = mistakes.filter((mistake) => mistake.kind === kind)
  const repairs = alike.flatMap((mistake) => mistake.repairs)
  if (kind === 'comment') return { kind, part, repair: moveComments(body, repairs, source) }
  const fix = allOrNone(
    repairs.map(({ start, end, text }) => rewrite(body.slice(start, end), text)),
  )
  const fixKind = safeIf(!alike.some((mistake) => hasSecondRepair(mistake, body.text)))
  return { kind, part, repair: { fix, fixKind } }
}
