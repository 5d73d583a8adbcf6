import { groupOfFences, runsOf } from '../../page/groups/find.js'
import type { Format } from './format.js'
import { caption, fenced, paragraphs } from './markdown.js'

/** ReadMe groups the fences that have no blank line between them. The meta is the label. */
export const readme: Format = {
  apart: true,
  rows: (fences) =>
    runsOf(fences, (before, { line }) => line === before.lastLine + 1)
      .filter((row) => row.length > 1)
      .map((row) => groupOfFences(row, undefined, true)),
  render: ({ tabs, output }) =>
    paragraphs(
      caption(tabs[0]?.title),
      tabs.map((tab) => fenced(tab, tab.label)).join('\n'),
      output && fenced(output, output.title),
    ),
}
