// A curl command that stays inside `$(…)` is run where its value is written, and only there.

import type { Block } from '../../curl/block.js'
import type { Obstacle, Program } from '../../request/model.js'
import type { Call } from '../../shell/bash/script.js'
import { spanOf, type Word } from '../../shell/bash/word.js'

/** Why `program` would not make the requests in the block's substitutions as the shell does. */
export function misplacedRequest(block: Block, program: Program): Obstacle | undefined {
  const { substitutions, statements } = block.script
  if (substitutions.size === 0) return undefined
  const made = new Set(program.requests.map(({ spans }) => spans.command.start))
  const callsIn = (words: readonly Word[]): Call[] =>
    words.flatMap(({ pieces }) =>
      pieces.flatMap(({ expansion }) => (expansion && substitutions.get(expansion)) ?? []),
    )
  const against = (calls: readonly Call[], reason: string): Obstacle | undefined => {
    const call = calls.find(({ start }) => !made.has(start))
    return call && { span: spanOf(call), reason }
  }

  const used = new Set(block.steps.map((step) => step.kind === 'constant' && step.constant))
  const unused = statements.flatMap((statement) =>
    statement.kind === 'definition' && !used.has(statement.constant) ? statement.word : [],
  )
  let obstacle = against(callsIn(unused), 'it would lose this request, whose result is not used')
  for (const { call, transfers } of block.commands) {
    const calls = callsIn(call.args)
    if (calls.length > 1 || transfers.some((args) => args.all('url').length > 1)) {
      obstacle ??= against(
        calls,
        'it could make this request out of turn, so assign it to a variable',
      )
    }
  }
  return obstacle
}
