import { decodeString } from 'micromark-util-decode-string'
import type { PlacedFence } from '../../page/model.js'
import type { Span } from '../../text/diagnostic.js'

/** A fence in a page. Its span runs from the opening marker to the end of its last line. */
export interface ScannedFence extends PlacedFence, Span {
  readonly lang: string | undefined
  readonly meta: string | undefined
  readonly lastLine: number
  /** The opening backticks or tildes. */
  readonly marker: string
  /** What a new line of the block needs in front: indentation and quote marks. */
  readonly prefix: string
}

const BACKTICKS_OR_TILDES = /^(?:`+|~+)/

export function openingMarker(text: string): string | undefined {
  const run = BACKTICKS_OR_TILDES.exec(text)?.[0] ?? ''
  if (run.length < 3) return undefined
  return run.startsWith('`') && text.includes('`', run.length) ? undefined : run
}

/** Whether a line, without its indentation, ends the fence that `marker` opened. */
export function isClosing(text: string, marker: string): boolean {
  return text.startsWith(marker) && /^(?:`+|~+)[ \t]*$/.test(text)
}

export function readInfo(info: string): Pick<ScannedFence, 'lang' | 'meta'> {
  const [, lang, meta] = /^[ \t]*([^ \t]+)[ \t]*(.+)?/s.exec(info) ?? []
  return { lang: lang && decodeString(lang), meta: meta && decodeString(meta) }
}
