import type { Code, RootContent } from 'mdast'
import type { TabGroup } from '../../page/group.js'
import type { PageSettings } from '../../page/settings.js'
import { importNode, jsx, syncedTabs, syncedTabsImport } from '../build/jsx.js'
import { hostBlock, type RemarkHost } from '../build/transform.js'

/** The languages of our tabs that Docusaurus's Prism lacks. It has all that these build on. */
export const PRISM_LANGUAGES = `bash batch clojure csharp dart elixir java json julia lua matlab
  ocaml perl php powershell r ruby http`.split(/\s+/)

const PRISM_NAMES: Readonly<Record<string, string>> = {
  bat: 'batch',
  cmd: 'batch',
  'objective-c': 'objc',
}

function inPrismTerms(code: Code): Code {
  return { ...code, lang: PRISM_NAMES[code.lang ?? ''] ?? code.lang }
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
  printsStack: true,
  imports: (): RootContent[] => [
    syncedTabsImport('docusaurus'),
    importNode('@theme/Tabs', { name: 'default', local: 'RemarkCurlThemeTabs' }),
    importNode('@theme/TabItem', { name: 'default', local: 'RemarkCurlTabItem' }),
  ],
}
