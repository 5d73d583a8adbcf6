import { type Command, forEachChild, parse, type SyntaxNode } from 'unbash'
import { findCutBody } from '../../rules/support/quoted-json.js'
import { lineEnd, matchAt, matchEnd } from '../../shell/bash/offsets.js'
import type { Span } from '../../text/diagnostic.js'
import { asMeant, findLostLine, GAP, type LogicalLine, logicalLines, overwritten } from './lines.js'

/** A curl command, cut out of a script so that it reads as a block of its own. */
export interface Excerpt {
  readonly text: string
  /** Where the text starts in the script. */
  readonly start: number
  /** Where its logical line starts. */
  readonly lineStart: number
  /** Whether it stands in `$(…)`, `<(…)` or backticks. */
  readonly isNested: boolean
  /** Whether a quote or heredoc in it never ends, or not where its text does. */
  readonly isUnclosed: boolean
}

interface Found {
  readonly command: Command
  /** The stage before it, if that is the first of a pipeline. */
  readonly feeder: SyntaxNode | undefined
  readonly isNested: boolean
}

const PROGRAM = /^(?:[\w./-]*\/)?curl$/
/** Programs that run their arguments as they are. `xargs` adds some, and `ssh` reads them again. */
const RUNNER = /^(?:sudo|doas|env|command|exec|nohup|time|timeout)$/
const RUNNER_ARGUMENT = /^(?:-(?![vV]$)|\w+=|[\d.]+[smh]?$)/
/** Tells a command from a line of prose or output that starts with the same word. */
const OPTION_OR_ADDRESS = /^[-–—]|:\/\/|\$|^["']?(?:localhost|[\w.-]+[:/])/
const PRINTS = /^(?:echo|printf|cat)$/
/** The rest of a URL or a form after an unquoted `&`. */
const CUT_OFF = /&[\w.%[\]-]+=(?!\$!)/y
const GOES_ON = /\||&&/y
/** The one kind of later command that says something about this one. */
const READS_JSON = /\| *(?:jq(?: +-[\w-]+){0,9}|python3? -m json\.tool|json_pp)(?![\w-])/y

function findCommands(script: SyntaxNode): Found[] {
  const found: Found[] = []
  const visit = (node: SyntaxNode, parent: SyntaxNode, isNested: boolean): void => {
    // The offsets inside escaped backticks count in a decoded copy.
    if (node.type === 'Script' && node.source !== undefined) return
    if (node.type === 'Command') {
      const isSecond = parent.type === 'Pipeline' && parent.commands[1] === node
      found.push({ command: node, feeder: isSecond ? parent.commands[0] : undefined, isNested })
    }
    forEachChild(node, (child) => visit(child, node, isNested || child.type === 'Script'))
  }
  visit(script, script, false)
  return found
}

/** Where `curl` stands in a command that runs it. */
function findProgram({ name, args }: Command): number | undefined {
  const words = name ? [name, ...args] : []
  const index = words.findIndex(({ text }, at) => {
    if (RUNNER.test(text)) return false
    return at === 0 || !(RUNNER_ARGUMENT.test(text) || /^-[ug]$/.test(words[at - 1]?.text ?? ''))
  })
  const [program, ...rest] = words.slice(index)
  const isCall = index >= 0 && rest.slice(0, 3).some(({ text }) => OPTION_OR_ADDRESS.test(text))
  return isCall && PROGRAM.test(program?.text ?? '') ? program?.pos : undefined
}

/** The command, and those that the shell makes of its arguments after a mistake. */
function withLostParts(command: Command, text: string, byStart: Map<number, Command>): Command[] {
  const parts = [command]
  for (let last = command; ; ) {
    const isCut = matchEnd(CUT_OFF, text, last.end) > 0
    const start = parts.length > 100 ? last.pos : command.pos
    const at = isCut ? last.end + 1 : findLostLine(text, { start, end: last.end })
    const next = byStart.get(at ?? -1)
    if (!next) return parts
    parts.push(next)
    last = next
  }
}

function heredocOf(commands: readonly Command[]): Span | undefined {
  const heredoc = commands
    .flatMap(({ redirects }) => redirects)
    .findLast((node) => node.type === 'HereDoc')
  return heredoc && { start: heredoc.body.pos, end: (heredoc.closing ?? heredoc.body).end }
}

function* excerptsOf(source: string, line: LogicalLine): Generator<Excerpt> {
  const meant = asMeant(source, line)
  const typed = overwritten(source.slice(line.start, line.end), line.start, line.marks.prompts)
  const found = findCommands(parse(meant))
  const byStart = new Map(found.map(({ command }) => [command.pos, command]))
  const cut = findCutBody({ source, quoted: line.marks.quoted })
  for (const { command, feeder, isNested } of found) {
    const program = findProgram(command)
    if (program === undefined) continue
    const isDirect = program === command.name?.pos
    const isFed = isDirect && feeder?.type === 'Command' && PRINTS.test(feeder.name?.text ?? '')
    const parts = [...(isFed ? [feeder] : []), ...withLostParts(command, meant, byStart)]
    const start = isDirect ? (parts[0] ?? command).pos : program
    const { end } = parts.at(-1) ?? command
    const heredoc = heredocOf(parts)
    const operator = matchEnd(GAP, meant, end)
    let text = typed.slice(start, end)
    if (heredoc && heredoc.start > end) {
      text += ' '.repeat(heredoc.start - 1 - end) + typed.slice(heredoc.start - 1, heredoc.end)
    } else if (matchEnd(GOES_ON, meant, operator) > 0) {
      // A backslash before the pipe is part of this command, and what follows is not.
      text += typed.slice(end, operator) + (matchAt(READS_JSON, meant, operator)?.[0] ?? '| :')
    }
    const unclosed = (line.marks.unclosed?.start ?? Infinity) - line.start
    const isCut =
      cut !== undefined && cut.start >= line.start + start && cut.start < line.start + end
    if (isCut) text = source.slice(line.start + start, lineEnd(source, cut.end))
    const isUnclosed = isCut || (unclosed >= start && unclosed < end)
    yield { text, start: line.start + start, lineStart: line.start, isNested, isUnclosed }
  }
}

/** The curl commands of a script whose lines end in LF. */
export function* findCurlCommands(source: string): Generator<Excerpt> {
  for (const line of logicalLines(source)) {
    if (line.marks.tooDeep) return
    if (source.slice(line.start, line.end).includes('curl')) yield* excerptsOf(source, line)
  }
}

export function holdsCurlCommand(source: string): boolean {
  return source.includes('curl') && !findCurlCommands(source).next().done
}
