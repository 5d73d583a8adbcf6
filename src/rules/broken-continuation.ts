import type { Layout } from '../shell/bash/layout.js'
import type { Slip } from '../shell/bash/marks.js'
import { beforeBlanks, lineStart } from '../shell/bash/offsets.js'
import type { Edit, Span } from '../text/diagnostic.js'
import { insert, type Rule, replace, spanAt } from './rule.js'
import { commentsAbove, survivesMove } from './support/comments.js'
import { allOrNone, type Repair, safeIf } from './support/rewrite.js'

const MESSAGES: Record<Slip['kind'], string> = {
  missing: 'The command ends on this line, but its arguments go on below. End the line with ` \\`.',
  space:
    'A backslash continues a command only as the last character of a line. Remove the space after it.',
  doubled: 'Two backslashes are one literal backslash, and the command ends here. Write one.',
  'mid-line':
    'In the middle of a line, a backslash makes the space part of an argument. Remove it.',
  glued: 'Without a space before this backslash, the next line joins this argument. Add one.',
  comment:
    'A comment ends the command, and the lines below it are lost. Move it above the command.',
  blank: 'The blank line after this backslash ends the command. Remove the blank line.',
  mistyped: 'Only a backslash continues a command. Write `\\` here.',
  'escaped-newline': 'The shell reads `\\n` as the letter n. Write a backslash and a line break.',
  last: 'This backslash continues the command, but no argument follows. Remove it, or add the lost line.',
  'before-command': 'This backslash makes the next command a part of this one. Remove it.',
}

const OPTION = /(?<!\S)(--?[A-Za-z][\w.-]*)(?: +["']?([\w.[\]-]+)(:(?!\/\/)|=))?/g

const URL_ALONE = /^\s*["']?(?:https?:\/\/|localhost\b|\$\{?\w+\}?\/)\S*$/
const WANTS_BODY = /content-type|\b(?:POST|PUT|PATCH)\b/i
const SENDS_BODY = /\s(?:-[A-Za-z]{0,4}[dFT]|--(?:data|form|json|upload))/

/** The header, field, option or URL that has a line to itself. */
function nameArgument({ source, bare }: Layout, { start, end }: Span): string | undefined {
  const line = source.slice(start, end)
  const runs = bare.filter((run) => run.end > start && run.start < end)
  const isBare = (at: number): boolean => runs.some((run) => run.start <= at && at < run.end)
  if (line.length > 2000) return undefined
  if (URL_ALONE.test(line)) return 'URL'
  const [first, second] = [...line.matchAll(OPTION)].filter(({ index }) => isBare(start + index))
  const hasUrl = /(?<!:|--url)\s["']?https?:/.test(line)
  if (!first || second || hasUrl || line.slice(0, first.index).trim()) return undefined
  const [, option, name, separator] = first
  const isNamed = separator === '=' || option === '-H' || option === '--header'
  return (isNamed ? name : undefined) ?? option
}

function moveComment(slip: Slip, layout: Layout): Repair {
  const { source } = layout
  const start = beforeBlanks(source, slip.start)
  const before = { start: lineStart(source, start), end: start }
  const line = source.slice(before.start, start)
  // Below a heredoc's opener, the next line is its body.
  if (/<<(?!<)/.test(line) && source[slip.start] !== '\\') return {}
  const typed = source.slice(slip.start, slip.end).replace(/^\\/, '')
  const comment = { typed, about: nameArgument(layout, before) }
  const removal = line
    ? replace({ start, end: slip.end }, ' \\')
    : replace({ start: start - 1, end: slip.end }, '')
  return {
    fix: allOrNone([commentsAbove(layout, start, [comment]), removal]),
    fixKind: safeIf(survivesMove(comment)),
  }
}

/** A backslash that leads nowhere may be all that is left of the line with the body. */
function mayHaveLostLine({ kind, start }: Slip, { source, commands }: Layout): boolean {
  if (kind !== 'last' && kind !== 'before-command') return false
  const command = source.slice(commands.findLast((it) => it.start <= start)?.start, start)
  return WANTS_BODY.test(command) && !SENDS_BODY.test(command)
}

function repair(slip: Slip, source: string): Edit | undefined {
  const followsSpace = /\s/.test(source.charAt(slip.start - 1))
  switch (slip.kind) {
    case 'missing':
      return slip.end > slip.start ? replace(slip, ' \\\n') : undefined
    case 'space':
    case 'doubled':
    case 'mistyped':
      return replace(slip, followsSpace ? '\\' : ' \\')
    case 'mid-line':
      return replace(slip, followsSpace ? '' : ' ')
    case 'glued':
      return insert(slip.start, ' ')
    case 'blank':
    case 'escaped-newline':
      return replace(slip, '\\\n')
    case 'last':
    case 'before-command':
      return replace({ start: source.slice(0, slip.start).trimEnd().length, end: slip.end }, '')
    case 'comment':
      return undefined
  }
}

export const brokenContinuation: Rule = {
  id: 'broken-continuation',
  severity: 'error',
  fixable: true,
  *checkText(layout) {
    for (const slip of layout.slips) {
      const isOnOneLine = slip.kind !== 'missing' && slip.kind !== 'blank'
      const span = isOnOneLine ? slip : spanAt(slip.start - (slip.kind === 'missing' ? 1 : 0))
      const message = MESSAGES[slip.kind]
      if (slip.kind === 'comment') yield { span, message, ...moveComment(slip, layout) }
      else {
        const fix = allOrNone([repair(slip, layout.source)])
        yield { span, message, fix, fixKind: safeIf(!mayHaveLostLine(slip, layout)) }
      }
    }
  },
}
