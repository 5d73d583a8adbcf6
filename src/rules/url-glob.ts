import { globSyntax } from '../curl/url.js'
import type { Word } from '../shell/bash/word.js'
import { insert, type Rule } from './rule.js'
import { hasBrokenOption, strayWords } from './support/positional.js'

const RANGE = /\[(?:\d+-\d+|[a-z]-[a-z])(?::\d+)?\]/gi
const LIST = /\{[\w.-]*(?:,[\w.-]*)+\}/g

/** The first bracket that is not part of a glob which the author can have meant. */
function findBracket(url: Word): Word | undefined {
  if (!/[[\]{}]/.test(url.text)) return undefined
  const blank = (match: string): string => 'x'.repeat(match.length)
  const text = globSyntax(url.text).replace(RANGE, blank)
  // In a query, `{id,name}` is far more often the API's own syntax.
  const queryStart = text.search(/\?|$/)
  const offset = (text.slice(0, queryStart).replace(LIST, blank) + text.slice(queryStart)).search(
    /[[\]{}]/,
  )
  return offset < 0 ? undefined : url.slice(offset, offset + 1)
}

export const urlGlob: Rule = {
  id: 'url-glob',
  severity: 'error',
  summary: 'Brackets or braces in a URL, without `--globoff`.',
  why: 'curl reads them as a pattern for several URLs, even in quotes. It stops at `page[size]`, and silently drops braces.',
  fixable: true,
  wrong: [
    "curl 'https://api.example.com/items?page[size]=2'",
    `curl 'https://api.example.com/query?q=up{job="api"}'`,
  ],
  right: [
    "curl --globoff 'https://api.example.com/items?page[size]=2'",
    "curl 'https://api.example.com/pets/{pet_id}'",
  ],
  *checkCommand(command) {
    for (const args of command.transfers) {
      if (args.isOn('globoff')) continue
      for (const url of args.all('url')) {
        const bracket = url.expands ? undefined : findBracket(url.value.withConstants())
        if (!bracket) continue
        if (hasBrokenOption(command) || strayWords(args).length > 0) return
        const isSplit = url.value.oddity === 'split'
        const advice = isSplit
          ? 'Put the URL in quotes and add `--globoff`.'
          : 'Add `--globoff` to send it as it is.'
        const fix = isSplit || args.isOff('globoff') ? undefined : [insert(url.start, '--globoff ')]
        yield {
          span: bracket,
          message: `curl reads \`${bracket.text}\` as a pattern for several URLs. ${advice}`,
          fix,
        }
        break
      }
    }
  },
}
