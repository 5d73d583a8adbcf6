import type { Program, Step } from '../request/model.js'
import type { Script } from '../shell/bash/script.js'
import type { Span } from '../text/diagnostic.js'
import { type CurlCommand, readCommand } from './command.js'
import { type Reading, readRequests } from './request.js'
import { expandVariables } from './variables.js'

/** A program together with its syntax, which the tabs that are shell commands need. */
export interface Block extends Program {
  readonly script: Script
  readonly commands: readonly CurlCommand[]
  readonly readings: readonly Reading[]
}

export function readCommands(script: Script): CurlCommand[] {
  return script.statements.filter((statement) => statement.kind === 'call').map(readCommand)
}

/** Adds every constant that `node`, a part of the model, refers to directly. */
function collectConstants(node: unknown, used: Set<unknown>): void {
  if (typeof node !== 'object' || node === null) return
  if ('kind' in node && node.kind === 'constant') used.add(node)
  else for (const child of Object.values(node)) collectConstants(child, used)
}

/** An unused variable does not compile in Go, and is noise in any language. */
export function withoutUnusedConstants(steps: readonly Step[], used: Set<unknown>): Step[] {
  const kept = steps.toReversed().filter((step) => {
    if (step.kind === 'constant' && !used.has(step.constant)) return false
    collectConstants(step.kind === 'constant' ? step.constant.value : step, used)
    return true
  })
  return kept.reverse()
}

function readComment(source: string, span: Span): Step {
  const text = source.slice(span.start, span.end).replace(/^`(.*)`$/s, '$1')
  return { kind: 'comment', text: text.replace(/^#+ ?/, '').trimEnd() }
}

/** A comment at the end of a command's line goes above that command. */
function placeComments({ layout }: Script): [number, Step][] {
  const { source, commands, comments } = layout
  if (comments.length === 0) return []
  const remaining = commands.toReversed()
  return comments
    .filter(({ start }) => !source.startsWith('#!', start))
    .toSorted((a, b) => a.start - b.start)
    .map((comment) => {
      while ((remaining.at(-1)?.end ?? Infinity) < comment.start) remaining.pop()
      const position = Math.min(comment.start, remaining.at(-1)?.start ?? Infinity)
      return [position, readComment(source, comment)]
    })
}

/** The steps in the order of the source, with every constant. */
export function placeSteps(script: Script, readings: readonly Reading[]): Step[] {
  const placed = placeComments(script)
  for (const statement of script.statements) {
    if (statement.kind !== 'definition') continue
    placed.push([statement.start, { kind: 'constant', constant: statement.constant }])
  }
  for (const { call, request } of readings) placed.push([call.start, { kind: 'request', request }])
  return placed.sort(([a], [b]) => a - b).map(([, step]) => step)
}

export function readBlock(script: Script, commands: readonly CurlCommand[]): Block {
  const readings: Reading[] = []
  for (const command of commands) {
    for (const transfer of expandVariables(command)) {
      readings.push(...readRequests(command.call, transfer))
    }
  }
  const steps = placeSteps(script, readings)
  const hasConstants = steps.some(({ kind }) => kind === 'constant')
  return {
    steps: hasConstants ? withoutUnusedConstants(steps, new Set()) : steps,
    requests: readings.map(({ request }) => request),
    script,
    commands,
    readings,
  }
}
