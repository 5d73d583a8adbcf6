import { type Assignment, type Command, type CommandNode, type PipelineNode, parse } from 'unbash'
import type { Constant, Expansion } from '../../request/value.js'
import type { Span } from '../../text/diagnostic.js'
import { type Layout, shellText } from './layout.js'
import { printedBy, redirectedInput } from './printed.js'
import { spanOfNode, Word } from './word.js'
import { type SyntaxProblem, WordReader } from './word-reader.js'

/** One run of the program that the block is about. Its span is that command alone, without pipes. */
export interface Call extends Span {
  readonly kind: 'call'
  readonly name: Word
  readonly args: readonly Word[]
  /** `NAME=value` in front of the command, which only the program itself sees. */
  readonly environment: readonly (Span & { readonly name: string })[]
  readonly redirections: readonly Span[]
  /** What a pipe, heredoc or redirection feeds to it. */
  readonly input: Word | undefined
  /** The file that `>` sends its output to. */
  readonly outputFile: Word | undefined
  /** The commands that its output is piped through. */
  readonly filters: readonly Filter[]
}

export interface Filter extends Span {
  readonly words: readonly string[]
}

export interface Definition extends Span {
  readonly kind: 'definition'
  readonly constant: Constant
  readonly word: Word
}

/** Any other command. */
export interface Other extends Span {
  readonly kind: 'other'
}

export type Statement = Call | Definition | Other

export interface Script {
  readonly layout: Layout
  readonly statements: readonly Statement[]
  /** The curl command in each `$(…)` that is one pipeline. */
  readonly substitutions: ReadonlyMap<Expansion, Call>
  readonly problems: readonly SyntaxProblem[]
  /** The use of a constant with which the block grows too large. Later ones are left out. */
  readonly excess: Span | undefined
}

const PROGRAM = /^(?:.*\/)?curl(?:\.exe)?$/
const WRAPPERS = new Set(['sudo', 'command'])

const wordsOf = (command: Command): string[] =>
  [command.name, ...command.args].flatMap((node) => (node?.type === 'Word' ? [node.value] : []))

/** How many words come before the program's name, or -1 if the command runs something else. */
function programIndex(command: CommandNode): number {
  if (command.type !== 'Command' || !command.name) return -1
  if (command.name.text === 'curl' || PROGRAM.test(command.name.value)) return 0
  return WRAPPERS.has(command.name.value) && PROGRAM.test(command.args[0]?.text ?? '') ? 1 : -1
}

function readCall(stages: readonly CommandNode[], reader: WordReader): Call | undefined {
  const position = stages.findLastIndex((stage) => programIndex(stage) >= 0)
  const command = stages[position]
  if (command?.type !== 'Command') return undefined
  const args: Word[] = []
  for (const node of command.args) if (node.type === 'Word') args.push(reader.read(node))
  const name = programIndex(command) > 0 ? args.shift() : command.name && reader.read(command.name)
  if (!name) return undefined

  let input = readPipedInput(stages.slice(0, position), reader)
  let outputFile: Word | undefined
  for (const redirect of command.redirects) {
    input = redirectedInput(redirect, reader) ?? input
    const isOutput =
      redirect.type === 'Redirect' && /^(?:1?>\|?|&>)[^>&]/.test(reader.typed(redirect))
    if (isOutput && redirect.target) outputFile = reader.read(redirect.target)
  }
  return {
    kind: 'call',
    start: name.start,
    end: command.end,
    name,
    args,
    environment: command.prefix
      .filter((node) => node.type === 'Assignment')
      .map((node) => ({ ...spanOfNode(node), name: node.name })),
    redirections: command.redirects.filter(({ pos }) => pos > name.start).map(spanOfNode),
    input,
    outputFile,
    filters: stages.slice(position + 1).map((stage) => ({
      ...spanOfNode(stage),
      words: stage.type === 'Command' ? wordsOf(stage) : [],
    })),
  }
}

function readPipedInput(stages: readonly CommandNode[], reader: WordReader): Word | undefined {
  const [first] = stages
  if (!first) return undefined
  const native = printedBy(stages, reader)
  if (native) return native
  const range = { pos: first.pos, end: stages.at(-1)?.end ?? first.end }
  // A heredoc's body lies beyond the pipeline, on the lines below it.
  const bodies = stages
    .flatMap((stage) => ('redirects' in stage ? stage.redirects : []))
    .flatMap((node) => (node.type === 'HereDoc' && node.body.pos > range.end ? [node] : []))
    .map(({ body, closing }) => reader.typed({ pos: body.pos, end: closing?.end ?? body.end }))
  const code = [reader.typed(range), ...bodies].join('\n')
  return Word.of([reader.runInBash(code)], spanOfNode(range))
}

function assignmentsOf(command: PipelineNode): readonly Assignment[] {
  if (command.type !== 'Command' || command.name?.text === 'curl') return []
  const isDeclaration = ['export', 'readonly'].includes(command.name?.value ?? '')
  const nodes = isDeclaration ? command.suffix : command.name ? [] : command.prefix
  const assignments = nodes.filter((node) => node.type === 'Assignment')
  const arePlain = assignments.every(
    (node) => node.value.type === 'Word' && !node.append && !node.index,
  )
  return arePlain && assignments.length === nodes.length ? assignments : []
}

const stagesOf = (command: PipelineNode): readonly CommandNode[] =>
  command.type === 'Pipeline' ? command.commands : [command]

function readStatements(command: PipelineNode, reader: WordReader): Statement[] {
  const definitions: Definition[] = []
  for (const node of assignmentsOf(command)) {
    if (node.value.type !== 'Word') continue
    const word = reader.read(node.value)
    const constant = reader.define(node.name, word)
    definitions.push({ kind: 'definition', ...spanOfNode(node), word, constant })
  }
  if (definitions.length > 0) return definitions
  return [readCall(stagesOf(command), reader) ?? { kind: 'other', ...spanOfNode(command) }]
}

export function readScript(layout: Layout): Script {
  const tree = parse(shellText(layout))
  const substitutions = new Map<Expansion, Call>()
  const reader: WordReader = new WordReader(layout.source, (expansion, pipeline) => {
    const call = readCall(stagesOf(pipeline), reader)
    if (call) substitutions.set(expansion, call)
  })
  const statements: Statement[] = []
  const add = (command: PipelineNode): void => {
    for (const statement of readStatements(command, reader)) statements.push(statement)
  }
  for (const { command } of tree.commands) {
    if (command.type !== 'AndOr') add(command)
    else {
      for (const [index, member] of command.commands.entries()) {
        // What follows `||` runs only after a failure, which a list of requests cannot express.
        if (command.operators[index - 1] !== '||') add(member)
        else statements.push({ kind: 'other', ...spanOfNode(member) })
      }
    }
  }
  const errors = (tree.errors ?? []).map(({ message, pos }) => ({
    message,
    start: pos,
    end: pos + 1,
  }))
  const problems = [...errors, ...reader.problems]
  return { layout, statements, substitutions, problems, excess: reader.excess }
}
