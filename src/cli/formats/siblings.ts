import { fenceLabel } from '../../page/fill/box.js'
import { runsOf } from '../../page/fill/plan.js'
import { siblingBlocks } from '../../page/group.js'
import type { Format } from './format.js'
import { fencedWithMeta, paragraphs } from './markdown.js'

export const siblings: Format = {
  apart: false,
  runs: (fences) =>
    runsOf(
      fences,
      (fence) => fenceLabel(fence)?.style === 'title',
      (_before, { followsFence }) => followsFence,
    ).filter(({ children }) => children.length > 1),
  render: (group, { settings }) =>
    paragraphs(...siblingBlocks(group).map((block) => fencedWithMeta(block, settings))),
}
