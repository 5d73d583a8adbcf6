// Splits a script or a console session into logical lines. Documentation mixes commands with
// prompts, output and mistakes, so each line is parsed alone and one bad line hides no other.
import { CommandScanner } from '../../shell/bash/command-scanner.js'
import { promptLength, startsWithOption } from '../../shell/bash/line-kinds.js'
import { continuesCommand } from '../../shell/bash/lost-lines.js'
import type { Marks, Slip } from '../../shell/bash/marks.js'
import { afterBlanks, lineEnd, matchEnd } from '../../shell/bash/offsets.js'
import type { Span } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'

/** With its continuations and heredocs, and without its prompt. */
export interface LogicalLine extends Span {
  readonly marks: Marks
}

/** What may stand between a command and the arguments that it has lost. */
export const GAP = /(?:[ \t\n]|\\(?=\s)|#.*|\/\/ .*)*/y
const OPENS_COMPOUND = /^(?:for|while|until|if|case|function)\s|^[\w-]+ ?\(\)/
const CLOSES_COMPOUND = /(?:^|;\s*)(?:done|fi|esac|\})(?![\w-])/
const SECOND_PROMPT = /> +/y
/** The parser refuses a line that starts in the middle of a compound command. */
const MIDDLE = /^(?:(?:(?:then|else|do|done|fi|esac)\b|el(?=if\s)|[};]|[^\s()]+\)|\|\||&&)\s*)+/
const ENDS_LINE: readonly Slip['kind'][] = ['space', 'doubled', 'comment']

const indentAt = (source: string, at: number): number => {
  const start = source.lastIndexOf('\n', at - 1) + 1
  return afterBlanks(source, start) - start
}

/**
 * Where more arguments of `command` stand on a later line. In a script, `"$DIR/run"` or a URL may
 * as well be the next command or its output, so only an option or a deeper indentation is proof.
 */
export function findLostLine(source: string, command: Span): number | undefined {
  const start = matchEnd(GAP, source, command.end)
  if (!source.slice(command.end, start).includes('\n')) return undefined
  const end = lineEnd(source, start)
  const line = source.slice(start, end)
  const isDeeper = indentAt(source, start) > indentAt(source, command.start)
  const next = source.slice(end + 1, lineEnd(source, end + 1))
  const text = source.slice(command.start, command.end)
  const isSecondUrl = /^https?:/.test(line) && /:\/\/|\slocalhost\b/.test(text)
  const isSure = startsWithOption(line) || (isDeeper && !/^"?\$|^>/.test(line) && !isSecondUrl)
  return isSure && continuesCommand(text, isDeeper ? ` ${line}` : line, next) ? start : undefined
}

function scanLine(source: string, start: number, prompt: Span | undefined): LogicalLine {
  const scanner = new CommandScanner(source)
  if (prompt) scanner.marks.prompts.push(prompt)
  let { end } = scanner.scan(start)
  for (let last = start; ; ) {
    // The first line decides the indentation, and the last one what may follow.
    const lost = findLostLine(source, { start: last - start > 4096 ? last : start, end })
    if (lost === undefined) return { start, end, marks: scanner.marks }
    end = scanner.scan(lost).end
    last = lost
  }
}

/** The lines that a shell would run. After a prompt, the lines without one are output. */
export function* logicalLines(source: string): Generator<LogicalLine> {
  let isSession = false
  let depth = 0
  for (let at = 0; at < source.length; ) {
    const length = promptLength(source.slice(at, lineEnd(source, at)))
    const second = isSession && depth > 0 ? matchEnd(SECOND_PROMPT, source, at) : -1
    const start = afterBlanks(source, Math.max(at + length, second))
    const text = source.slice(start, lineEnd(source, start))
    if (length > 0 && second < 0) [isSession, depth] = [true, 0]
    if ((isSession && length + depth === 0) || text === '' || text.startsWith('#')) {
      at = lineEnd(source, at) + 1
      continue
    }
    if (OPENS_COMPOUND.test(text)) depth++
    if (CLOSES_COMPOUND.test(text) && depth > 0) depth--
    const line = scanLine(source, start, isSession ? { start: at, end: start } : undefined)
    yield line
    at = line.end + 1
  }
}

/** A part of the source in which the spans are overwritten, so that no offset changes. */
export function overwritten(
  text: string,
  from: number,
  spans: readonly Span[],
  filler = ' ',
): string {
  const edits = spans
    .map(({ start, end }) => ({ start: start - from, end: Math.min(end - from, text.length) }))
    .filter(({ start, end }) => start >= 0 && start < end)
    .map((span) => ({ ...span, text: filler.repeat(span.end - span.start) }))
  return applyEdits(text, edits)
}

/** The line as its author meant it, for the parser. */
export function asMeant(source: string, { start, end, marks }: LogicalLine): string {
  const slips = marks.slips
    .filter(({ kind }) => kind !== 'glued')
    .map((slip) => (ENDS_LINE.includes(slip.kind) ? { ...slip, end: slip.end + 1 } : slip))
  const text = overwritten(source.slice(start, end), start, [...slips, ...marks.prompts])
  return overwritten(text, start, marks.placeholders, '_').replace(MIDDLE, (words) =>
    ' '.repeat(words.length),
  )
}
