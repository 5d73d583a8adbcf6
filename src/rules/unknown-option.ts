import type { CurlCommand } from '../curl/command.js'
import { optionsByLetter, optionsByName } from '../curl/option-table.js'
import { matchEnd } from '../shell/bash/offsets.js'
import type { Word } from '../shell/bash/word.js'
import { nearest } from '../text/suggest.js'
import { type Finding, insert, type Rule, type RuleContext, replace } from './rule.js'
import { isMethodName } from './support/methods.js'

/** What other tools call curl's options. */
const SYNONYMS = new Map(
  Object.entries({
    body: 'data',
    method: 'request',
    timeout: 'max-time',
    auth: 'user',
    query: 'url-query',
    'follow-redirects': 'location',
  }),
)
/** These print something and send nothing, so beside a URL the other letter case was meant. */
const WRONG_CASE = new Set(['-h', '-V'])
const HEADER = / +["'][\w-]+:(?!\/)/y

/** The option that was meant, where only the dashes or one letter are wrong and no other is as near. */
function correct(text: string): string | undefined {
  const name = text.replace(/^-+/, '')
  if (optionsByName.has(name)) return `--${name}`
  if (optionsByLetter.has(name)) return `-${name}`
  if (isMethodName(name)) return `-X ${name.toUpperCase()}`
  // Long names have no capitals, so this is a run of short options such as `-fsSL`.
  const isRun =
    /^(?=.*[a-z]).+[A-Z]/.test(name) &&
    [...name].every((it) => optionsByLetter.get(it)?.takesValue === false)
  if (isRun) return `-${name}`
  const names = [...optionsByName.keys()]
  const found = /^--[\w-]{3,}$/.test(text) ? nearest(name, names, 1) : undefined
  const others = names.filter((other) => other !== found)
  // A short word that differs in a letter, such as `--date`, may be another tool's option.
  const isOtherWord = name.length < 5 && name.length === found?.length
  return found && !isOtherWord && !nearest(name, others, 1) ? `--${found}` : undefined
}

function suggest(text: string): string | undefined {
  const [, negation = '', name = ''] = /^-*(no-)?([^=]*)/.exec(text) ?? []
  const names = [...optionsByName.keys()]
  if (optionsByName.has(name)) return `--${name}`
  const completion = name.length > 2 ? names.find((full) => full.startsWith(name)) : undefined
  const found = SYNONYMS.get(name) ?? nearest(name, names, name.length > 5 ? 2 : 1) ?? completion
  return found && `--${negation}${found}`
}

/** Options that curl rejects, and long ones with one dash: `-request` is `-r equest` to curl. */
export function misspelledOptions({ transfers, unknown }: CurlCommand): readonly Word[] {
  const misread: Word[] = []
  for (const args of transfers) {
    const hasUrl = args.list.some(({ name, value }) => name === 'url' && value?.text.includes('/'))
    for (const { option, word } of args.list) {
      const { text } = word
      if (!option || text[1] === '-' || word === misread.at(-1)) continue
      const isMisread = WRONG_CASE.has(text)
        ? hasUrl
        : text.length > 3 && optionsByName.has(text.slice(1))
      if (isMisread) misread.push(word)
    }
  }
  return misread.length > 0 ? [...unknown, ...misread] : unknown
}

function describe(word: Word, { quote, source }: RuleContext): Finding {
  const { text, pieces } = word
  if (WRONG_CASE.has(text)) {
    const meant = text === '-h' ? '-H' : '-v'
    const message = `With \`${text}\`, curl prints facts about itself and sends nothing. Did you mean \`${meant}\`?`
    const isHeader = text === '-h' && matchEnd(HEADER, source, word.end) >= 0
    return { span: word, message, fix: isHeader ? [replace(word, meant)] : undefined }
  }
  const [first, second] = pieces
  const isGlued = first && second && optionsByName.get(first.text.slice(2))?.takesValue
  const corrected = isGlued ? `${first.text} …` : correct(text)
  const suggestion = corrected ?? suggest(text)
  const advice = suggestion
    ? `Did you mean \`${suggestion}\`?`
    : '`curl --help all` lists the ones it has.'
  const edit = isGlued ? insert(first.end, ' ') : corrected && replace(word, corrected)
  return {
    span: word,
    message: `curl has no option ${quote(word)}. ${advice}`,
    fix: edit && first?.quoting === 'none' ? [edit] : undefined,
  }
}

export const unknownOption: Rule = {
  id: 'unknown-option',
  severity: 'error',
  fixable: true,
  *checkCommand(command, context) {
    for (const word of misspelledOptions(command)) yield describe(word, context)
  },
}
