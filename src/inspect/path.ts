import { percentDecode } from '../request/pairs.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { mapText, type Value } from '../request/value.js'
import type { Word } from '../shell/bash/word.js'
import { isSecretName } from '../text/secret-names.js'
import type { Display } from './display.js'
import type { Parameter } from './result.js'
import { typeOfText } from './types.js'

/** `$ID`, `${ID}`, `<ID>`, `{id}`, `{{id}}`, `[id]`, `:id` and `PET_ID`. */
const NAMED = /^(?:[$<{[:]+ ?([\p{L}_][\p{L}\d_.-]*)|([A-Z]+(?:_[A-Z]+)+|ID)$)/u
const PREFIXED_ID = /^[a-z]{2,12}[_-](?=.*[\dA-Z])[A-Za-z\d]{3,}$/
const RANDOM_ID = /^(?=.*\d.*\d)[A-Za-z\d]{10,}$/

/** A host or path segment after which the URL itself is the credential. */
const WEBHOOK = /(?:^|[._-])(?:(?:web)?hooks?|webhookb2)(?:$|[._-])|^key$/i
const ORDINARY_NAME = /^(?:webhookb2|[a-z]{1,15}(?:[._-][a-z]{1,15}){0,5}|v?\d{1,8}|)$/
/** Telegram's token stands in the path. */
const BOT_TOKEN = /^bot\d+:/

function singular(noun: string): string {
  return noun
    .replace(/ies$/, 'y')
    .replace(/(?<=ss|x|ch|sh|status)es$/, '')
    .replace(/(?<![su])s$/, '')
}

function describeSegment(segment: Word, before: string, display: Display): Parameter | undefined {
  const value: Value = mapText(segment.value, (text) => percentDecode(text) ?? text)
  const shown = display.plain(value)
  const [, marked, upperCase] = NAMED.exec(shown) ?? []
  const type = typeOfText(value)
  const ownName = marked ?? upperCase
  if (ownName) {
    return { in: 'path', name: ownName, type: segment.isLiteral ? 'unknown' : type, value: shown }
  }
  const isId = ['integer', 'uuid', 'email', 'date'].includes(type)
  const isOpaque =
    segment.text.length < 200 && [PREFIXED_ID, RANDOM_ID].some((id) => id.test(shown))
  // A number that comes first, or after `api`, is the API's version.
  const isVersion = /^(?:api)?$/.test(before) && /^(?:\d\d?|\d{4}-\d\d-\d\d)$/.test(shown)
  if ((!isId && !isOpaque) || isVersion) return undefined
  const noun = /^[a-z][a-z_-]*$/i.test(before) ? singular(before) : ''
  const name = noun ? `${noun.replaceAll('-', '_')}_id` : 'id'
  const isSecret = type !== 'integer' && isSecretName(noun, 'path')
  return { in: 'path', name, type, value: isSecret ? display.secret(value) : shown }
}

/** The path with its secrets masked, and the segments that are likely to be ids. */
export function describePath(
  host: string,
  path: Word,
  display: Display,
): { path: string; parameters: Parameter[] } {
  const segments: string[] = []
  const parameters: Parameter[] = []
  let isWebhook = WEBHOOK.test(host)
  for (const { index, 0: text } of fillPlaceholders(path.text, 'x').matchAll(/\/[^/]*/g)) {
    const segment = path.slice(index + 1, index + text.length)
    const parameter = describeSegment(segment, segments.at(-1) ?? '', display)
    const plain = display.plain(segment.value)
    const isSecret =
      parameter?.value.includes('***') ||
      BOT_TOKEN.test(plain) ||
      (isWebhook && !ORDINARY_NAME.test(plain) && !NAMED.test(plain))
    const shown = isSecret ? display.secret(segment.value) : plain
    if (parameter) parameters.push(isSecret ? { ...parameter, value: shown } : parameter)
    segments.push(shown)
    isWebhook ||= WEBHOOK.test(plain)
  }
  return { path: `/${segments.join('/')}`, parameters }
}
