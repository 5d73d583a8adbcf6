import type { Code, RootContent } from 'mdast'
import type { Element, TabsMarkup } from '../../adapters/mdast/markup.js'
import type { GroupTab } from '../../page/group.js'

/** Both remark-rehype and Sätteri render a node of an unknown type as its `data` says. */
export function element(data: Element, children: RootContent[]): RootContent {
  return { type: 'curlTabsElement', data, children } as unknown as RootContent
}

/** The tab list and the panels of our own tabs. */
export function tabsContent(markup: TabsMarkup, block: (tab: GroupTab) => Code): RootContent[] {
  const label = (tab: GroupTab): RootContent[] => [{ type: 'text', value: tab.label }]
  const buttons = markup.tabs.map(({ tab, button }) => element(button, label(tab)))
  const titleOf = ({ title }: GroupTab): RootContent[] =>
    title === undefined ? [] : [element(markup.title, [{ type: 'text', value: title }])]
  const panels = markup.tabs.map(({ tab, panel }) =>
    element(panel, [element(markup.caption, label(tab)), ...titleOf(tab), block(tab)]),
  )
  return [element(markup.list, buttons), ...panels]
}
