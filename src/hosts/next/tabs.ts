import type { RootContent } from 'mdast'
import { importNode, jsx } from '../../adapters/mdast/jsx.js'
import { tabsMarkup } from '../../adapters/mdast/markup.js'
import type { TabGroup } from '../../page/group.js'
import type { PageSettings } from '../../page/settings.js'
import { tabsContent } from '../shared/own-tabs.js'
import { hostBlock, type RemarkHost } from '../shared/transform.js'
import { valuesInReact } from '../shared/values.js'

export const nextTabs: RemarkHost = {
  tabs(group: TabGroup, index: number, settings: PageSettings): RootContent {
    const markup = tabsMarkup(group, index, settings.groupId)
    const content = tabsContent(markup, (tab) => hostBlock(tab, settings))
    return jsx('RemarkCurlTabs', { 'data-group': settings.groupId }, content)
  },
  values: valuesInReact,
  imports: (): RootContent[] => [
    importNode('remark-curl/react', { name: 'CurlTabs', local: 'RemarkCurlTabs' }),
    importNode('remark-curl/style.css'),
  ],
}
