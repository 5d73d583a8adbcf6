// Checks the curl commands among other commands. The rest of the script is not understood, so a
// finding that it could explain away is dropped.
import { isTooLarge } from '../../rules/input-limit.js'
import { readLayout } from '../../shell/bash/layout.js'
import { matchEnd } from '../../shell/bash/offsets.js'
import { findAssignments } from '../../shell/bash/variables.js'
import { findSign } from '../../shell/foreign/signs.js'
import { type Diagnostic, type Edit, withFix } from '../../text/diagnostic.js'
import { applyEdits } from '../../text/edits.js'
import { check } from '../check.js'
import { cleanSource } from '../line-ends.js'
import type { Settings } from '../options.js'
import { read } from '../read.js'
import { tryFixes } from '../try-fixes.js'
import { type Excerpt, findCurlCommands } from './find.js'
import { logicalLines } from './lines.js'

/** These describe a choice and not a slip, so in a script they fail nothing unless configured to. */
const ADVICE = {
  'insecure-tls': 'info',
  'insecure-http': 'info',
  'browser-noise': 'info',
  'missing-password': 'info',
} as const
/** These speak of the block as a whole. */
const ABOUT_BLOCK = ['not-curl', 'foreign-shell', 'input-limit']
/** These are sure only when every argument is written out. */
const ABOUT_ABSENCE = ['missing-url', 'missing-value', 'json-content-type', 'ineffective-option']
const HIDES_ARGUMENTS = /\$\{?[@*]|\[[@*]\]\}|\s(?:\.{3}|…|\[[\w .-]+\])(?=\s|$)|\{%|\$\{\{/
/** As in `/v[VERSION]/` and `[-k]`, but not in `page[size]=2`. */
const BRACKETED_STAND_IN = /\[[:-]{0,2}[A-Za-z][^\]\n]{0,80}\](?![=[])/y
const REDEFINES_CURL = /\b(?:alias|function) +curl\b(?![\w-])|(?:^|\s)curl *\(\)/

function isSure({ rule, start, end }: Diagnostic, excerpt: Excerpt, names: Set<string>): boolean {
  const { text, isUnclosed } = excerpt
  // What bash cannot parse may be zsh, fish or a template.
  if (rule === 'shell-syntax') return isUnclosed
  if (rule === 'url-glob' || rule === 'stray-argument') {
    return matchEnd(BRACKETED_STAND_IN, text, start) < 0
  }
  if (rule === 'unintended-expansion') {
    // Only an interactive shell reads `!` as a reference to its history.
    if (text[start] === '!') return false
    const name = text.slice(start + 1, end)
    return !names.has(name) && !(/^\d$/.test(name) && !/^[.,]?\d/.test(text.slice(end, end + 2)))
  }
  return (
    !ABOUT_BLOCK.includes(rule) && !(ABOUT_ABSENCE.includes(rule) && HIDES_ARGUMENTS.test(text))
  )
}

/** A comment that a fix puts above the command has to go above all of its line. */
function placeEdit(edit: Edit, { start, lineStart }: Excerpt, source: string): Edit[] {
  const [comments = ''] = (edit.start === 0 && /^(?:#.*\n)+/.exec(edit.text)) || []
  const moved = {
    start: start + edit.start,
    end: start + edit.end,
    text: edit.text.slice(comments.length),
  }
  if (comments === '') return [moved]
  const above = source.lastIndexOf('\n', lineStart) + 1
  const [indent = ''] = /^[ \t]*/.exec(source.slice(above, lineStart)) ?? []
  const text = comments.replace(/^(?=#)/gm, indent)
  if (above === moved.start) return [{ ...moved, text: text + moved.text }]
  return [{ start: above, end: above, text }, moved]
}

/** An open quote swallows the commands after it. Its repair has to end the line, and lie in it. */
function closesLine(edits: readonly Edit[], { lineStart }: Excerpt, source: string): boolean {
  const repaired = applyEdits(source, edits).slice(lineStart)
  const [line] = logicalLines(repaired)
  if (!line || line.marks.unclosed) return false
  return edits.every(({ end }) => source.length - end >= repaired.length - line.end)
}

function placeFix(fix: readonly Edit[], excerpt: Excerpt, source: string): Edit[] | undefined {
  const { start, text, isUnclosed } = excerpt
  // An edit cannot span a second prompt.
  const isAsTyped = ({ start: from, end: to }: Edit): boolean =>
    source.startsWith(text.slice(from, to), start + from)
  if (!fix.every(isAsTyped)) return undefined
  const edits = fix.flatMap((edit) => placeEdit(edit, excerpt, source))
  return !isUnclosed || closesLine(edits, excerpt, source) ? edits : undefined
}

function place(diagnostic: Diagnostic, excerpt: Excerpt, source: string): Diagnostic {
  const { start } = excerpt
  return {
    ...withFix(diagnostic, diagnostic.fix && placeFix(diagnostic.fix, excerpt, source)),
    start: start + diagnostic.start,
    end: start + diagnostic.end,
  }
}

function checkExcerpts(
  source: string,
  excerpts: readonly Excerpt[],
  settings: Settings,
): Diagnostic[] {
  const inferred = settings.inferContentType && ({ 'json-content-type': 'off' } as const)
  const rules = { ...ADVICE, ...settings.rules, ...inferred }
  const constants = new Set(Array.from(findAssignments(source), ([name]) => name))
  const diagnostics = excerpts.flatMap((excerpt) =>
    check(excerpt.text, read(excerpt.text), { ...settings, rules }, constants)
      .diagnostics.filter((diagnostic) => isSure(diagnostic, excerpt, constants))
      .map((diagnostic) => place(diagnostic, excerpt, source)),
  )
  return distinct(diagnostics)
}

/** A command's text includes that of the commands nested in it, so both may find one mistake. */
function distinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const byPlace = new Map(diagnostics.map((found) => [`${found.rule} ${found.start}`, found]))
  return [...byPlace.values()].sort((a, b) => a.start - b.start)
}

const diagnose = (text: string, settings: Settings): Diagnostic[] =>
  checkExcerpts(text, [...findCurlCommands(text)], settings)

/** What is surely wrong with the curl commands of a script. Undefined if it has none. */
export function checkScript(source: string, settings: Settings): Diagnostic[] | undefined {
  if (!source.includes('curl') || isTooLarge(source) || REDEFINES_CURL.test(source))
    return undefined
  const { text, restore } = cleanSource(source)
  const excerpts = [...findCurlCommands(text)]
  if (excerpts.length === 0 || findSign(readLayout(text))) return undefined
  return tryFixes(text, checkExcerpts(text, excerpts, settings), settings, diagnose).map(restore)
}

/** A block's diagnostics, with those of the curl commands in its substitutions. */
export function withNestedCommands(
  source: string,
  diagnostics: Diagnostic[],
  settings: Settings,
): Diagnostic[] {
  const opening = source.search(/[$<]\(|`/)
  if (opening < 0 || !source.includes('curl', opening)) return diagnostics
  const nested = [...findCurlCommands(source)].filter(({ isNested }) => isNested)
  return distinct([...checkExcerpts(source, nested, settings), ...diagnostics])
}
