// A query or a form as an object, so that it is compared with a schema as JSON is.
import type { ValueArgument } from '../curl/arguments.js'
import { DATA_OPTIONS } from '../curl/data.js'
import { FORM_OPTIONS, parseFormField } from '../curl/form.js'
import type { Reading } from '../curl/request.js'
import { splitUrl } from '../curl/url.js'
import { percentDecode } from '../request/pairs.js'
import { fillPlaceholders } from '../request/placeholder.js'
import { HOLE, type Word } from '../shell/bash/word.js'
import type { Span } from '../text/diagnostic.js'
import { split } from './address.js'
import { type Member, type ObjectSample, type Sample, UNKNOWN } from './sample.js'

/** Undefined for text that may hold any pairs, such as a file. */
export type Pair = Member | undefined

const MOST_BRACKETS = 16

const decode = (text: string): string => percentDecode(text.replaceAll('+', ' ')) ?? text

function readPair(word: Word, readValue: (text: string) => string): Pair {
  const equals = fillPlaceholders(word.text, 'x').indexOf('=')
  const span = equals < 0 ? word : word.slice(0, equals)
  if (span.text === '' || span.text.includes(HOLE) || /^@|["{\s]/.test(span.text)) return undefined
  const text = equals < 0 ? '' : readValue(word.text.slice(equals + 1))
  const value: Sample = text ? { type: 'text', span: word.slice(equals + 1), text } : UNKNOWN
  return { name: decode(span.text), span, value }
}

function readEncoded(word: Word): Pair[] {
  return split(word, /&/g)
    .filter(({ text }) => text !== '')
    .map((pair) => readPair(pair, decode))
}

function readArgument({ name, value }: ValueArgument): Pair[] {
  const word = value.withDefinitions()
  if (name === 'url-query' && word.text.startsWith('+')) return readEncoded(word.slice(1))
  if (name !== 'data-urlencode' && name !== 'url-query') return readEncoded(word)
  if (word.text.includes('=')) return [readPair(word, String)]
  const at = word.text.indexOf('@')
  return [at > 0 ? readPair(word.slice(0, at), String) : undefined]
}

export const dataPairs = ({ args }: Reading): Pair[] =>
  args.all(...DATA_OPTIONS).flatMap(readArgument)

export function queryPairs(reading: Reading): Pair[] {
  const { url, args } = reading
  const { path, query } = splitUrl(url.withDefinitions())
  const data = args.isOn('get') ? dataPairs(reading) : []
  return [
    ...(query ? readEncoded(query) : /[^/]\0$/.test(path.text) ? [undefined] : []),
    ...(data.length > 0 ? data : args.all('url-query').flatMap(readArgument)),
  ]
}

export function multipartPairs({ args }: Reading): Pair[] {
  return args.all(...FORM_OPTIONS).map((argument) => {
    const field = parseFormField(argument)
    if (!field?.name.isLiteral || field.name.text === '') return undefined
    const { name, source, content } = field
    const isText = source === '' && /^[^[{]/.test(content.text)
    const value: Sample = isText ? { type: 'text', span: content, text: content.text } : UNKNOWN
    return { name: name.text, span: name, value }
  })
}

const newObject = (span: Span): ObjectSample => ({
  type: 'object',
  span,
  members: [],
  isPartial: false,
})

/** `items[0][price]` as its keys. A list of plain values is the same as a repeated name. */
function splitName({ name, span }: Member, declared: ReadonlySet<string>): Word[] | undefined {
  const [root = ''] = name.split(/[[.]/, 1)
  if (root === name || root === '' || declared.has(name)) return undefined
  // Some specs list `filter[name]` as a name of its own.
  const isFlat = name[root.length] === '.' || [...declared].some((other) => other.includes('['))
  if (isFlat && !declared.has(root)) return undefined
  const separators = span.text.replace(/%5[bd]/gi, '[[[').replace(/^([^[]*)\./, '$1[')
  const keys = [...separators.matchAll(/[^[\]]+/g)]
    .map(({ index, 0: key }) => span.slice(index, index + key.length))
    .filter(({ text }, index) => index === 0 || !/^\d+$/.test(text))
  return keys.length > MOST_BRACKETS ? undefined : keys
}

/** Nests `filter[room]=hall`. An index is dropped, so the items of a list become one object. */
export function toObject(
  pairs: readonly Pair[],
  span: Span,
  declared: ReadonlySet<string>,
): ObjectSample {
  const root = newObject(span)
  const nested = new Map<string, ObjectSample>()
  for (const pair of pairs) {
    root.isPartial ||= !pair
    if (!pair) continue
    const keys = splitName(pair, declared)
    const last = keys?.pop()
    let parent = root
    let path = ''
    for (const key of keys ?? []) {
      path += `${key.text}[`
      const child = nested.get(path) ?? { ...newObject(key), isFromPairs: true }
      if (!nested.has(path))
        parent.members.push({ name: decode(key.text), span: key, value: child })
      nested.set(path, child)
      parent = child
    }
    const name = last ? decode(last.text) : pair.name
    const isList = !last && !declared.has(name) && declared.has(`${name}[]`)
    parent.members.push({
      name: isList ? `${name}[]` : name,
      span: last ?? pair.span,
      value: pair.value,
    })
  }
  return root
}
