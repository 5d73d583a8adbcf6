import type { Word } from '../../shell/bash/word.js'
import { WINDOWS_PATH } from '../../shell/foreign/signs.js'
import { type Finding, replace, spanAt } from '../rule.js'
import { safeIf } from './rewrite.js'

const UNQUOTED_TEXT = /^(?:[\w@%+=:,./-]|\\[\w.])+$/

/** A letter or digit needs no escape, so the backslash before it was meant as text: `C:\pets`. */
export function findLostBackslash(word: Word, source: string): Finding | undefined {
  // At the start of a word, it is what remains of a line continuation, and does no harm.
  const lost = word.pieces.find(
    ({ start, end, quoting }) =>
      quoting === 'escape' && start > word.start && /^\\[A-Za-z\d]$/.test(source.slice(start, end)),
  )
  if (!lost || word.oddity) return undefined
  const typed = source.slice(word.start, word.end)
  return {
    span: spanAt(lost.start),
    message: 'Outside quotes, the shell removes this backslash. Put the argument in single quotes.',
    fix: UNQUOTED_TEXT.test(typed) ? [replace(word, `'${typed}'`)] : undefined,
    // Elsewhere, `\n` may stand for a line break.
    fixKind: safeIf(WINDOWS_PATH.test(typed)),
  }
}
