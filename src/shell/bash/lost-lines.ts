// Lines that belong to the command above them, which the shell has already ended.
import type { Span } from '../../text/diagnostic.js'
import { startsWithOption } from './line-kinds.js'
import type { Slip } from './marks.js'

const URL_START =
  /^["']?(?:https?:\/\/|\$\{?\w+\}?[/:"]|localhost\b|[A-Z][A-Z_]{0,60}_[A-Z]+\/|<[\w-]+>\/|\{\{?\w+\}?\}\/|[a-z\d-]+(?:\.[a-z\d-]+){1,9}(?::\d+)?\/)/
const HAS_URL = /:\/\/|\s["']?[\w.$:{}-]+\/\w|\slocalhost\b/
const NEEDS_VALUE = /\s(?:-[dHFu]|--(?:data[\w-]*|json|header|form|url))\s*$/
const PARAMETER = /^[&?][\w.[\]$-]+=/
const REDIRECTION = /^>>? ?[\w./~$"'-]+$/
/** Output that starts with a dash: a multipart boundary, and the mode in a list of files. */
const DASHED_OUTPUT = /^--\S+\ncontent-(?:type|disposition|id):|^-[r-][w-][xs-][r-][w-][xs-]/i
const INSTEAD_OF_BACKSLASH = /(?<=\s)[/＼¥₩]$/

/** Whether `line` holds more of `command`, which ended on an earlier line. `next` follows it. */
export function continuesCommand(command: string, line: string, next: string = ''): boolean {
  const text = line.trimStart()
  const isIndented = text.length < line.length
  if (startsWithOption(text)) return isIndented || !DASHED_OUTPUT.test(`${text}\n${next}`)
  // A row of a table ends with a bar too.
  if (/^(?:\||&&) /.test(text)) return isIndented || !text.trimEnd().endsWith('|')
  if (/^\\(?:\s|$)/.test(text) || PARAMETER.test(text)) return true
  if (isIndented && REDIRECTION.test(text)) return true
  if (URL_START.test(text)) return isIndented || !HAS_URL.test(command)
  if (!/^["']/.test(text)) return false
  return NEEDS_VALUE.test(command.slice(-40)) || (isIndented && /^(?:'[{[]|"\{)/.test(text))
}

/** The backslash at the end of a command's text, which only an empty line follows. */
export function findDanglingBackslash(source: string, text: Span): number | undefined {
  const kept = source.slice(text.start, text.end).trimEnd()
  const last = text.start + kept.length - 1
  return kept.endsWith('\\') && source.lastIndexOf('\n', text.end - 1) > last ? last : undefined
}

/**
 * What ends a command's text too early, when no `#` comment does. Its arguments go on at
 * `lineStart`, and `canJoin` says whether a backslash would bring them back.
 */
export function findSlipBefore(
  source: string,
  text: Span,
  lineStart: number,
  canJoin: boolean,
): Slip {
  const dangling = findDanglingBackslash(source, text)
  if (dangling !== undefined) return { kind: 'blank', start: dangling, end: lineStart }
  const kept = source.slice(text.start, text.end).trimEnd()
  const end = text.start + kept.length
  if (INSTEAD_OF_BACKSLASH.test(kept.slice(-2))) {
    return { kind: 'mistyped', start: end - 1, end: text.end }
  }
  const comment = /\s(\/\/ [^'"\n]*)$/.exec(kept.slice(-200))?.[1]
  if (comment) return { kind: 'comment', start: end - comment.length, end }
  const isParameter = PARAMETER.test(source.slice(lineStart, lineStart + 200).trimStart())
  return { kind: 'missing', start: end, end: canJoin && !isParameter ? lineStart : end }
}
