import { groupOfFences, runsOf } from '../../page/groups/find.js'
import { replaceFences } from '../pages/rewrite.js'
import type { Format, FormatContext } from './format.js'
import { labelWithTitle, titleOfGroup } from './look.js'
import { caption, fenced, paragraphs } from './markdown.js'

/** Whether the block is a tab in a row of the author's, such as Request and Response. */
function isInRow({ page, fence, last }: FormatContext): boolean {
  const next = page.fences[page.fences.indexOf(last) + 1]
  const before = page.fences[page.fences.indexOf(fence) - 1]
  return (
    (fence.followsFence && before?.lastLine === fence.line - 1) ||
    (!!next?.followsFence && next.line === last.lastLine + 1)
  )
}

/** ReadMe groups the fences that have no blank line between them. The meta is the label. */
export const readme: Format = {
  apart: true,
  rows: (fences) =>
    runsOf(fences, (before, { line }) => line === before.lastLine + 1)
      .filter((row) => row.length > 1)
      .map((row) => groupOfFences(row, undefined, true)),
  render({ tabs, output }, context) {
    const title = titleOfGroup(tabs)
    const outputFence = output && fenced(output, output.title)
    if (isInRow(context)) {
      const fences = tabs.map((tab) => fenced(tab, labelWithTitle(tab, title)))
      return [...fences, ...(outputFence ? [outputFence] : [])].join('\n')
    }
    return paragraphs(
      caption(title),
      tabs.map((tab) => fenced(tab, tab.label)).join('\n'),
      outputFence,
    )
  },
  place(markdown, context) {
    const { page, fence, last } = context
    return [replaceFences(page, [fence, last], markdown, { apart: !isInRow(context) })]
  },
}
