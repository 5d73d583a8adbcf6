// What an example leaves for those below it: captured values, and real ids for the shown ones.
import { type Capture, type Example, lineOf } from './examples.js'
import { findIds, type ShownId } from './ids.js'
import { parseBody, pathText, printJson, type RealValue, valueAt } from './json.js'
import { expectedResponse, nameOf } from './judge.js'
import { failed, type Outcome } from './outcome.js'
import type { Answer } from './response.js'
import type { Scope } from './scope.js'
import type { Secrets } from './secrets.js'
import { NotRun } from './stop.js'
import { SECRET_NAME } from './values.js'

function shownIds(example: Example, real: RealValue | undefined): ShownId[] {
  const { block, path, shownKeys } = example
  const shown = expectedResponse(example)
  const [first] = shown?.json?.values ?? []
  if (!first || !shownKeys || shown?.isError) return []
  const command = block.value.slice(0, shown?.block === block ? shown.start : undefined)
  const words = new Set(command.split(/[^\w.-]+/))
  // An id that the request itself names does not come from its response.
  return findIds(first, valueAt(real, shownKeys), path).filter(({ sample }) => !words.has(sample))
}

/** For an example that has no response to give: those that need one are not run. */
export function withhold(example: Example, scope: Scope, reason: string): void {
  const cause = new NotRun(reason)
  for (const { into } of example.captures) scope.names.set(into, cause)
  scope.ids.learn(shownIds(example, undefined), cause)
}

function select(
  { keys, isRaw }: Capture,
  answer: Answer,
  body: RealValue | undefined,
): string | undefined {
  if (!keys) return answer.body.toString().replace(/(?<!\n)\n+$/, '')
  const value = valueAt(body, keys) ?? undefined
  if (value === undefined) return undefined
  return isRaw && typeof value === 'string' ? value : printJson(value)
}

/** Returns the outcome, which a capture that finds nothing turns into a failure. */
export function handOn(outcome: Outcome, answer: Answer, scope: Scope, secrets: Secrets): Outcome {
  const { example } = outcome
  if (example.captures.length + example.shown.length === 0) return outcome
  const reason = `It needs a value from the example at line ${lineOf(example)}, which failed.`
  if (outcome.result === 'failed' && answer.status >= 400) {
    withhold(example, scope, reason)
    return outcome
  }
  const [body] = parseBody(answer.body) ?? []
  const ids = shownIds(example, body)
  scope.ids.learn(ids, outcome.result === 'failed' ? new NotRun(reason) : undefined)
  for (const { words, real } of ids)
    if (real && SECRET_NAME.test(words.join(' '))) secrets.add(real)
  let missed: Capture | undefined
  for (const capture of example.captures) {
    const { into, keys = [] } = capture
    const text = select(capture, answer, body)
    const name = typeof into === 'string' ? into : into.name
    if (text === undefined) missed ??= capture
    else if (SECRET_NAME.test(`${name} ${keys.at(-1)}`)) secrets.add(text)
    scope.names.set(
      into,
      text === undefined ? new NotRun(reason) : { pieces: [Buffer.from(text)], isCaptured: true },
    )
  }
  if (!missed || outcome.result === 'failed') return outcome
  const path = pathText(missed.keys ?? [])
  return failed(
    example,
    `The response to ${nameOf(example, secrets)} has nothing at \`${path}\`, which the page captures. Correct the path.`,
  )
}
