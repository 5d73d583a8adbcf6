// What the tabs for cmd and PowerShell do alike.

import type { Block } from '../../../curl/block.js'
import { paragraphs } from '../../../print/doc.js'
import { print } from '../../../print/print.js'
import type { Step } from '../../../request/model.js'
import { type Constant, type Expansion, literal, soleExpansion } from '../../../request/value.js'
import type { Definition } from '../../../shell/bash/script.js'
import type { CurlStyle, TargetOptions } from '../../target.js'
import type { Draft } from '../../write/draft.js'
import { type Scope, wordSet } from '../../write/scope.js'
import { writeSteps } from '../../write/steps.js'
import { inLines, leadingCount } from '../curl-options.js'
import { type Invocation, readInvocation } from './invocation.js'

const WIDTH = 80

export interface Command {
  /** `curl.exe`, after whatever is piped to it. */
  readonly program: string
  /** Each option with its value. */
  readonly options: readonly string[]
}

export interface WindowsShell {
  readonly scope: Scope
  readonly commentMark: string
  /** What ends a line that goes on. */
  readonly continuation: string
  /** Matches an option that bash would read as another, with no sign that it is not meant for bash. */
  readonly differsInBash: RegExp
  /** In characters. */
  readonly longestCommand: number
  escapeComment(text: string): string
  /** False for a constant that has to be written out wherever it is used. */
  canDeclare(constant: Constant): boolean
  declare(name: string, constant: Constant, isExported: boolean): string
  command(invocation: Invocation): Command
}

/** Programs that take the same arguments on Windows, which `date` and the like do not. */
const PORTABLE_PROGRAMS = wordSet(`
  aws az bao docker doctl flyctl gcloud gh git heroku jq kubectl node oc op terraform vault`)

/** The words of a command substitution that Windows can run as it is. */
export function portableCommand(expansion: Expansion): string[] | undefined {
  const source = expansion.kind === 'trim' ? soleExpansion(expansion.of) : undefined
  const words = source?.kind === 'command' ? source.argv.map((arg) => literal(arg) ?? '') : []
  const isPlain = words.every((word) => /^(?:-\w+|(?:--)?[\w./][\w./:=-]*)$/.test(word))
  return isPlain && PORTABLE_PROGRAMS.has(words[0] ?? '') ? words : undefined
}

/** Why a shell cannot write an expansion. */
export function untranslatable(expansion: Expansion): string {
  const source = 'of' in expansion ? soleExpansion(expansion.of) : undefined
  if (source) return untranslatable(source)
  if (expansion.kind === 'command') return 'this command may not exist on Windows, or differ there'
  return expansion.kind === 'file'
    ? 'it cannot put the content of a file into an argument'
    : 'it cannot compute this value'
}

/** The block's steps with one request for each command, and every constant, since curl may read it. */
function stepsOf(block: Block, definitions: readonly Definition[]): Step[] {
  const startOf = new Map<unknown, number>(definitions.map((it) => [it.constant, it.start]))
  const calls = new Set<unknown>()
  for (const { call, request } of block.readings) {
    if (!calls.has(call)) startOf.set(request, call.start)
    calls.add(call)
  }
  const pending = definitions.toReversed()
  const steps: Step[] = []
  let comments: Step[] = []
  for (const step of block.steps) {
    if (step.kind === 'comment') comments.push(step)
    const start = startOf.get(
      step.kind === 'request' ? step.request : 'constant' in step && step.constant,
    )
    if (start === undefined) continue
    for (let next = pending.at(-1); next && next.start <= start; next = pending.at(-1)) {
      if (next.start === start) for (const comment of comments.splice(0)) steps.push(comment)
      steps.push({ kind: 'constant', constant: next.constant })
      pending.pop()
    }
    for (const comment of comments) steps.push(comment)
    comments = []
    if (step.kind === 'request') steps.push(step)
  }
  return [...steps, ...comments]
}

function layOut({ program, options }: Command, { layout }: CurlStyle, shell: WindowsShell): string {
  const oneLine = [program, ...options].join(' ')
  // The mark at the end of a line shows which shell the text is meant for.
  const needsMark = options.some((option) => shell.differsInBash.test(option))
  const isSimple = oneLine.length <= WIDTH && !needsMark
  if (layout === 'one-line' || (layout === 'auto' && isSimple)) return oneLine
  const separator = ` ${shell.continuation}\n  `
  const leading = leadingCount(options)
  return inLines(program, options, needsMark && leading === options.length ? 0 : leading, separator)
}

export function writeScript(
  block: Block,
  { curlStyle }: TargetOptions,
  shell: WindowsShell,
  draft: Draft,
): string {
  const style = curlStyle === 'preserve' ? ({ flags: 'long', layout: 'auto' } as const) : curlStyle
  const { statements, layout } = block.script
  const definitions = statements.filter((statement) => statement.kind === 'definition')
  const places = new Map(definitions.map((it) => [it.constant, it]))
  const commands = new Map(block.commands.map((command) => [command.call, command]))
  const readings = new Map(block.readings.map((reading) => [reading.request, reading]))
  const steps = stepsOf(block, definitions).filter(
    (step) => step.kind !== 'constant' || shell.canDeclare(step.constant),
  )
  const written = writeSteps(
    { steps, requests: block.requests },
    {
      scope: shell.scope,
      commentMark: shell.commentMark,
      escapeComment: shell.escapeComment,
      declareConstant(name, constant) {
        draft.span = places.get(constant) ?? draft.span
        const before = layout.source.slice(Math.max(draft.span.start - 200, 0), draft.span.start)
        return shell.declare(name, constant, /\bexport [^\n;&]*$/.test(before))
      },
      request(request) {
        const reading = readings.get(request)
        const typed = reading && commands.get(reading.call)
        if (!reading || !typed) return []
        draft.span = typed.call
        const command = shell.command(readInvocation(typed, reading, style.flags, draft))
        const text = layOut(command, style, shell)
        if (text.length > shell.longestCommand) {
          draft.refuse(`a command may have ${shell.longestCommand} characters at most`, typed.call)
        }
        return [[text]]
      },
    },
  )
  return print(paragraphs(written), { width: WIDTH, indent: '  ' })
}
