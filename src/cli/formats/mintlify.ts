import { highlighterOptions, joinMeta } from '../../page/meta.js'
import type { Format } from './format.js'
import { caption, fenced, paragraphs } from './markdown.js'

const CODE_GROUPS = ['CodeGroup', 'RequestExample']

/** A fence's title is its label. */
export const mintlify: Format = {
  apart: true,
  render({ tabs, output }, { containers }) {
    const fences = tabs.map((tab) =>
      fenced(tab, joinMeta(tab.label, highlighterOptions(tab.hostMeta))),
    )
    const outputFence = output && fenced(output, joinMeta(output.title, output.hostMeta))
    // The author's own group takes the fences as its tabs.
    if (containers.some(({ name }) => CODE_GROUPS.includes(name)))
      return paragraphs(...fences, outputFence)
    return paragraphs(
      caption(tabs[0]?.title),
      '<CodeGroup>',
      ...fences,
      '</CodeGroup>',
      outputFence,
    )
  },
}
