// VitePress's code groups neither switch together nor remember the choice. This adds both.
import { indexToShow, keepInPlace, recall, remember } from './choice.js'
import { linkedIndex, onNavigation } from './link.js'
import { revealTabs } from './reveal.js'

const GROUP = '[data-remark-curl-group]'

/** The choice is kept by label, and the ids serve links and the fallback. */
function tabsOf(group: HTMLElement): {
  inputs: HTMLInputElement[]
  labels: string[]
  ids: string[]
} {
  const inputs = [...group.querySelectorAll<HTMLInputElement>('.tabs > input')]
  const labels = inputs.map((input) => input.nextElementSibling?.textContent ?? '')
  return { inputs, labels, ids: JSON.parse(group.dataset.ids ?? '[]') }
}

function followLink(group: HTMLElement): void {
  const { labels, ids } = tabsOf(group)
  const label = labels[linkedIndex(group.dataset.remarkCurlGroup, ids, labels)]
  if (label !== undefined) remember(group.dataset.remarkCurlGroup, label)
}

function showChoice(group: HTMLElement): void {
  const { inputs, labels, ids } = tabsOf(group)
  const choice = recall(group.dataset.remarkCurlGroup)
  if (choice === null) return
  const chosen = inputs[indexToShow(ids, ids[labels.indexOf(choice)] ?? choice)]
  if (chosen) chosen.checked = true
  group.querySelectorAll('.blocks > *').forEach((block, index) => {
    block.classList.toggle('active', inputs[index] === chosen)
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
  if (!group) return
  remember(group.dataset.remarkCurlGroup, target.nextElementSibling?.textContent ?? '')
  keepInPlace(target.parentElement ?? target, showChoices)
}

if (typeof document !== 'undefined') {
  document.addEventListener('change', choose)
  // Pages arrive by client-side navigation.
  new MutationObserver(showChoices).observe(document.body, { childList: true, subtree: true })
  onNavigation(showChoices)
  showChoices()
}
