import { runsOf } from '../../page/fill/plan.js'
import type { Format } from './format.js'
import { caption, fenced, paragraphs } from './markdown.js'

/** ReadMe groups the fences that have no blank line between them. The meta is the label. */
export const readme: Format = {
  apart: true,
  runs: (fences) =>
    runsOf(
      fences,
      () => true,
      (before, { line }) => line === before.lastLine + 1,
    ).filter(({ children }) => children.length > 1),
  render: ({ tabs, output }) =>
    paragraphs(
      caption(tabs[0]?.title),
      tabs.map((tab) => fenced(tab, tab.label)).join('\n'),
      output && fenced(output, output.title),
    ),
}
