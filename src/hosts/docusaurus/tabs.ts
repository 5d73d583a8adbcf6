import type { Code, RootContent } from 'mdast'
import { importNode, jsx, syncedTabs, syncedTabsImport } from '../../adapters/mdast/jsx.js'
import type { TabGroup } from '../../page/group.js'
import type { PageSettings } from '../../page/settings.js'
import { hostBlock, type RemarkHost } from '../shared/transform.js'
import { valuesInReact } from '../shared/values.js'
import { prismName } from './prism.js'

function inPrismTerms(code: Code): Code {
  return { ...code, lang: code.lang && prismName(code.lang) }
}

export const docusaurusTabs: RemarkHost = {
  tabs(group: TabGroup, _index: number, settings: PageSettings): RootContent {
    const { groupId } = settings
    const items = group.tabs.map((tab) => {
      const block = inPrismTerms(hostBlock(tab, settings))
      return jsx('RemarkCurlTabItem', { value: tab.id, label: tab.label }, [block])
    })
    return syncedTabs(group, groupId, [jsx('RemarkCurlThemeTabs', { groupId }, items)])
  },
  loneBlock: inPrismTerms,
  values: valuesInReact,
  printsStack: true,
  imports: (): RootContent[] => [
    syncedTabsImport('docusaurus'),
    importNode('@theme/Tabs', { name: 'default', local: 'RemarkCurlThemeTabs' }),
    importNode('@theme/TabItem', { name: 'default', local: 'RemarkCurlTabItem' }),
  ],
}
