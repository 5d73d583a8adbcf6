import type { Block } from '../../curl/block.js'
import { type Chain, chainOf } from '../../curl/chain.js'
import { misplacedRequest } from '../plan/substitutions.js'
import type { TargetOptions } from '../target.js'
import { Draft } from '../write/draft.js'

type Script<Source> = (source: Source, options: TargetOptions, draft: Draft) => string

/** Writes the block's chain if the client can, and otherwise leaves curl in the substitutions. */
export const chained =
  (script: Script<Chain>): Script<Block> =>
  (block, options, draft) => {
    const chain = chainOf(block)
    const attempt = new Draft()
    const native = chain && script(chain, options, attempt)
    const isNative = native !== undefined && !attempt.obstacle
    draft.obstacle = misplacedRequest(block, (isNative && chain) || block)
    return isNative ? native : script(block, options, draft)
  }
