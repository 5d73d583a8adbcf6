import { readLayout } from '../../shell/bash/layout.js'
import { afterBlanks, beforeBlanks } from '../../shell/bash/offsets.js'
import type { Word } from '../../shell/bash/word.js'
import type { Edit, Span } from '../../text/diagnostic.js'
import { replace } from '../rule.js'
import { commentsAbove } from './comments.js'
import { readTokens } from './json-tokens.js'
import { allOrNone } from './rewrite.js'

const startsLine = (json: string, at: number): boolean => json[beforeBlanks(json, at) - 1] === '\n'

/** By offset, the key of each comment: the one on its line, or the one directly below. */
function findKeys(json: string): Map<number, string> {
  const keys = new Map<number, string>()
  const outer: string[] = []
  let waiting: number[] = []
  let key = 'Body'
  let previous = ''
  for (const { kind, text, start } of readTokens(json)) {
    if (kind === 'comment') {
      keys.set(start, key)
      if (startsLine(json, start)) waiting.push(start)
      continue
    }
    if (text === ':') {
      key = previous.replace(/["'\0\n]/g, '').slice(0, 80)
      for (const offset of waiting) keys.set(offset, key)
    } else if (text === '{' || text === '[') outer.push(key)
    else if (text === '}' || text === ']') key = outer.pop() ?? key
    if (kind === 'punctuation') waiting = []
    previous = text
  }
  return keys
}

/** Takes the blanks beside the comment along, or its whole line. */
function removeComment(body: Word, { start, end }: Span): Edit | undefined {
  const { text } = body
  const isFirst = startsLine(text, start)
  const after = afterBlanks(text, end)
  const isAlone = isFirst && text[after] === '\n'
  const from = isFirst && !isAlone ? start : beforeBlanks(text, start) - Number(isAlone)
  const to = isFirst ? after : end
  const [first] = body.slice(from, from + 1).pieces
  // A comment may hold quotes, so the cut is safe only between two places that are quoted alike.
  const isLast = to === text.length
  const [next] = body.slice(to - Number(isLast), to + 1).pieces
  if (!first || first.quoting === 'escape' || first.quoting !== next?.quoting) return undefined
  return replace({ start: first.start, end: isLast ? next.end : next.start }, '')
}

/** Moves comments, given by their spans in the body, above the command. */
export function moveComments(
  body: Word,
  spans: readonly Span[],
  source: string,
): Edit[] | undefined {
  const keys = findKeys(body.text)
  const removals = allOrNone(spans.map((span) => removeComment(body, span)))
  if (!removals?.every(({ start }, index) => start >= (removals[index - 1]?.end ?? 0))) return
  const comments = removals.map(({ start, end }, index) => ({
    typed: source.slice(start, end).replace(/'\\''|'"'"'/g, "'"),
    about: keys.get(spans[index]?.start ?? 0) ?? 'Body',
  }))
  return allOrNone([
    commentsAbove(readLayout(source), removals[0]?.start ?? 0, comments),
    ...removals,
  ])
}
