import type { CodeBlock } from '../../page/group.js'
import { printRanges } from '../../page/line-marks.js'
import { joinMeta, metaAttribute } from '../../page/meta.js'
import type { Format } from './format.js'
import { lookOf } from './look.js'
import { escapeMarkup, fenced, paragraphs } from './markdown.js'
import { mayFollowTabs, placeForMkdocs, precedesTabs } from './mkdocs-layout.js'

/** SuperFences does not take a fence with an unknown option for one, so each is put in its terms. */
export function mkdocsFence(block: CodeBlock): string {
  const { title, marked, focused, firstLine, items } = lookOf(block)
  // After the first line's number, it may say which lines show theirs.
  const numbers = items.find(
    ({ name, value = '' }) => name === 'linenums' && /^\d[\d ]*$/.test(value),
  )
  const lines = printRanges([...marked, ...focused], ' ')
  const meta = joinMeta(
    title && metaAttribute('title', title),
    firstLine !== undefined && metaAttribute('linenums', numbers?.value ?? `${firstLine}`),
    lines && metaAttribute('hl_lines', lines),
  )
  return fenced(block, meta)
}

export const mkdocs: Format = {
  apart: true,
  obstacle(_group, { fence }) {
    const raw = fence.containers.find(
      ({ syntax, name, attributes }) =>
        syntax === 'element' && /^[a-z]/.test(name) && !('markdown' in attributes),
    )
    return (
      raw && `MkDocs reads no tabs in <${raw.name}>, unless that has the \`markdown\` attribute.`
    )
  },
  render({ tabs, output }, context) {
    const sections = tabs.map((tab, index) => {
      // Without the `!`, these tabs would join the ones above.
      const marker = index === 0 && mayFollowTabs(context) ? '===!' : '==='
      const indented = mkdocsFence(tab).replace(/(^|\n)(?!\n)/g, '$1    ')
      return paragraphs(`${marker} "${escapeMarkup(tab.label)}"`, indented)
    })
    // The author's tabs below would join ours, unless something stands between.
    const end = output ? mkdocsFence(output) : precedesTabs(context) && '<!-- -->'
    return paragraphs(...sections, end)
  },
  place: placeForMkdocs,
}
