import type { Format } from './format.js'
import { titleOfGroup } from './look.js'
import { caption, escapeMarkup, fencedWithMeta, paragraphs } from './markdown.js'

export const github: Format = {
  apart: true,
  render({ tabs, output }, { settings }) {
    const sections = tabs.map((tab, index) => {
      return paragraphs(
        `<details${index === 0 ? ' open' : ''}>\n<summary>${escapeMarkup(tab.label)}</summary>`,
        fencedWithMeta({ ...tab, title: undefined }, settings),
        '</details>',
      )
    })
    return paragraphs(
      caption(titleOfGroup(tabs)),
      ...sections,
      output && fencedWithMeta(output, settings),
    )
  },
}
