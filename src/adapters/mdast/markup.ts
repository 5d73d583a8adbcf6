import type { Properties } from 'hast'
import type { Code } from 'mdast'
import type { CodeBlock, GroupTab, TabGroup } from '../../page/group.js'
import type { GroupTemplate } from '../../values/template.js'

export interface Element {
  readonly hName: string
  readonly hProperties: Properties
}

/** The elements of our own tabs, as the `data` that mdast-util-to-hast reads. */
export interface TabsMarkup {
  readonly root: Element
  readonly list: Element
  /** Names a panel in print and without JavaScript, where there is no tab list. */
  readonly caption: Element
  /** Stands above the code of a tab that has a title. */
  readonly title: Element
  readonly tabs: readonly { tab: GroupTab; button: Element; panel: Element }[]
}

/** FNV-1a. It keeps ids apart when one page shows several documents. */
function fingerprint(text: string): string {
  let hash = 0x811c9dc5
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193)
  }
  return (hash >>> 0).toString(36)
}

/** The WAI-ARIA tabs pattern for a page's group number `index`. `src/client` brings it to life. */
export function tabsMarkup(group: TabGroup, index: number, groupId: string): TabsMarkup {
  const prefix = `curl-${fingerprint(group.tabs[0]?.code ?? '')}-${index}`
  const indexed = group.tabs.find(({ id }) => id === 'curl') ?? group.tabs[0]
  const unsearchable = { dataPagefindIgnore: '' }
  const tabs = group.tabs.map((tab, position) => {
    const selected = position === 0
    const buttonId = `${prefix}-tab-${position}`
    const panelId = `${prefix}-panel-${position}`
    const button = {
      type: 'button',
      role: 'tab',
      id: buttonId,
      ariaControls: [panelId],
      ariaSelected: String(selected),
      tabIndex: selected ? 0 : -1,
      dataTab: tab.id,
    }
    const panel = {
      role: 'tabpanel',
      id: panelId,
      ariaLabelledBy: [buttonId],
      tabIndex: 0,
      // Not `hidden` on the others: without the stylesheet or script, all code must show.
      ...(selected && { dataSelected: '' }),
      ...(tab !== indexed && unsearchable),
    }
    return {
      tab,
      button: { hName: 'button', hProperties: button },
      panel: { hName: 'div', hProperties: panel },
    }
  })
  return {
    // Starlight spaces out every element that is not inside `not-content`.
    root: {
      hName: 'remark-curl-tabs',
      hProperties: { className: ['remark-curl', 'not-content'], dataGroup: groupId },
    },
    list: {
      hName: 'div',
      hProperties: { role: 'tablist', ariaLabel: 'Language', ...unsearchable },
    },
    caption: { hName: 'p', hProperties: { className: ['remark-curl-caption'], ...unsearchable } },
    title: { hName: 'p', hProperties: { className: ['remark-curl-title'] } },
    tabs,
  }
}

/** Empty until `src/client/values` draws the fields in it. It stands right before its tabs. */
export function valuesMarkup(template: GroupTemplate): Element {
  const className = ['remark-curl-values', 'not-content']
  return {
    hName: 'remark-curl-values',
    hProperties: { className, dataTemplate: JSON.stringify(template) },
  }
}

export function codeNode({ lang, code }: CodeBlock, meta: string): Code {
  return { type: 'code', lang, meta: meta || null, value: code }
}
