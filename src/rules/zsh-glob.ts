import { DATA_OPTIONS } from '../curl/data.js'
import { FORM_OPTIONS } from '../curl/form.js'
import { fillPlaceholders } from '../request/placeholder.js'
import type { Word } from '../shell/bash/word.js'
import type { Edit } from '../text/diagnostic.js'
import { insert, type Rule } from './rule.js'

const IN_URL = /[?*]/
const IN_FIELD = /(?<=^[\w.-]+)\[(?=[\w[\]]*\]=)/

function findPattern(word: Word, pattern: RegExp): Word | undefined {
  const offset = fillPlaceholders(word.text, 'x').search(pattern)
  const part = word.slice(offset, offset + 1)
  return offset >= 0 && part.pieces[0]?.quoting === 'none' ? part : undefined
}

/** Quotes a word that has no quotes yet, and nothing that quotes would change. */
function quoteWord({ start, end, isLiteral, oddity }: Word, source: string): Edit[] | undefined {
  if (oddity || /["'`\\!~]|\$\(/.test(source.slice(start, end))) return undefined
  const mark = isLiteral ? "'" : '"'
  return [insert(start, mark), insert(end, mark)]
}

export const zshGlob: Rule = {
  id: 'zsh-glob',
  severity: 'info',
  fixable: true,
  triggers: [/[?*]|\]=/],
  *checkRequest({ args }, { source }) {
    for (const { name, value } of args.all('url', ...DATA_OPTIONS, ...FORM_OPTIONS)) {
      const span = findPattern(value, name === 'url' ? IN_URL : IN_FIELD)
      if (!span) continue
      yield {
        span,
        message: `zsh, the shell of macOS, takes this \`${span.text}\` for a file pattern, and stops with "no matches found". Put the argument in quotes.`,
        fix: quoteWord(value, source),
      }
    }
  },
}
