import { type Block, readBlock, readCommands } from '../curl/block.js'
import type { CurlCommand } from '../curl/command.js'
import { isTooLarge } from '../rules/input-limit.js'
import { type Layout, readLayout } from '../shell/bash/layout.js'
import { readScript, type Script } from '../shell/bash/script.js'

export type Stage =
  | { readonly name: 'too-large' }
  | { readonly name: 'text'; readonly layout: Layout }
  | { readonly name: 'script'; readonly script: Script }
  | { readonly name: 'commands'; readonly commands: readonly CurlCommand[] }
  | { readonly name: 'requests'; readonly block: Block }

/**
 * Reads a block whose lines end in LF, from its text to its requests. Each stage is read only when
 * it is asked for, so that nothing is built on a stage in which `check` has found an error.
 */
export function* read(source: string): Generator<Stage, void> {
  if (isTooLarge(source)) return yield { name: 'too-large' }
  const layout = readLayout(source)
  yield { name: 'text', layout }
  const script = readScript(layout)
  yield { name: 'script', script }
  const commands = readCommands(script)
  yield { name: 'commands', commands }
  yield { name: 'requests', block: readBlock(script, commands) }
}
