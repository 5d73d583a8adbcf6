import { shownMeta, siblingBlocks } from '../../page/group.js'
import { groupOfFences, runsOf } from '../../page/groups/find.js'
import { fenceLabel } from '../../page/groups/labels.js'
import type { Block } from '../../page/model.js'
import type { Format } from './format.js'
import { fenced, paragraphs } from './markdown.js'

const isTitled = (fence: Block): boolean => fenceLabel(fence)?.style === 'title'

export const siblings: Format = {
  apart: false,
  rows: (fences) =>
    runsOf(fences, (before, fence) => fence.followsFence && isTitled(before) && isTitled(fence))
      .filter((row) => row.length > 1)
      .map((row) => groupOfFences(row)),
  render: (group) =>
    paragraphs(...siblingBlocks(group).map((block) => fenced(block, shownMeta(block)))),
}
