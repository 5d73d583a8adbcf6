// Where a bracket is missing in JSON, only the layout tells where its author meant it to be.
import { afterBlanks, beforeBlanks, lineStart } from '../../shell/bash/offsets.js'
import type { Edit, Span } from '../../text/diagnostic.js'
import { replace, spanAt } from '../rule.js'
import { readTokens, type Token } from './json-tokens.js'

interface Open {
  readonly token: Token
  /** The indentation of its line. */
  readonly depth: number
  /** Whether a closer further in on its line may have been meant for it. */
  isCrowded: boolean
  hasDeeperLine: boolean
}

const closerOf = ({ text }: Token): string => (text === '{' ? '}' : ']')
const isOpener = ({ text }: Token): boolean => text === '{' || text === '['
const isCloser = ({ text }: Token): boolean => text === '}' || text === ']'

function indentation(json: string, { start }: Span): number {
  const line = lineStart(json, start)
  return afterBlanks(json, line) - line
}

const append = (token: Token, text: string): Edit =>
  replace(spanAt(token.end - 1), token.text.at(-1) + text)

/** The outermost closer belongs at the end if the one that stands there is plainly an inner one. */
export function closeOutermost(json: string, open: Token, last: Token, lastClosed: Token): Edit[] {
  const closer = closerOf(open)
  const depth = indentation(json, last)
  const isInner =
    last.text !== closer ||
    (lineStart(json, lastClosed.start) > open.start &&
      indentation(json, lastClosed) === depth &&
      (lineStart(json, last.start) <= lastClosed.start ||
        indentation(json, spanAt(lineStart(json, last.start) - 1)) > depth))
  return isInner ? [append(last, closer)] : []
}

class BracketReader {
  private readonly open: Open[] = []
  private readonly edits: Edit[] = []
  /** The last token that is no comma. */
  private last: Token | undefined
  private line = 0
  private depth = 0

  constructor(private readonly json: string) {}

  read(): Edit[] {
    let end = 0
    for (const token of readTokens(this.json)) {
      const startsLine = this.json.slice(end, token.start).includes('\n')
      end = token.end
      if (token.kind === 'open-string') return []
      if (token.kind === 'comment') continue
      if (startsLine && !this.startLine(token)) return []
      if (!this.take(token, startsLine)) return []
      if (token.text !== ',') this.last = token
    }
    return this.open.length === 0 ? this.edits : []
  }

  /** Closes the brackets that this line has left by its indentation. False where that is unsure. */
  private startLine(token: Token): boolean {
    const { json, open, last = token } = this
    this.line = lineStart(json, token.start)
    this.depth = token.start - this.line
    let closers = ''
    for (let top = open.at(-1); top && open.length > 1; top = open.at(-1)) {
      if (this.depth > top.depth) top.hasDeeperLine = true
      if (this.depth + Number(isCloser(token)) > top.depth) break
      const isOneLine = lineStart(json, last.start) <= top.token.start
      if (top.isCrowded || last === top.token || !(isOneLine || top.hasDeeperLine)) return false
      const margin = json.slice(lineStart(json, top.token.start)).slice(0, top.depth)
      closers += `${isOneLine ? '' : `\n${margin}`}${closerOf(top.token)}`
      open.pop()
    }
    if (closers) this.edits.push(append(last, closers))
    return true
  }

  private take(token: Token, startsLine: boolean): boolean {
    const top = this.open.at(-1)
    if (isOpener(token)) {
      if (top && top.token.start >= this.line) top.isCrowded = true
      this.open.push({ token, depth: this.depth, isCrowded: false, hasDeeperLine: false })
    }
    if (!isCloser(token)) return true
    if (!top) return false
    this.open.pop()
    if (token.text === closerOf(top.token)) return true
    this.edits.push(replace(token, closerOf(top.token)))
    return startsLine && top.depth === this.depth && top.hasDeeperLine && !top.isCrowded
  }
}

/** The closers that the indentation calls for. None, unless all brackets then pair up. */
export const closeByIndentation = (json: string): Edit[] => new BracketReader(json).read()

/**
 * Whether one closer too many may stand inside `json`, and not after it. That takes a closer which
 * more items follow, and whose line does not show that it belongs to its opener.
 */
export function mayCloseEarly(json: string): boolean {
  const open: Token[] = []
  let isDoubtful = false
  for (const token of readTokens(json)) {
    if (isOpener(token)) open.push(token)
    else if (!isCloser(token) && isDoubtful) return true
    const opener = isCloser(token) ? open.pop() : undefined
    if (!opener) continue
    // The usual slip doubles a closer, or leaves one on a line of its own.
    const startsLine = json[beforeBlanks(json, token.start) - 1] === '\n'
    isDoubtful ||= startsLine
      ? indentation(json, opener) !== indentation(json, token)
      : /[}\]]/.test(json.charAt(beforeBlanks(json, token.start) - 1))
  }
  return false
}

/** Removes the line of an extra `}` among the last ones, where its indentation gives it away. */
export function dropMisplacedCloser(json: string): Edit | undefined {
  const open: Token[] = []
  for (const token of readTokens(json)) {
    if (isOpener(token)) open.push(token)
    const opener = isCloser(token) ? open.pop() : undefined
    const lineBreak = beforeBlanks(json, token.start) - 1
    if (!opener || json[lineBreak] !== '\n') continue
    if (indentation(json, token) <= indentation(json, opener)) continue
    const isAmongLast = /^\}\n[\s}]*$/.test(json.slice(token.start))
    return isAmongLast ? replace({ start: lineBreak, end: token.end }, '') : undefined
  }
  return undefined
}
