import { indexToShow, keepLanguage, onOutsideChoice, recall, remember } from './choice.js'
import { addCopyButton } from './copy.js'
import { linkedTab, onNavigation, showInAddress } from './link.js'
import { holdPosition } from './position.js'

function partsOf(group: HTMLElement, selector: string): HTMLElement[] {
  return [...group.querySelectorAll<HTMLElement>(`:scope>${selector}`)]
}

const tabsOf = (group: HTMLElement): HTMLElement[] => partsOf(group, '*>[role=tab]')
const panelsOf = (group: HTMLElement): HTMLElement[] => partsOf(group, '[role=tabpanel]')
const idOf = (tab: HTMLElement): string => tab.dataset.tab ?? ''
const allGroups = (): NodeListOf<HTMLElement> => document.querySelectorAll('.remark-curl')

function showChoice(group: HTMLElement): void {
  const tabs = tabsOf(group)
  const groupId = group.dataset.group
  const choice = recall(groupId)
  keepLanguage(groupId, choice)
  const chosen = indexToShow(groupId, tabs.map(idOf), choice)
  tabs.forEach((tab, index) => {
    tab.setAttribute('aria-selected', String(index === chosen))
    tab.tabIndex = index === chosen ? 0 : -1
  })
  panelsOf(group).forEach((panel, index) => {
    panel.toggleAttribute('data-selected', index === chosen)
  })
}

function showChoices(): void {
  allGroups().forEach(showChoice)
}

function select(group: HTMLElement, id: string): void {
  remember(group.dataset.group, id)
  showChoices()
}

function choose(group: HTMLElement, tab: HTMLElement): void {
  const restorePosition = holdPosition(group, tab)
  select(group, idOf(tab))
  restorePosition()
  showInAddress(group.dataset.group, idOf(tab))
  tab.focus()
}

function followLink(group: HTMLElement): void {
  const names = tabsOf(group).map((tab) => ({ id: idOf(tab), label: tab.textContent ?? '' }))
  const id = linkedTab(group.dataset.group, names, recall(group.dataset.group))
  if (id) select(group, id)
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
  onOutsideChoice(showChoices)
}
