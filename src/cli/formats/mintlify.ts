import type { CodeBlock } from '../../page/group.js'
import { printRanges } from '../../page/line-marks.js'
import { isTitleWord, joinMeta, metaAttribute, splitMeta } from '../../page/meta.js'
import type { Format } from './format.js'
import { labelWithTitle, lookOf, titleOfGroup } from './look.js'
import { caption, fenced, paragraphs } from './markdown.js'

const CODE_GROUPS = ['CodeGroup', 'RequestExample']
const OWN_OPTION = /^(?:\[?expandable\]?|nocopy|twoslash|theme)$/
const TAKEN_FOR_OPTION =
  /["'{=]|(?<!\S)(?:\/|(?:title|icon|lang|highlight|focus|theme|nocopy)(?!\S))/

/** Mintlify shows as the title whatever it does not take for an option, so only its own are written. */
function mintlifyFence(block: CodeBlock, title: string = ''): string {
  const { marked, focused, firstLine, wraps, items } = lookOf(block)
  const isPlain = !TAKEN_FOR_OPTION.test(title) && splitMeta(title).every(isTitleWord)
  const meta = joinMeta(
    isPlain ? title : metaAttribute('title', title),
    marked.length > 0 && `highlight={${printRanges(marked, ',')}}`,
    focused.length > 0 && `focus={${printRanges(focused, ',')}}`,
    firstLine !== undefined && 'lines',
    wraps && 'wrap',
    ...items.filter(({ name }) => OWN_OPTION.test(name)).map(({ text }) => text),
  )
  return fenced(block, meta)
}

/** A fence's title is its label. */
export const mintlify: Format = {
  apart: true,
  render({ tabs, output }, { fence }) {
    const title = titleOfGroup(tabs)
    const outputFence = output && mintlifyFence(output, output.title)
    // The author's own group takes the fences as its tabs.
    if (fence.containers.some(({ name }) => CODE_GROUPS.includes(name))) {
      return paragraphs(
        ...tabs.map((tab) => mintlifyFence(tab, labelWithTitle(tab, title))),
        outputFence,
      )
    }
    const fences = tabs.map((tab) => mintlifyFence(tab, tab.label))
    return paragraphs(caption(title), '<CodeGroup>', ...fences, '</CodeGroup>', outputFence)
  },
}
