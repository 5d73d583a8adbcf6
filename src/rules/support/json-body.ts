// What the rules about JSON bodies share.

import { isJson, parseJson } from '../../curl/json.js'
import type { Reading } from '../../curl/request.js'
import { FORM_TYPE, isJsonType, mediaTypeOf } from '../../request/headers.js'
import { outline, soleExpansion, type Value } from '../../request/value.js'
import { HOLE, type Word } from '../../shell/bash/word.js'
import type { Edit } from '../../text/diagnostic.js'
import { moveComments } from './json-comments.js'
import { findJsonMistakes, type JsonMistake } from './json-mistake.js'
import { allOrNone, rewrite } from './rewrite.js'

const STARTS_WITH_KEY = /^\s*(?:\[\s*)?\{\s*(?:(?:#|\/\/)[^\n]*\n\s*){0,9}(?:\\?"|['“])/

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

export const isDeclaredJson = ({ request }: Reading): boolean =>
  isJsonType(mediaTypeOf(request.headers))

export interface BodyMistake {
  readonly kind: JsonMistake['kind']
  readonly part: Word
  /** Repairs this mistake and the later ones of its kind. */
  readonly fix: Edit[] | undefined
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
  if (found.repairs.length === 0) return { kind, part, fix: undefined }
  const repairs = mistakes.flatMap((mistake) => (mistake.kind === kind ? mistake.repairs : []))
  const fix =
    kind === 'comment'
      ? moveComments(body, repairs, source)
      : allOrNone(repairs.map(({ start, end, text }) => rewrite(body.slice(start, end), text)))
  return { kind, part, fix }
}
