import type { CodeBlock, GroupTab } from '../../page/group.js'
import { printRanges } from '../../page/line-marks.js'
import { joinMeta, metaAttribute } from '../../page/meta.js'
import type { Format } from './format.js'
import { labelWithTitle, lookOf, titleOfGroup } from './look.js'
import { caption, fenced, paragraphs } from './markdown.js'

const CODE_GROUPS = ['CodeBlocks', 'CodeGroup']

function fernFence(block: CodeBlock, title: string | undefined, choice?: string): string {
  const { marked, focused, wraps, items } = lookOf(block)
  const meta = joinMeta(
    title && metaAttribute('title', title),
    choice && metaAttribute('for', choice),
    marked.length > 0 && `{${printRanges(marked, ',')}}`,
    focused.length > 0 && `focus={${printRanges(focused, ',')}}`,
    wraps && 'wordWrap',
    items.find(({ name }) => name === 'maxLines')?.text,
  )
  return fenced(block, meta)
}

/** Fern remembers a choice by its language, which fetch and axios share. `for` tells them apart. */
function choiceOf(tab: GroupTab, tabs: readonly GroupTab[]): string | undefined {
  return tabs.find(({ lang }) => lang === tab.lang) === tab
    ? undefined
    : tab.id.replace(/^tab:/, '')
}

export const fern: Format = {
  apart: true,
  obstacle(_group, { fence }) {
    const isWrapped = fence.containers.some(({ name }) => name === 'CodeBlock')
    return isWrapped ? 'A <CodeBlock> cannot hold tabs.' : undefined
  },
  render({ tabs, output }, { fence }) {
    const title = titleOfGroup(tabs)
    const isInGroup = fence.containers.some(({ name }) => CODE_GROUPS.includes(name))
    const fences = tabs.map((tab) =>
      fernFence(tab, isInGroup ? labelWithTitle(tab, title) : tab.label, choiceOf(tab, tabs)),
    )
    const group = isInGroup ? fences : [caption(title), '<CodeBlocks>', ...fences, '</CodeBlocks>']
    return paragraphs(...group, output && fernFence(output, output.title))
  },
}
