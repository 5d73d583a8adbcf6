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
  summary: 'The `+` of a phone number or a time zone, unencoded in a query or a form.',
  why: 'There a `+` stands for a space. Some servers put up with that, but the tabs that decode the value show the space.',
  fixable: false,
  wrong: [
    'curl https://api.example.com/calls -d to=+15550100123',
    "curl 'https://api.example.com/visits?since=2026-01-01T09:00:00+02:00'",
  ],
  right: [
    'curl https://api.example.com/calls --data-urlencode to=+15550100123',
    "curl 'https://api.example.com/pets?q=blue+parrot'",
  ],
  triggers: [/\+\d/],
  *checkRequest({ request, url, data }) {
    const inForm = data && request.body?.kind === 'form' ? findPlus(data, 0) : undefined
    const span = findPlus(url, url.text.indexOf('?')) ?? inForm
    if (span) yield { span, message: 'The server reads this `+` as a space. Write `%2B`.' }
  },
}
