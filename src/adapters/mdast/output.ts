import type { Code, Paragraph, RootContent } from 'mdast'
import type { ContainerDirective } from 'mdast-util-directive'
import type {} from 'mdast-util-to-hast'
import {
  blockMeta,
  type CodeBlock,
  shownMeta,
  siblingBlocks,
  type TabGroup,
} from '../../page/group.js'
import { resolveOptions } from '../../pipeline/built-in.js'
import type { Settings } from '../../pipeline/options.js'
import { codeNode, type TabsMarkup, tabsMarkup, valuesMarkup } from './markup.js'

export function markdownBlock(block: CodeBlock, settings: Settings): Code {
  return codeNode(block, blockMeta(block, settings))
}

/** An empty label prints as nothing, so the tab list exists in HTML and not in Markdown. */
function tabList({ list, tabs }: TabsMarkup): Paragraph {
  const hChildren = tabs.map(({ tab, button }) => ({
    type: 'element' as const,
    tagName: button.hName,
    properties: button.hProperties,
    children: [{ type: 'text' as const, value: tab.label }],
  }))
  return { type: 'paragraph', data: { directiveLabel: true, ...list, hChildren }, children: [] }
}

/** In Markdown the fence has the title, so this too exists only in HTML. */
function titleOf({ title }: CodeBlock, markup: TabsMarkup): Paragraph[] {
  if (title === undefined) return []
  const data = { ...markup.title, hChildren: [{ type: 'text' as const, value: title }] }
  return [{ type: 'paragraph', data, children: [] }]
}

function directive(group: TabGroup, index: number, settings: Settings): RootContent[] {
  const { groupId } = settings
  const markup = tabsMarkup(group, index, groupId)
  const tabs = markup.tabs.map(({ tab, panel }): ContainerDirective => {
    const label: Paragraph = {
      type: 'paragraph',
      data: { directiveLabel: true, ...markup.caption },
      children: [{ type: 'text', value: tab.label }],
    }
    const children = [label, ...titleOf(tab, markup), markdownBlock(tab, settings)]
    return { type: 'containerDirective', name: 'tab', attributes: {}, data: panel, children }
  })
  const container: ContainerDirective = {
    type: 'containerDirective',
    name: 'tabs',
    attributes: groupId === resolveOptions().groupId ? {} : { groupId },
    data: markup.root,
    children: [tabList(markup), ...tabs],
  }
  const { values, output } = group
  const fields: Paragraph[] = values
    ? [{ type: 'paragraph', data: valuesMarkup(values), children: [] }]
    : []
  return [...fields, container, ...(output ? [markdownBlock(output, settings)] : [])]
}

/** The nodes for a page's group number `index`, in the form that the `output` option names. */
export function renderOutput(group: TabGroup, index: number, settings: Settings): RootContent[] {
  if (settings.output === 'directive') return directive(group, index, settings)
  return siblingBlocks(group).map((block) => codeNode(block, shownMeta(block)))
}
