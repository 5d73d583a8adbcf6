import { concat, unwrapped, urlencoded } from '../request/value.js'
import { Word } from '../shell/bash/word.js'
import type { ValueArgument } from './arguments.js'
import { type Context, fileContent, revealing } from './context.js'

export const DATA_OPTIONS = [
  'data',
  'data-ascii',
  'data-binary',
  'data-raw',
  'data-urlencode',
  'json',
]

/** The five forms: `content`, `=content`, `name=content`, `@file` and `name@file`. */
function readUrlencoded(typed: Word, context: Context): Word {
  const word = revealing(typed, /[=@]/)
  const equals = word.text.indexOf('=')
  const separator = equals >= 0 ? equals : word.text.indexOf('@')
  const rest = word.slice(separator + 1)
  const content = separator >= 0 && equals < 0 ? fileContent(rest, context) : rest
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
  if (name === 'data-urlencode') return readUrlencoded(value, context)
  const word = revealing(value, /^@/)
  if (name === 'data-raw' || !word.text.startsWith('@')) return value
  const content = fileContent(word.slice(1), context)
  return name === 'data' || name === 'data-ascii' ? withoutLineBreaks(content) : content
}

function joinItems(
  items: readonly ValueArgument[],
  read: (item: ValueArgument) => Word,
): Word | undefined {
  const [first] = items
  if (!first) return undefined
  if (items.length === 1) return read(first)
  const words = items.flatMap((item, index) =>
    index === 0 || item.name === 'json' ? [read(item)] : [Word.of(['&'], item), read(item)],
  )
  return Word.join(words, { start: first.start, end: items.at(-1)?.end ?? first.end })
}

/** All the `--data` and `--json` options as one text. */
export function readData(context: Context): Word | undefined {
  return joinItems(context.args.all(...DATA_OPTIONS), (item) => readDataItem(item, context))
}

export function readUrlQuery(context: Context): Word | undefined {
  return joinItems(context.args.all('url-query'), ({ value }) =>
    value.text.startsWith('+') ? value.slice(1) : readUrlencoded(value, context),
  )
}
