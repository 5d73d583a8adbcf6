import { readLayout } from '../../shell/bash/layout.js'
import { afterBlanks, beforeBlanks } from '../../shell/bash/offsets.js'
import type { Word } from '../../shell/bash/word.js'
import type { Edit, Span } from '../../text/diagnostic.js'
import { replace } from '../rule.js'
import { commentsAbove, lacksSubject, survivesMove } from './comments.js'
import { readTokens } from './json-tokens.js'
import { allOrNone, type Repair, safeIf } from './rewrite.js'

const startsLine = (json: string, at: number): boolean => json[beforeBlanks(json, at) - 1] === '\n'

/** By offset, the key of each comment that follows the one member of its line. */
function findKeys(json: string): Map<number, string> {
  const keys = new Map<number, string>()
  let onLine: string[] = []
  let previous = { text: '', end: 0 }
  for (const token of readTokens(json)) {
    if (json.slice(previous.end, token.start).includes('\n')) onLine = []
    if (token.text === ':') onLine.push(previous.text.replace(/["'\0\n]/g, '').slice(0, 80))
    const [key, second] = onLine
    const endsLine = json[afterBlanks(json, token.end)] === '\n'
    if (token.kind === 'comment' && key && !second && endsLine) keys.set(token.start, key)
    previous = token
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
export function moveComments(body: Word, spans: readonly Span[], source: string): Repair {
  const keys = findKeys(body.text)
  const removals = allOrNone(spans.map((span) => removeComment(body, span)))
  if (!removals?.every(({ start }, index) => start >= (removals[index - 1]?.end ?? 0))) return {}
  const comments = removals.map(({ start, end }, index) => ({
    typed: source.slice(start, end).replace(/'\\''|'"'"'/g, "'"),
    about: keys.get(spans[index]?.start ?? 0),
  }))
  const above = commentsAbove(readLayout(source), removals[0]?.start ?? 0, comments)
  // Above the command, nothing tells which part of the body each of several was about.
  const areTold = comments.filter(lacksSubject).length < 2
  return {
    fix: allOrNone([above, ...removals]),
    fixKind: safeIf(areTold && comments.every(survivesMove)),
  }
}
