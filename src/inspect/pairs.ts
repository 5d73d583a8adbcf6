import { percentDecode } from '../request/pairs.js'
import { mapText, type Value } from '../request/value.js'
import { Word } from '../shell/bash/word.js'
import { isSecretName } from '../text/secret-names.js'
import type { Display } from './display.js'
import type { Parameter } from './result.js'
import { typeOfText } from './types.js'

export interface Pair {
  readonly name: Value
  /** Undefined without `=`. */
  readonly value: Value | undefined
}

export const wordOf = (value: Value): Word => Word.of(value, { start: 0, end: 0 })

/** Unlike the model's fields, these exist even when a variable might add pairs of its own. */
export function splitPairs(content: Value, separator: '&' | ';'): Pair[] {
  const word = wordOf(content)
  const matches = word.text.matchAll(separator === '&' ? /[^&]+/g : /[^;\s][^;]*/g)
  return [...matches].map(({ index, 0: text }) => {
    const pair = word.slice(index, index + text.length)
    const equals = text.indexOf('=')
    if (equals < 0) return { name: pair.value, value: undefined }
    return { name: pair.slice(0, equals).value, value: pair.slice(equals + 1).value }
  })
}

const decoded = (value: Value): Value =>
  mapText(value, (text) => percentDecode(text.replaceAll('+', ' ')) ?? text)

export function describeField(
  place: 'query' | 'body',
  name: string,
  value: Value,
  display: Display,
): Parameter {
  if (!isSecretName(name, place)) {
    return { in: place, name, type: typeOfText(value), value: display.plain(value) }
  }
  return { in: place, name, type: 'string', value: display.secret(value) }
}

export function describePair(place: 'query' | 'body', pair: Pair, display: Display): Parameter {
  const name = display.plain(decoded(pair.name))
  return describeField(place, name, decoded(pair.value ?? []), display)
}

/** The query as it is written in the URL, apart from its secrets. */
export function writeQuery(pairs: readonly Pair[], display: Display): string {
  const written = pairs.map((pair) => {
    const name = display.plain(pair.name)
    if (!pair.value) return name
    // Percent-encoding would keep a secret from being recognized, but not from being read.
    const { value } = describePair('query', pair, display)
    return `${name}=${value.includes('***') ? value : display.plain(pair.value)}`
  })
  return written.join('&')
}
