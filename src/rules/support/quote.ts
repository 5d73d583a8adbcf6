import type { RuleContext } from '../rule.js'
import { maskSecrets } from './secrets.js'

const LONGEST_QUOTE = 48

/** Quotes parts of a source for messages: in backticks, cut short, on one line and without secrets. */
export function quoterOf(source: string): RuleContext['quote'] {
  let masked: string | undefined
  return ({ start, end }) => {
    masked ??= maskSecrets(source)
    const text = masked.slice(start, Math.min(end, start + LONGEST_QUOTE + 1))
    const [shown = ''] = text.slice(0, LONGEST_QUOTE).split('\n', 1)
    return `\`${shown.replace(/[\0-\x1f\x7f-\x9f]/g, '\ufffd')}${shown === text ? '' : '…'}\``
  }
}
