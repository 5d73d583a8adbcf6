import type { Arguments } from '../curl/arguments.js'
import { FORM_TYPE, mediaTypeOf } from '../request/headers.js'
import { fillPlaceholders } from '../request/placeholder.js'
import type { Word } from '../shell/bash/word.js'
import type { Finding, Rule } from './rule.js'
import { allOrNone, rewrite, safeIf } from './support/rewrite.js'

/** After a plain value. One that is itself a URL or a path may hold a query of its own. */
const SECOND_MARK =
  /(?<=[?&](?![\w-]{0,40}(?:ur[li]|redirect|next|return|path|target))[\w.[\]$-]{1,80}=(?:[\w,+\0-]|\.(?=\d)){1,200})\?(?=[\w.[\]$-]{1,80}=)/i
/** A variable or a placeholder before it may hold the `?`, unless it stands for the host. */
const NO_MARK = /(?<=^\0?[^?=&\0]*\/[\w.-]*)&(?=[\w.[\]$-]{1,80}=)/
/** `AT&T`, `R&D` and `Tom & Jerry`. A name without a value, such as `&pretty`, is in lower case. */
const IN_TEXT =
  /(?<=[A-Za-z])&(?=(?:[A-Z]{1,2}|[A-Z][a-z]+)(?:[ +,.][^&=]*)?(?:&|$))|(?<= |%20|\+)&(?=(?: |%20|\+)[^&=]*(?:&|$))/g
const MAY_BE_IN_TEXT = /(?<=[a-z])&(?=[a-z][^&=]*(?:&|$))/

function separator(word: Word, offset: number, meant: string, message: string): Finding {
  const span = word.slice(offset, offset + 1)
  return { span, message, fix: allOrNone([rewrite(span, meant)]) }
}

function* checkPairs(pairs: Word, isBody: boolean): Iterable<Finding> {
  if (!pairs.text.includes('&') || !/^[\w.[\]%-]+=/.test(pairs.text)) return
  const text = fillPlaceholders(pairs.text, '_')
  const message = 'This `&` ends the value, and the rest becomes a field of its own. Write `%26`.'
  let isFound = false
  for (const { index } of text.matchAll(IN_TEXT)) {
    // `?id=a&Verbose` is a flag.
    const isFlag =
      !isBody &&
      /^[^A-Z]*&\w{3}/.test(
        text.slice(Math.max(text.lastIndexOf('=', index), index - 80), index + 4),
      )
    if (isFlag) continue
    isFound = true
    // `&Verbose` may be a field without a value.
    const mayBeName = /^&[A-Z][a-z]+(?:&|$)/.test(text.slice(index, index + 80))
    yield { ...separator(pairs, index, '%26', message), fixKind: safeIf(!mayBeName) }
  }
  const offset = isBody && !isFound ? text.search(MAY_BE_IN_TEXT) : -1
  if (offset >= 0) yield { span: pairs.slice(offset, offset + 1), message, severity: 'info' }
}

/** `--data-urlencode 'a=1&b=2'` is one field, which a value that is itself a query may need. */
function* findJoinedFields(args: Arguments): Iterable<Finding> {
  for (const { name, value } of args.all('data-urlencode', 'url-query')) {
    const offset = /^[\w.-]+=[\w.\0-]+&[\w.-]+=/.test(value.text) ? value.text.indexOf('&') : -1
    if (offset < 0) continue
    const message = `\`--${name}\` encodes this \`&\`, so the rest belongs to the first field. Give each field its own option.`
    yield { span: value.slice(offset, offset + 1), message, severity: 'info' }
  }
}

function doubledMark(word: Word, offset: number): Finding {
  const message = 'The query has a `?` already, so this one joins the first name. Remove it.'
  return separator(word, offset, '', message)
}

export const misplacedSeparator: Rule = {
  id: 'misplaced-separator',
  severity: 'warning',
  fixable: true,
  triggers: [/[?&]/],
  *checkRequest({ url, args, request }) {
    if (/[?&]/.test(url.text)) {
      const text = fillPlaceholders(url.text, '\0')
      const second = text.search(SECOND_MARK)
      const start = text.indexOf('?')
      const first = start < 0 && text.length < 2000 ? text.search(NO_MARK) : -1
      if (second >= 0) {
        yield separator(url, second, '&', 'Only the first `?` starts a parameter. Write `&`.')
      } else if (first >= 0) {
        yield separator(url, first, '?', 'Without a `?`, this is a part of the path. Write `?`.')
      } else if (start >= 0 && /^\?\?\w+=/.test(text.slice(start))) {
        yield doubledMark(url, start + 1)
      } else if (start >= 0) yield* checkPairs(url.slice(start + 1), false)
    }
    yield* findJoinedFields(args)
    if (!args.isOn('get') && mediaTypeOf(request.headers) !== FORM_TYPE) return
    for (const { value } of args.all('data', 'data-ascii', 'data-binary', 'data-raw')) {
      if (args.isOn('get') && /^\?\w+=/.test(value.text)) yield doubledMark(value, 0)
      yield* checkPairs(value, true)
    }
  },
}
