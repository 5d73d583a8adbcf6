// What the author meant by a backslash outside quotes.
import { startsWithCurl, startsWithOption } from './line-kinds.js'
import type { Slip } from './marks.js'
import { afterBlanks, beforeBlanks, lineEnd, matchEnd } from './offsets.js'

export interface Backslash {
  /** Where the command goes on, as it was meant. */
  readonly resumeAt: number
  readonly slip?: Slip
}

const PLAIN_CONTINUATION = /(?<= )\\\n[ \t]*[-'"h]/y
const NOT_SPACE = /\S/g
const COMMENT = /#|\/\/ |👈|←|<--? /y
const LONGEST_PROGRAM_PATH = 60

const isSpaceAt = (source: string, at: number): boolean => /\s/.test(source.charAt(at))
const isOptionAt = (source: string, at: number): boolean =>
  startsWithOption(source.slice(at, at + 3))
const standsAlone = (source: string, start: number): boolean =>
  /[\s'"]/.test(source.charAt(start - 1))

function joinsTwoCommands(source: string, start: number, commandStart: number): boolean {
  return (
    source.startsWith('curl ', start + 2) &&
    !/[|&;(]/.test(source.charAt(beforeBlanks(source, start) - 1)) &&
    startsWithCurl(source.slice(commandStart, commandStart + LONGEST_PROGRAM_PATH))
  )
}

function readAtLineEnd(source: string, start: number, commandStart: number): Backslash {
  const end = lineEnd(source, start)
  const slip = (kind: Slip['kind']): Backslash => ({
    resumeAt: kind === 'before-command' ? end : end + 1,
    slip: { kind, start, end },
  })
  if (matchEnd(NOT_SPACE, source, end) < 0) return slip('last')
  if (end > start + 1) return slip('space')
  if (!isSpaceAt(source, start - 1) && isOptionAt(source, end + 1)) return slip('glued')
  return joinsTwoCommands(source, start, commandStart)
    ? slip('before-command')
    : { resumeAt: end + 1 }
}

function readDoubled(source: string, start: number): Backslash {
  const end = afterBlanks(source, start + 2)
  const isSlip =
    (end === source.length || source[end] === '\n') &&
    (standsAlone(source, start) || isOptionAt(source, afterBlanks(source, end + 1)))
  return isSlip
    ? { resumeAt: end + 1, slip: { kind: 'doubled', start, end } }
    : { resumeAt: start + 2 }
}

function readBeforeBlanks(source: string, start: number, next: number): Backslash {
  if (matchEnd(COMMENT, source, next) >= 0) {
    const end = lineEnd(source, next)
    return { resumeAt: end + 1, slip: { kind: 'comment', start, end } }
  }
  const isSlip =
    isSpaceAt(source, start - 1) || (standsAlone(source, start) && isOptionAt(source, next))
  return isSlip
    ? { resumeAt: next, slip: { kind: 'mid-line', start, end: next } }
    : { resumeAt: start + 2 }
}

export function readBackslash(source: string, start: number, commandStart: number): Backslash {
  if (matchEnd(PLAIN_CONTINUATION, source, start) >= 0) return { resumeAt: start + 2 }
  if (source[start + 1] === '\\') return readDoubled(source, start)
  const next = afterBlanks(source, start + 1)
  if (next === source.length || source[next] === '\n') {
    return readAtLineEnd(source, start, commandStart)
  }
  if (next > start + 1 || source.startsWith(' \\# ', start - 1)) {
    return readBeforeBlanks(source, start, next)
  }
  const end = start + 2
  // A command that was copied out of a JSON string.
  const isEscapedNewline =
    source[next] === 'n' && isSpaceAt(source, start - 1) && source[end] === ' '
  return isEscapedNewline
    ? { resumeAt: end, slip: { kind: 'escaped-newline', start, end } }
    : { resumeAt: end }
}
