import type { Layout } from '../shell/bash/layout.js'
import type { Slip } from '../shell/bash/marks.js'
import { beforeBlanks, lineEnd, lineStart } from '../shell/bash/offsets.js'
import type { Edit } from '../text/diagnostic.js'
import { insert, type Rule, replace, spanAt } from './rule.js'
import { commentsAbove } from './support/comments.js'
import { allOrNone } from './support/rewrite.js'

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

/** The last argument that starts before `end`: a header, a field, an option or the URL. */
function nameArgument({ source, bare }: Layout, end: number): string {
  const from = Math.max(end - 2000, 0)
  const text = source.slice(from, end)
  const runs = bare.filter((run) => run.end > from && run.start < end)
  const [, option, name, separator] =
    [...text.matchAll(OPTION)].findLast(({ index }) =>
      runs.some((run) => run.start <= from + index && from + index < run.end),
    ) ?? []
  if (/(?<!:)\s["']?(?:https?:\/\/|localhost\b|\$\{?\w+\}?\/)\S*[\s\\]*$/.test(text)) return 'URL'
  const isNamed = separator === '=' || option === '-H' || option === '--header'
  return (isNamed ? name : undefined) ?? option ?? 'Request'
}

function moveComment(slip: Slip, layout: Layout): Edit[] | undefined {
  const { source } = layout
  const start = beforeBlanks(source, slip.start)
  const line = source.slice(lineStart(source, start), start)
  // Below a heredoc's opener, the next line is its body.
  if (/<<(?!<)/.test(line) && source[slip.start] !== '\\') return undefined
  const typed = source.slice(slip.start, slip.end).replace(/^\\/, '')
  const about = nameArgument(layout, line ? start : lineEnd(source, slip.end + 1))
  return allOrNone([
    commentsAbove(layout, start, [{ typed, about }]),
    line
      ? replace({ start, end: slip.end }, ' \\')
      : replace({ start: start - 1, end: slip.end }, ''),
  ])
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
      const fix =
        slip.kind === 'comment'
          ? moveComment(slip, layout)
          : allOrNone([repair(slip, layout.source)])
      yield { span, message: MESSAGES[slip.kind], fix }
    }
  },
}
