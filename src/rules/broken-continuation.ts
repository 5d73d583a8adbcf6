import type { Slip } from '../shell/bash/marks.js'
import type { Edit } from '../text/diagnostic.js'
import { insert, type Rule, replace, spanAt } from './rule.js'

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
  summary:
    'A backslash that is missing, doubled, mid-line, or followed by space, a comment or a blank line.',
  why: 'The shell ends the command early. curl sends the request without the remaining options, which then run as a command of their own.',
  fixable: true,
  wrong: [
    "curl https://api.example.com/pets\n  -H 'Accept: text/csv'",
    "curl https://api.example.com/pets \\\\\n  -H 'Accept: text/csv'",
    "curl https://api.example.com/pets \\\n  # As a table\n  -H 'Accept: text/csv'",
  ],
  right: ["# As a table\ncurl https://api.example.com/pets \\\n  -H 'Accept: text/csv'"],
  *checkText({ slips, source }) {
    for (const slip of slips) {
      const edit = repair(slip, source)
      const isOnOneLine = slip.kind !== 'missing' && slip.kind !== 'blank'
      const span = isOnOneLine ? slip : spanAt(slip.start - (slip.kind === 'missing' ? 1 : 0))
      yield { span, message: MESSAGES[slip.kind], fix: edit && [edit] }
    }
  },
}
