import type { Reading } from '../curl/request.js'
import { processBlock } from './block.js'
import { cleanSource } from './line-ends.js'
import type { Settings } from './options.js'
import { findCurlCommands } from './script/find.js'

export type { Reading }

/** The requests of a block, or of the curl commands in a script. A broken command has none. */
export function readingsOf(
  source: string,
  isScript: boolean,
  settings: Settings,
): readonly Reading[] {
  const texts = isScript
    ? [...findCurlCommands(cleanSource(source).text)].map(({ text }) => text)
    : [source]
  const reading = { ...settings, targets: [], apis: [] }
  return texts.flatMap((text) => processBlock(text, reading).block?.readings ?? [])
}
