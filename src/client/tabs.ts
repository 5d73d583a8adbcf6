import { indexToShow, keepInPlace, recall, remember } from './choice.js'
import { addCopyButton } from './copy.js'
import { linkedIndex, onNavigation } from './link.js'

function partsOf(group: HTMLElement, selector: string): HTMLElement[] {
  return [...group.querySelectorAll<HTMLElement>(`:scope>${selector}`)]
}

const tabsOf = (group: HTMLElement): HTMLElement[] => partsOf(group, '*>[role=tab]')
const panelsOf = (group: HTMLElement): HTMLElement[] => partsOf(group, '[role=tabpanel]')
const idOf = (tab: HTMLElement): string => tab.dataset.tab ?? ''
const allGroups = (): NodeListOf<HTMLElement> => document.querySelectorAll('.remark-curl')

function showChoice(group: HTMLElement): void {
  const tabs = tabsOf(group)
  const chosen = indexToShow(tabs.map(idOf), recall(group.dataset.group))
  tabs.forEach((tab, index) => {
    tab.setAttribute('aria-selected', String(index === chosen))
    tab.tabIndex = index === chosen ? 0 : -1
  })
  panelsOf(group).forEach((panel, index) => {
    panel.toggleAttribute('data-selected', index === chosen)
  })
}

function select(group: HTMLElement, tab: HTMLElement): void {
  remember(group.dataset.group, idOf(tab))
  allGroups().forEach(showChoice)
}

function choose(group: HTMLElement, tab: HTMLElement): void {
  keepInPlace(tab, () => select(group, tab))
  tab.focus()
}

function followLink(group: HTMLElement): void {
  const tabs = tabsOf(group)
  const labels = tabs.map((tab) => tab.textContent)
  const tab = tabs[linkedIndex(group.dataset.group, tabs.map(idOf), labels)]
  if (tab) select(group, tab)
}

function followLinks(): void {
  allGroups().forEach(followLink)
}

function tabForKey(event: KeyboardEvent, tabs: HTMLElement[], at: number): HTMLElement | undefined {
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined
  const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }
  const index = moves[event.key]
  return index === undefined ? undefined : tabs.at(index % tabs.length)
}

/** Makes the markup of one group work. Calling it again does no harm. */
export function activate(group: HTMLElement): void {
  const tabs = tabsOf(group)
  tabs.forEach((tab, index) => {
    tab.onclick = (): void => choose(group, tab)
    tab.onkeydown = (event: KeyboardEvent): void => {
      const next = tabForKey(event, tabs, index)
      if (!next) return
      event.preventDefault()
      choose(group, next)
    }
  })
  panelsOf(group).forEach(addCopyButton)
  followLink(group)
  showChoice(group)
  onNavigation(followLinks)
}
