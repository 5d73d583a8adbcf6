import type { Reading } from '../curl/request.js'
import type { Piece, Quoting, Word } from '../shell/bash/word.js'
import type { Edit, Span } from '../text/diagnostic.js'
import { type Finding, insert, type Rule, type RuleContext, replace, spanAt } from './rule.js'
import { isCredentialPlace } from './support/credentials.js'
import { findUnfilled } from './support/curl-variables.js'
import { endsInJsonString } from './support/json-body.js'
import { findLiteralVariables, type Place } from './support/literal-variables.js'
import { safeIf } from './support/rewrite.js'
import { inputOf } from './support/standard-input.js'

const QUOTED_DELIMITER = /^(<<-?[ \t]*)(?:'(\w+)'|"(\w+)"|\\(\w+))/
const STARTS_VALUE = /(?:["=/]|: )$/
const IN_SENTENCE = /[a-z][,!]? (?<!(?:Bearer|Basic|[Tt]oken) )$/
const ACTIVE_IN_HEREDOC = /[$`]|\\(?=[$`\\\n])/g
const READS_FILE = /^\$\(cat [^|]*$/
const FILE_IN_JSON =
  'In single quotes, this is sent as it is typed, and the bare file would break the JSON. Encode it with `base64` or `jq -Rs`, in double quotes.'
const HOME: Partial<Record<Quoting, string>> = {
  none: '"$HOME"',
  double: '$HOME',
  single: `'"$HOME"'`,
}

function placeOf(option: string): Place {
  if (option === 'url') return 'url'
  return /^(?:data|json|form|url-query)/.test(option) ? 'body' : 'header'
}

/** Double quotes around all of the text if that changes nothing else, or else around each variable. */
function openQuotes(
  { text, start, end }: Piece,
  variables: readonly Span[],
  source: string,
): Edit[] {
  const hasOtherDollars = text.split('$').length - 1 > variables.length
  if (!hasOtherDollars && !/["`\\!]/.test(text)) {
    return [replace(spanAt(start - 1), '"'), replace(spanAt(end), '"')]
  }
  return variables.map((span) => replace(span, `'"${source.slice(span.start, span.end)}"'`))
}

/** Unquotes the delimiter, and escapes what else the shell would then read. */
function openHeredoc(piece: Piece, variables: readonly Span[], source: string): Edit[] | undefined {
  const at = source.lastIndexOf('<<', piece.start - 1)
  const [typed, operator, ...names] = QUOTED_DELIMITER.exec(source.slice(at, piece.start)) ?? []
  const isOnlyHeredoc = !source.slice(source.lastIndexOf('\n', at) + 1, at).includes('<<')
  if (!typed || !isOnlyHeredoc || operator?.includes('-')) return undefined
  const wanted = new Set(variables.map(({ start }) => start))
  const escapes = [...piece.text.matchAll(ACTIVE_IN_HEREDOC)]
    .map(({ index }) => piece.start + index)
    .filter((offset) => !wanted.has(offset))
    .map((offset) => insert(offset, '\\'))
  return [replace(spanAt(at, typed.length), `${operator}${names.join('')}`), ...escapes]
}

/** `"Hi ${FIRST_NAME}"` is also how servers that send mail write a template. */
function mayBeTemplate({ start, end }: Span, { source, constants }: RuleContext): boolean {
  const name = /^\$\{(\w+)\}$/.exec(source.slice(start, end))?.[1]
  const before = source.slice(Math.max(start - 20, 0), start)
  return name !== undefined && !constants.has(name) && IN_SENTENCE.test(before)
}

function* checkQuoted(word: Word, option: string, context: RuleContext): Iterable<Finding> {
  if (!word.text.includes('$')) return
  const { source, quote, isShellVariable } = context
  const place = placeOf(option)
  for (const [piece, offset] of word.withOffsets()) {
    const isHeredoc = piece.quoting === 'quoted-heredoc'
    if ((!isHeredoc && piece.quoting !== 'single') || !piece.text.includes('$')) continue
    const variables = findLiteralVariables(piece, place, context)
    // A quoted delimiter is a choice, so only a variable that stands as a value counts.
    const span = variables.find(
      ({ start }) => !isHeredoc || STARTS_VALUE.test(source.slice(start - 2, start)),
    )
    if (!span) continue
    if (place === 'body' && variables.every((it) => mayBeTemplate(it, context))) {
      const message = `${quote(span)} is sent as it is typed. If the shell should fill it in, put it in double quotes.`
      yield { span, message, severity: 'info' }
      continue
    }
    const before = ({ start }: Span): string => word.text.slice(0, offset + start - piece.start)
    const isCredential = (variable: Span): boolean => isCredentialPlace(option, before(variable))
    const file = variables.find(
      (it) => READS_FILE.test(source.slice(it.start, it.end)) && !isCredential(it),
    )
    if (file && endsInJsonString(before(file))) {
      yield { span: file, message: FILE_IN_JSON }
      continue
    }
    // Capitals alone prove nothing: the server may be the one to fill the name in.
    const fixKind = safeIf(
      variables.every((it) => isShellVariable(it.name ?? '') || isCredential(it)),
    )
    const isWhole = source[piece.start - 1] === "'" && source[piece.end] === "'"
    yield isHeredoc
      ? {
          span,
          message: `The quotes around the heredoc's delimiter keep ${quote(span)} from being expanded. Remove them.`,
          fix: openHeredoc(piece, variables, source),
          fixKind,
        }
      : {
          span,
          message: `In single quotes, ${quote(span)} is sent as it is typed. Put it in double quotes.`,
          fix: isWhole ? openQuotes(piece, variables, source) : undefined,
          fixKind,
        }
  }
}

/** The shell expands the arguments first, and only then sets `NAME=value` for the program. */
function* checkEnvironment({ call, args }: Reading, source: string): Iterable<Finding> {
  const { environment, start } = call
  const [first] = environment
  if (!first) return
  const names = new Set(environment.map(({ name }) => name))
  const use = args.list
    .flatMap(({ value }) => value?.pieces ?? [])
    .find(({ expansion }) => expansion?.kind === 'variable' && names.has(expansion.name))
  if (!use) return
  const gap = { start: first.end, end: start }
  const startsLine = /(?:^|\n)(?:\$ )?$/.test(
    source.slice(Math.max(first.start - 3, 0), first.start),
  )
  const standsAlone = startsLine && /^[\s\\]+$/.test(source.slice(gap.start, gap.end))
  yield {
    span: use,
    message:
      'The shell expands this variable before the assignment in front of `curl` takes effect. Put the assignment on a line of its own.',
    fix: standsAlone ? [replace(gap, '\n')] : undefined,
  }
}

/** The shell writes out `~` at the start of a word, and curl never does. */
function* findTildes({ args }: Reading): Iterable<Finding> {
  for (const { name, value } of args.all('data', 'data-binary', 'json', 'form')) {
    const before = (name === 'form' ? /^[^=]*=[@<]"?(?=~\/)/ : /^@(?=~\/)/).exec(value.text)?.[0]
    if (!before) continue
    const span = value.slice(before.length, before.length + 1)
    const home = HOME[span.pieces[0]?.quoting ?? 'escape']
    yield {
      span,
      message: 'Nothing fills in a `~` here, so curl does not find the file. Write `$HOME`.',
      fix: home ? [replace(span, home)] : undefined,
    }
  }
}

export const unexpandedVariable: Rule = {
  id: 'unexpanded-variable',
  severity: 'warning',
  fixable: true,
  isCause: true,
  triggers: [/\$\S|\{\{|~\//],
  checkCommand: (command, { source }) => (source.includes('{{') ? findUnfilled(command) : []),
  *checkRequest(reading, context) {
    for (const argument of reading.args.list) {
      const { value, option } = argument
      const word = option?.effect === 'local' ? undefined : value?.withDefinitions()
      if (word?.text.includes('$')) yield* checkQuoted(word, argument.name, context)
    }
    if (context.source.includes('~/')) yield* findTildes(reading)
    const input = inputOf(reading)
    if (input) yield* checkQuoted(input, 'data', context)
    if (reading.call.environment.length > 0) yield* checkEnvironment(reading, context.source)
  },
}
