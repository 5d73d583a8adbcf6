// VitePress's code groups neither switch together nor remember the choice. This adds both.
import { indexToShow, keepLanguage, onOutsideChoice, recall, remember } from './choice.js'
import { linkedTab, onNavigation, showInAddress } from './link.js'
import { holdPosition } from './position.js'
import { revealTabs } from './reveal.js'

const GROUP = '[data-remark-curl-group]'

let restorePosition: (() => void) | undefined

function tabsOf(group: HTMLElement): { input: HTMLInputElement; id: string; label: string }[] {
  const ids: string[] = JSON.parse(group.dataset.ids ?? '[]')
  return [...group.querySelectorAll<HTMLInputElement>('.tabs > input')].map((input, index) => ({
    input,
    id: ids[index] ?? '',
    label: input.nextElementSibling?.textContent ?? '',
  }))
}

function followLink(group: HTMLElement): void {
  const groupId = group.dataset.remarkCurlGroup
  const id = linkedTab(groupId, tabsOf(group), recall(groupId))
  if (id) remember(groupId, id)
}

function showChoice(group: HTMLElement): void {
  const groupId = group.dataset.remarkCurlGroup
  const saved = recall(groupId)
  if (saved === null) return
  const tabs = tabsOf(group)
  const ids = tabs.map(({ id }) => id)
  // Release 0.1.0 saved the label.
  const choice = ids.includes(saved)
    ? saved
    : (tabs.find(({ label }) => label === saved)?.id ?? saved)
  if (ids.includes(choice)) keepLanguage(groupId, choice)
  const chosen = indexToShow(groupId, ids, choice)
  tabs.forEach(({ input }, index) => {
    input.checked = index === chosen
  })
  group.querySelectorAll('.blocks > *').forEach((block, index) => {
    block.classList.toggle('active', index === chosen)
  })
}

function showChoices(): void {
  const groups = document.querySelectorAll<HTMLElement>(GROUP)
  groups.forEach(followLink)
  groups.forEach(showChoice)
  revealTabs(`${GROUP} .tabs > :checked + label`)
}

function choose({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return
  const group = target.closest<HTMLElement>(GROUP)
  const tab = group && tabsOf(group).find(({ input }) => input === target)
  if (!tab) return
  remember(group.dataset.remarkCurlGroup, tab.id)
  showChoices()
  restorePosition?.()
  showInAddress(group.dataset.remarkCurlGroup, tab.id)
}

/** VitePress switches its group on the click, which comes before the change. */
function beforeChoice({ target }: Event): void {
  if (!(target instanceof HTMLInputElement)) return
  const group = target.closest<HTMLElement>(GROUP)
  if (group) restorePosition = holdPosition(group, target.parentElement ?? target)
}

if (typeof document !== 'undefined') {
  document.addEventListener('click', beforeChoice, true)
  document.addEventListener('change', choose)
  // Pages arrive by client-side navigation.
  new MutationObserver(showChoices).observe(document.body, { childList: true, subtree: true })
  onNavigation(showChoices)
  onOutsideChoice(showChoices)
  showChoices()
}
