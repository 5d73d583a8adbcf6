import { BINARY_FILE } from '../request/multipart.js'
import { concat, known, unwrapped, urlencoded } from '../request/value.js'
import { Word } from '../shell/bash/word.js'
import type { ValueArgument } from './arguments.js'
import { type Context, fileContent, obstruct, revealing } from './context.js'

export const DATA_OPTIONS = [
  'data',
  'data-ascii',
  'data-binary',
  'data-raw',
  'data-urlencode',
  'json',
]

/** The five forms: `content`, `=content`, `name=content`, `@file` and `name@file`. */
function readUrlencoded(typed: Word, isQuery: boolean, context: Context): Word {
  const word = revealing(typed, /[=@]/)
  const equals = word.text.indexOf('=')
  const separator = equals >= 0 ? equals : word.text.indexOf('@')
  const rest = word.slice(separator + 1)
  const content = separator >= 0 && equals < 0 ? fileContent(rest, context) : rest
  if (isQuery && content !== rest && BINARY_FILE.test(rest.text)) {
    obstruct(context, typed, 'clients build a query from text, and this file is binary')
  }
  const name = separator > 0 ? concat(word.slice(0, separator).value, '=') : []
  return Word.of(concat(name, urlencoded(content.value)), typed)
}

/** Keeps the origin of each character, so that a mistake in a heredoc can be pointed at. */
function withoutLineBreaks(content: Word): Word {
  const lines = [...content.text.matchAll(/[^\r\n]+/g)].map(({ index, 0: line }) =>
    content.slice(index, index + line.length),
  )
  const pieces = Word.join(lines, content).pieces.map((piece) => {
    const [expansion] = piece.expansion ? unwrapped([piece.expansion]) : []
    return typeof expansion === 'object' ? { ...piece, expansion } : piece
  })
  return new Word(pieces, content, content.oddity)
}

function readDataItem({ name, value }: ValueArgument, context: Context): Word {
  if (name === 'data-urlencode') return readUrlencoded(value, context.args.isOn('get'), context)
  const word = revealing(value, /^@/)
  if (name === 'data-raw' || !word.text.startsWith('@')) return value
  const content = fileContent(word.slice(1), context)
  if (name !== 'data' && name !== 'data-ascii') return content
  if (BINARY_FILE.test(word.text)) {
    obstruct(context, value, `--${name} drops some bytes of a binary file, so use --data-binary`)
  }
  return withoutLineBreaks(content)
}

function joinItems(
  items: readonly ValueArgument[],
  read: (item: ValueArgument) => Word,
): Word | undefined {
  const [first] = items
  if (!first) return undefined
  if (items.length === 1) return read(first)
  const words: Word[] = []
  for (const item of items) {
    const word = read(item)
    if (words.length > 0 && item.name !== 'json') words.push(Word.of(['&'], item))
    // In a body, curl writes no `&` until it has some text.
    if (words.length > 0 || item.name === 'url-query' || known(word.value) !== '') words.push(word)
  }
  return Word.join(words, { start: first.start, end: items.at(-1)?.end ?? first.end })
}

/** All the `--data` and `--json` options as one text. */
export function readData(context: Context): Word | undefined {
  return joinItems(context.args.all(...DATA_OPTIONS), (item) => readDataItem(item, context))
}

export function readUrlQuery(context: Context): Word | undefined {
  return joinItems(context.args.all('url-query'), ({ value }) =>
    value.text.startsWith('+') ? value.slice(1) : readUrlencoded(value, true, context),
  )
}
