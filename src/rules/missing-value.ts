import type { Argument } from '../curl/arguments.js'
import { optionsByLetter, optionsByName } from '../curl/option-table.js'
import { insert, type Rule } from './rule.js'

/** Whether the option took the next option for its value, as in `-X -H …`. */
function swallowsOption({ word, value }: Argument): boolean {
  if (!value?.text.startsWith('-') || value.start < word.end) return false
  if (value.pieces.some(({ quoting }) => quoting !== 'none')) return false
  const { text } = value
  if (text.startsWith('--')) return optionsByName.has(text.slice(2))
  return /^-[A-Za-z]$/.test(text) && optionsByLetter.has(text[1])
}

export function lacksValue(argument: Argument): boolean {
  return Boolean(argument.option?.takesValue) && (!argument.value || swallowsOption(argument))
}

export const missingValue: Rule = {
  id: 'missing-value',
  severity: 'error',
  fixable: true,
  *checkCommand({ transfers, call }, { quote }) {
    if (!transfers.some(({ list }) => list.some(lacksValue))) return
    for (const argument of transfers.flatMap(({ list }) => list.filter(lacksValue))) {
      const { word, value, name } = argument
      const readsInput = call.input && /^(?:data|json)/.test(name)
      const advice = readsInput
        ? 'Write `@-` after it to send standard input.'
        : 'Write one after it.'
      const effect = value ? `, and takes ${quote(value)} for it` : ''
      yield {
        span: word,
        message: `${quote(word)} needs a value${effect}. ${advice}`,
        fix: readsInput && !/raw|urlencode/.test(name) ? [insert(word.end, ' @-')] : undefined,
      }
    }
  },
}
