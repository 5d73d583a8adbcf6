import type { Code, RootContent } from 'mdast'
import { tabsMarkup } from '../../adapters/mdast/markup.js'
import type { GroupTab, TabGroup } from '../../page/group.js'
import { joinMeta } from '../../page/meta.js'
import type { PageSettings } from '../../page/settings.js'
import { element, tabsContent } from '../shared/own-tabs.js'
import { hostBlock, type RemarkHost } from '../shared/transform.js'
import { valuesAsElement } from '../shared/values.js'

// Expressive Code turns tabs into spaces and trims lines, also in what its button copies.
const ALTERED_WHITESPACE = /\t|[^\S\n]$/m

/** A terminal frame drops `#` lines when copied; an untitled one may lift a comment into its title. */
function framed(tab: GroupTab, settings: PageSettings): Code {
  const frame = tab.title === undefined ? 'frame="none"' : 'frame="code"'
  const hostMeta = /\bframe=/.test(tab.hostMeta) ? tab.hostMeta : joinMeta(tab.hostMeta, frame)
  return hostBlock({ ...tab, hostMeta }, settings)
}

export const astroTabs: RemarkHost = {
  values: valuesAsElement,
  hasPlainMarkdown: true,
  tabs(group: TabGroup, index: number, settings: PageSettings): RootContent {
    const markup = tabsMarkup(group, index, settings.groupId)
    for (const { tab, panel } of markup.tabs) {
      if (ALTERED_WHITESPACE.test(tab.code)) panel.hProperties.dataExactCode = tab.code
    }
    const content = tabsContent(markup, (tab) => framed(tab, settings))
    return element(markup.root, content)
  },
}
