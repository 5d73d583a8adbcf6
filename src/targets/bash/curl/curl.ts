import type { Layout } from '../../../shell/bash/layout.js'
import type { Edit } from '../../../text/diagnostic.js'
import { applyEdits } from '../../../text/edits.js'
import type { Target } from '../../target.js'
import { normalizingEdits } from './normalize.js'

/** Removes each output with the blank lines above it, and each line's indentation. */
function outsideCommands({ source, outputs, commands }: Layout): Edit[] {
  const spaceBefore = (end: number, space: RegExp): number => {
    let start = end
    while (space.test(source.charAt(start - 1))) start--
    return start
  }
  return [
    ...outputs.map(({ start, end }) => ({ start: spaceBefore(start, /\s/), end, text: '' })),
    ...commands.flatMap(({ start: end }) => {
      const start = source.lastIndexOf('\n', end) + 1
      return start < end ? { start, end, text: '' } : []
    }),
  ]
}

export const curl: Target = {
  id: 'curl',
  label: 'curl',
  lang: 'bash',
  supports: 'everything',
  render(block, { curlStyle }) {
    const { layout } = block.script
    const rewritten = curlStyle === 'preserve' ? [] : normalizingEdits(block, curlStyle)
    const secondPrompts = layout.prompts.filter(({ start }) => layout.source[start - 2] === '\\')
    const prompts =
      curlStyle === 'preserve' ? secondPrompts.map((span) => ({ ...span, text: '  ' })) : []
    const edits = [...outsideCommands(layout), ...prompts, ...rewritten]
    return { code: applyEdits(layout.source, edits).trim() }
  },
}
