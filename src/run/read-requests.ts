import type { Block } from '../curl/block.js'
import { type Checked, check } from '../pipeline/check.js'
import { forInferring, inferContentType } from '../pipeline/infer.js'
import type { Settings } from '../pipeline/options.js'
import { read, type Stage } from '../pipeline/read.js'
import { findForeignCommand, notCurl } from '../rules/not-curl.js'
import type { Script } from '../shell/bash/script.js'
import type { Diagnostic, Span } from '../text/diagnostic.js'
import { NotRun } from './stop.js'

export interface Requests {
  /** Undefined for a block with an error. */
  readonly block: Block | undefined
  readonly refusal: NotRun | undefined
  /** Moves a span of `block` to the text that was read. */
  asTyped(span: Span): Span
}

/** They change nothing that a request could depend on. */
const HARMLESS = /^(?:(?:echo|printf)\b[^>|`(]*|sleep [\d.]+s?|set -[a-z]+(?: pipefail)?)$/

const errorOf = ({ diagnostics }: Checked): Diagnostic | undefined =>
  diagnostics.find(({ severity }) => severity === 'error')

function* withoutScript(stages: Iterable<Stage>): Generator<Stage> {
  for (const stage of stages) if (stage.name !== 'script') yield stage
}

function findOtherCommand(script: Script): NotRun | undefined {
  const statements = script.statements.filter(
    ({ kind, start, end }) =>
      kind !== 'other' || !HARMLESS.test(script.layout.source.slice(start, end)),
  )
  const span = findForeignCommand({ ...script, statements })
  const message =
    'Its block has other commands, and no command from a page is run. Give the request a block of its own, or put no-run on the fence.'
  return span && new NotRun(message, { span })
}

/** Reads what the tabs would send. Unlike them, it takes a block that only assigns or captures. */
export function readRequests(text: string, given: Settings): Requests {
  const settings = forInferring({ ...given, rules: {}, apis: [] })
  let checked = check(text, read(text), settings)
  if (errorOf(checked)?.rule === notCurl.id)
    checked = check(text, withoutScript(read(text)), settings)
  const { block, asTyped } = inferContentType(text, checked, settings)
  if (block) return { block, refusal: findOtherCommand(block.script), asTyped }
  const error = errorOf(checked)
  const isMistake = error !== undefined && error.rule !== notCurl.id
  const message = `Its block has an error (${error?.rule}), so no request in it is sent. \`remark-curl check\` says how to mend it.`
  return { block, refusal: isMistake ? new NotRun(message, { span: error }) : undefined, asTyped }
}
