import { globSyntax } from '../curl/url.js'
import type { Word } from '../shell/bash/word.js'
import { insert, type Rule } from './rule.js'
import { hasPairedBrackets } from './support/brackets.js'
import { hasBrokenOption, strayWords } from './support/positional.js'
import { safeIf } from './support/rewrite.js'

const RANGE = /\[(?:(\d+)-(\d+)|([a-z])-([a-z]))(?::(\d+))?\]/gi
/** `[<page>1-3]` gives the range a name. */
const RANGE_NAME = /\[<\w+>(?=\w+-)/g
const LIST = /\{[\w.-]*(?:,[\w.-]*)+\}/g

function unnamed({ text }: Word): string {
  return globSyntax(text.replace(RANGE_NAME, (name) => '['.padStart(name.length, 'x')))
}

/** A range that runs backwards, mixes letter cases or takes a step that is too long. */
function findBadRange(url: Word): Word | undefined {
  const found = [...unnamed(url).matchAll(RANGE)].find(
    ([, from, to, first = '', last = '', step]) => {
      const length = from ? Number(to) - Number(from) : last.charCodeAt(0) - first.charCodeAt(0)
      const steps = Number(step ?? 1)
      return length < 0 || (!from && length > 25) || steps === 0 || steps > Math.max(length, 1)
    },
  )
  return found && url.slice(found.index, found.index + found[0].length)
}

/** The first bracket that is not part of a glob which the author can have meant. */
function findBracket(url: Word): Word | undefined {
  const blank = (match: string): string => 'x'.repeat(match.length)
  const text = unnamed(url).replace(RANGE, blank)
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
  fixable: true,
  *checkCommand(command) {
    for (const args of command.transfers) {
      if (args.isOn('globoff')) continue
      for (const url of args.all('url')) {
        const word = url.value.withConstants()
        if (url.expands || !/[[\]{}]/.test(word.text)) continue
        const range = findBadRange(word)
        if (range) {
          const message =
            'curl cannot count through this range. Write it like `[1-9]`, or add `--globoff` to send it as it is.'
          yield { span: range, message }
          break
        }
        const bracket = findBracket(word)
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
          // A lone bracket is more likely a slip, and `${` a variable in the wrong quotes.
          fixKind: safeIf(hasPairedBrackets(word.text) && !word.text.includes('${')),
        }
        break
      }
    }
  },
}
