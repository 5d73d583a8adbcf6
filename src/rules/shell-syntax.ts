import type { Layout } from '../shell/bash/layout.js'
import { matchEnd } from '../shell/bash/offsets.js'
import type { SyntaxProblem } from '../shell/bash/word-reader.js'
import type { Span } from '../text/diagnostic.js'
import { type Finding, type Rule, type RuleContext, replace, spanAt } from './rule.js'
import { endsInJsonString } from './support/json-body.js'
import {
  escapeApostrophes,
  repairHeredoc,
  repairParenthesis,
  repairQuote,
  unlessDamaged,
} from './support/quote-repair.js'
import { ESCAPED_APOSTROPHE, findQuotedJson, type QuotedJson } from './support/quoted-json.js'
import { findSpacedAssignments } from './support/spaced-assignments.js'

const CLOSERS: Record<string, string> = { "$'": "'", '$(': ')', '(': ')', '${': '}' }

const APOSTROPHE = "This apostrophe ends the quoted text. Write it as `'\\''`."
const CONTRACTION = /(?<=\p{L})'(?:s|t|d|m|re|ll|ve)[ ,.?!"]/uy
/** Strings that have run on, up to the quote that was meant to open the next value. */
const ENDS_IN_NEXT_LINE = / \\\n[ \t]*--?[A-Za-z][\w-]*(?: [A-Z]+)? ?["']$/
const ENDS_IN_SAME_LINE =
  /^["'](?:[\w-]+: |https?:).* (?:-[dH]|--data[\w-]*|--header|--json) ?["']$/
const HOLDS_OPTION =
  / \\\n[ \t]*(?:--?[A-Za-z]|https?:)|\ncurl | https?:\S{1,200}\n|\s(?:-[dHFu]|--[a-z][a-z-]{2,30}) (?:\w+=)?["']/
const STARTS_JSON = /^["']\s*[{[]/

/** What shows that a body has ended: the next argument or command. A wrong quote may come first. */
const AFTER_BODY = /^(["`]?)(?:\s*\\\n\s*(?:-|["']?https?:)|\s*\n(?:\$ )?curl )/
/** These show it only where a quote is missing for certain. */
const MAY_FOLLOW_BODY = /^(["`]?)(?:\s*$|[ \t]*\n(?!\s*[,}\]"'])| +(?:-[A-Za-z-]|["']?https?:|\| ))/
const BACKSLASH = "In single quotes, a backslash does not escape a quote. Write `'\\''`."

function notClosedInTime(
  source: string,
  start: number,
  fix: Finding['fix'] = STARTS_JSON.test(source.slice(start, start + 80))
    ? undefined
    : repairQuote(source, start),
): Finding {
  const isAnsi = source[start] === '$'
  const at = isAnsi ? start + 1 : start
  const message = `This quote is not closed where its text ends. Add the missing \`${source[at]}\`.`
  return { span: spanAt(at), message, fix: isAnsi ? undefined : fix }
}

function apostrophe(source: string, at: number, fix = escapeApostrophes(source, at)): Finding {
  const isEscaped = source[at] === '\\'
  const span = spanAt(at, isEscaped ? 2 : 1)
  return { span, message: isEscaped ? BACKSLASH : APOSTROPHE, fix: unlessDamaged(fix, source) }
}

/** Inside a JSON string, this one is text even where the rest of the body is beyond repair. */
function apostropheAtEnd(source: string, { start, end }: Span): Finding {
  const at = end - 1
  const isText =
    matchEnd(CONTRACTION, source, at) >= 0 && endsInJsonString(source.slice(start, end))
  const alone = isText ? [replace(spanAt(at), ESCAPED_APOSTROPHE)] : undefined
  return apostrophe(source, at, escapeApostrophes(source, at) ?? alone)
}

function findSlipInJson(json: QuotedJson, { source, unclosed }: Layout): Finding | undefined {
  const { start, end, isClosed, escapes, arePaired } = json
  const [first] = escapes
  if (isClosed) return first && !arePaired ? apostrophe(source, first.start, escapes) : undefined
  const rest = source.slice(end, end + 200)
  const wrong = (AFTER_BODY.exec(rest) ??
    (unclosed || first ? MAY_FOLLOW_BODY.exec(rest) : null))?.[1]
  if (wrong === undefined) return undefined
  return notClosedInTime(source, start, [...escapes, replace(spanAt(end, wrong.length), "'")])
}

/** Two slips of this kind pair up, so the shell accepts the command and sends something else. */
function findPlainSlip(source: string, { start, end }: Span): Finding | undefined {
  if (!/^(?:[\p{L}{[]|\n[{[])/u.test(source.slice(end, end + 2))) return undefined
  if (matchEnd(CONTRACTION, source, end - 1) >= 0) return apostropheAtEnd(source, { start, end })
  const text = source.slice(start, end)
  const hasRunOn =
    (ENDS_IN_NEXT_LINE.test(text.slice(-80)) && !STARTS_JSON.test(text)) ||
    (text.length < 500 && ENDS_IN_SAME_LINE.test(text))
  return hasRunOn ? notClosedInTime(source, start) : undefined
}

/**
 * With a quote missing, each later quote does the opposite of what was meant, and the shell notices
 * only at the last one. The first string that ends in the middle of a word shows where it began.
 */
function findLikelySlip(source: string, { start, end }: Span): Finding | undefined {
  const text = source.slice(start, end)
  if (!STARTS_JSON.test(text) && HOLDS_OPTION.test(text)) return notClosedInTime(source, start)
  const [before = '', mark, after = ''] = source.slice(end - 2, end + 1).split('')
  const isInWord = /[\p{L}\p{N}{[]/u.test(after)
  if (mark === "'" && before === '\\' && isInWord) return apostrophe(source, end - 2)
  const endsWord = mark === "'" && /[\p{L}\p{N}]/u.test(before)
  if (endsWord && (isInWord || (after === ' ' && endsInJsonString(text)))) {
    return apostropheAtEnd(source, { start, end })
  }
  return /\s/.test(before) && /[^\s"'$\\]/.test(after) ? notClosedInTime(source, start) : undefined
}

function findCause(layout: Layout): Finding | undefined {
  const { source, quoted, commands, unclosed } = layout
  const commandStart = commands.at(-1)?.start ?? 0
  const bodies = findQuotedJson(layout)
  let soundUntil = 0
  for (const string of quoted) {
    if (string.start < soundUntil) continue
    const json = bodies.find(({ start }) => start === string.start)
    const isSuspect = unclosed && string.start >= commandStart && string.end <= unclosed.start
    const finding =
      (json && findSlipInJson(json, layout)) ??
      (isSuspect ? findLikelySlip : findPlainSlip)(source, string)
    if (finding) return finding
    if (json?.isClosed) soundUntil = json.end
  }
  return undefined
}

function describeUnclosed(layout: Layout, span: Span, { quote }: RuleContext): Finding {
  const opener = layout.source.slice(span.start, span.end)
  if (opener.startsWith('<<')) {
    const message = `The heredoc ${quote(span)} never ends. Add a line that holds only its delimiter, without spaces around it.`
    return { span, message, fix: repairHeredoc(layout.source, span) }
  }
  const closer = opener === '`' ? 'backtick' : `\`${CLOSERS[opener] ?? opener}\``
  const what = /["']/.test(opener) ? 'quote' : 'substitution'
  const message = `This ${what} is never closed. Add the missing ${closer}.`
  const canRepair = opener === '"' || opener === "'"
  return (
    findCause(layout) ?? {
      span,
      message,
      fix: canRepair ? repairQuote(layout.source, span.start) : undefined,
    }
  )
}

function describeProblem(problem: SyntaxProblem, layout: Layout, { quote }: RuleContext): Finding {
  const { source, bare } = layout
  const run = bare.find(
    ({ end }) => end <= problem.start && /[\w=,/\]]\(/.test(source.slice(end - 1, end + 1)),
  )
  if (run) {
    const message = source.startsWith('](http', run.end - 1)
      ? 'This is a Markdown link, which the shell cannot read. Write the URL alone.'
      : 'Outside quotes, a parenthesis is shell syntax. Put this argument in quotes.'
    return { span: spanAt(run.end), message, fix: repairParenthesis(layout, run.end) }
  }
  if (!/\S/.test(source.charAt(problem.start))) {
    const span = spanAt(source.slice(0, problem.start).trimEnd().length - 1)
    return { span, message: `Bash expects more after ${quote(span)}. Add it, or remove this.` }
  }
  const reason = problem.message.replace(/ ['"`].*/s, '')
  return {
    span: problem,
    message: `Bash cannot parse ${quote(problem)} here (${reason}). If it is text, put it in single quotes.`,
  }
}

export const shellSyntax: Rule = {
  id: 'shell-syntax',
  severity: 'error',
  fixable: true,
  *checkText(layout, context) {
    const { source, unclosed } = layout
    const nul = source.indexOf('\0')
    const finding = unclosed ? describeUnclosed(layout, unclosed, context) : findCause(layout)
    if (nul >= 0) {
      yield { span: spanAt(nul), message: 'A command cannot hold a NUL character. Remove it.' }
    } else if (finding) yield finding
  },
  *checkScript(script, context) {
    const { problems, statements, layout } = script
    if (!statements.some(({ kind }) => kind === 'call')) return
    if (problems[0]) yield describeProblem(problems[0], layout, context)
    else yield* findSpacedAssignments(script)
  },
}
