import { DATA_OPTIONS } from '../curl/data.js'
import { FORM_OPTIONS } from '../curl/form.js'
import type { Reading } from '../curl/request.js'
import { quoteText } from '../shell/bash/quote.js'
import type { Word } from '../shell/bash/word.js'
import { type Finding, insert, type Rule, type RuleContext, replace, spanAt } from './rule.js'
import { holdsGraphql } from './support/graphql.js'
import { findLostBackslash } from './support/lost-backslashes.js'
import { findLostDollars } from './support/lost-dollars.js'
import { findBackticks, findNestedQuotes } from './support/lost-quotes.js'
import { unlessDamaged } from './support/quote-repair.js'
import { findQuotedJson } from './support/quoted-json.js'
import { allOrNone } from './support/rewrite.js'
import { inputOf } from './support/standard-input.js'

/** Before these characters, and at the end of the quotes, `!` is text. */
const HISTORY = /(?<![\\[])!(?=[^\s=(])/g
const TEXT_OPTIONS = ['url', 'header', ...DATA_OPTIONS, ...FORM_OPTIONS]
const SCRIPT_ARGUMENT = /\$\{?[12](?![.,]?\d)/

function findHistory(word: Word, source: string): Finding | undefined {
  const marks = word.pieces.flatMap(({ start, end, quoting, expansion }) => {
    if (expansion || (quoting !== 'none' && quoting !== 'double')) return []
    const closes = quoting === 'double' ? source[end] === '"' : /[;&|)]/.test(source.charAt(end))
    const typed = source.slice(start, closes ? end : end + 1)
    return [...typed.matchAll(HISTORY)].map(({ index }) => ({ ...spanAt(start + index), quoting }))
  })
  const [span] = marks
  if (!span || word.oddity === 'inlined') return undefined
  const isPlain = word.isLiteral && !word.oddity && source[word.start] === '"'
  return {
    span,
    message:
      'In a terminal, the shell takes this `!` for an earlier command, and sends nothing. Put it in single quotes.',
    fix: isPlain
      ? [replace(word, quoteText(word.text))]
      : marks.map((mark) => replace(mark, mark.quoting === 'none' ? '\\!' : `"'!'"`)),
  }
}

function* findDollars(reading: Reading, context: RuleContext): Iterable<Finding> {
  const { source, quote } = context
  const values = [...reading.args.list, { name: 'data', value: inputOf(reading) }].flatMap(
    ({ name, value }) => (value?.isLiteral === false ? { name, value } : []),
  )
  const usesArguments = values.some(({ value }) =>
    SCRIPT_ARGUMENT.test(source.slice(value.start, value.end)),
  )
  for (const { name, value } of values) {
    const lost = findLostDollars(value.withDefinitions(), name, usesArguments, context)
    const [first] = lost
    if (!first) continue
    // A password hash such as `$2a$10$…` loses more than what is found here.
    const isHash = /\$\d[a-z]?\$/.test(source.slice(Math.min(value.start, first.start), value.end))
    const escapes = lost.flatMap(({ start, typed }) =>
      typed === '$$' ? [insert(start, '\\'), insert(start + 1, '\\')] : insert(start, '\\'),
    )
    yield {
      span: first,
      message: `The shell takes ${first.typed === '$$' ? '`$$`' : quote(first)} for a variable, and the text is lost. Write \`\\$\`, or use single quotes.`,
      fix: isHash ? undefined : allOrNone(escapes),
    }
  }
}

export const unintendedExpansion: Rule = {
  id: 'unintended-expansion',
  severity: 'warning',
  fixable: true,
  isCause: true,
  triggers: [/\$\S|[!`]|[=:{/] ?"\S|\S\\[A-Za-z\d]/],
  *checkText(layout) {
    for (const { start, end, escapes, arePaired, isClosed } of layout.unclosed
      ? []
      : findQuotedJson(layout)) {
      const [span] = escapes
      // `"'NAME'"` leaves the quotes on purpose, for a placeholder.
      if (!span || !arePaired || !isClosed || layout.source[span.start - 1] === '"') continue
      const message = "The shell removes these single quotes. Write each as `'\\''` to send it."
      // GraphQL has no single quotes, so keeping them would repair nothing.
      const edits = holdsGraphql(layout.source.slice(start, end)) ? undefined : escapes
      yield { span, message, fix: unlessDamaged(edits, layout.source), severity: 'info' }
    }
  },
  *checkRequest(reading, context) {
    // A script has no history.
    if (context.source.includes('!') && !context.source.startsWith('#!')) {
      for (const word of reading.call.args) {
        const finding = word.text.includes('!') && findHistory(word, context.source)
        if (finding) yield finding
      }
    }
    for (const word of reading.call.args) {
      const finding = findLostBackslash(word, context.source)
      if (finding) yield finding
    }
    for (const argument of reading.args.all(...TEXT_OPTIONS)) {
      const { source } = context
      const finding = findBackticks(argument.value, source) ?? findNestedQuotes(argument, source)
      if (finding) yield finding
    }
    if (context.source.includes('$')) yield* findDollars(reading, context)
  },
}
