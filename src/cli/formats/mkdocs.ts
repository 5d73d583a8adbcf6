import type { CodeBlock } from '../../page/group.js'
import { markedLines, printRanges } from '../../page/line-marks.js'
import { joinMeta, metaAttribute, splitMeta } from '../../page/meta.js'
import type { Format } from './format.js'
import { escapeMarkup, fenced, paragraphs } from './markdown.js'

/** SuperFences does not take a fence with an unknown option for one, so each is put in its terms. */
export function mkdocsFence(block: CodeBlock): string {
  const items = splitMeta(block.hostMeta)
  const marked = items.flatMap(({ text }) => markedLines(text, block.code) ?? [])
  const numbers = items.find(({ name }) => /^(?:linenums|showLineNumbers)$/.test(name))
  const meta = joinMeta(
    block.title && metaAttribute('title', block.title),
    numbers && metaAttribute('linenums', /^\d[\d ]*$/.exec(numbers.value ?? '')?.[0] ?? '1'),
    marked.length > 0 && metaAttribute('hl_lines', printRanges(marked, ' ')),
  )
  return fenced(block, meta)
}

export const mkdocs: Format = {
  apart: true,
  render({ tabs, output }, { mayFollowTabs }) {
    const sections = tabs.map((tab, index) => {
      // Without the `!`, these tabs would join the ones above.
      const marker = index === 0 && mayFollowTabs ? '===!' : '==='
      const indented = mkdocsFence(tab).replace(/(^|\n)(?!\n)/g, '$1    ')
      return paragraphs(`${marker} "${escapeMarkup(tab.label)}"`, indented)
    })
    return paragraphs(...sections, output && mkdocsFence(output))
  },
}
