import type { Word } from '../shell/bash/word.js'
import type { Rule } from './rule.js'

/** Before a phone number or a time zone's offset. Elsewhere a `+` may well stand for a space. */
const MEANT_PLUS =
  /(?<=[=:])\+(?=\d{7,15}(?:&|$))|(?<=T\d\d:\d\d:\d\d(?:\.\d{1,9})?)\+(?=\d\d:?\d\d)/

function findPlus(word: Word, from: number): Word | undefined {
  const offset =
    from < 0 || !word.text.includes('+') ? -1 : word.text.slice(from).search(MEANT_PLUS)
  return offset < 0 ? undefined : word.slice(from + offset, from + offset + 1)
}

export const unencodedPlus: Rule = {
  id: 'unencoded-plus',
  severity: 'info',
  fixable: false,
  triggers: [/\+\d/],
  *checkRequest({ request, url, data }) {
    const inForm = data && request.body?.kind === 'form' ? findPlus(data, 0) : undefined
    const span = findPlus(url, url.text.indexOf('?')) ?? inForm
    if (span) yield { span, message: 'The server reads this `+` as a space. Write `%2B`.' }
  },
}
