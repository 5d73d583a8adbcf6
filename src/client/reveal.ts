// A host's row of tabs scrolls when it is long, and a tab chosen elsewhere may lie outside it.
let frame = 0

function centreIfHidden(tab: Element): void {
  const row = tab.parentElement
  if (!row) return
  const { left, right } = row.getBoundingClientRect()
  const box = tab.getBoundingClientRect()
  if (box.left >= left && box.right <= right) return
  row.scrollLeft += (box.left + box.right - left - right) / 2
}

/** Scrolls the rows of the selected tabs, and never the page, once the host has drawn them. */
export function revealTabs(selected: string): void {
  cancelAnimationFrame(frame)
  frame = requestAnimationFrame(() => document.querySelectorAll(selected).forEach(centreIfHidden))
}
